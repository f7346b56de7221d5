"""What SAT solvers print, or write to a result file."""

import re
from typing import NamedTuple

from bdp_sat.errors import InputError

_VERDICTS = {
    "SATISFIABLE": True,
    "SAT": True,
    "UNSATISFIABLE": False,
    "UNSAT": False,
    "UNKNOWN": None,
    "INDETERMINATE": None,
    "INDET": None,
}
_LITERAL = re.compile(r"[-+]?[0-9]{1,18}")


class Claim(NamedTuple):
    """What a solver says. Nothing in it has been checked."""

    satisfiable: bool | None
    model: frozenset[int] = frozenset()


class NoAnswerError(InputError):
    """The text is not a solver's answer at all."""


def parse_output(text: str, source: str = "the solver's output") -> Claim:
    verdicts: set[bool | None] = set()
    marked: list[tuple[int, list[str]]] = []  # `v` lines
    bare: list[tuple[int, list[str]]] = []  # lines of numbers, as in a result file
    gave_up = chatter = False
    for number, line in enumerate(text.splitlines(), 1):
        words = line.split()
        if not words or words[0] == "c":
            gave_up |= words == ["c", "UNKNOWN"]
        elif words[-1] in _VERDICTS and words[:-1] in ([], ["s"]):
            verdicts.add(_VERDICTS[words[-1]])
        elif words[0] == "v":
            marked.append((number, words[1:]))
        elif all(map(_LITERAL.fullmatch, words[:-1] or words)):
            bare.append((number, words))
        else:
            chatter = True
    if {True, False} <= verdicts or (marked and False in verdicts):
        raise InputError(f"{source} says both satisfiable and unsatisfiable")
    if False in verdicts:
        return Claim(False)
    if True not in verdicts and (verdicts or gave_up):
        return Claim(None)
    if lines := marked or (bare if verdicts or not chatter else []):
        return Claim(True, _model(lines, source))
    if verdicts:
        raise InputError(
            f"{source} says satisfiable but holds no model: it is cut short, or the solver "
            "must be asked for one (glucose: -model; minisat: a result file as second argument)"
        )
    found = "has no line such as 's SATISFIABLE'" if text.strip() else "is empty"
    raise NoAnswerError(f"{source} {found}: it is cut short, or no solver's answer")


def _model(lines: list[tuple[int, list[str]]], source: str) -> frozenset[int]:
    literals: set[int] = set()
    last_number, last_words = lines[-1]
    if last_words[-1:] != ["0"]:
        raise InputError(f"{source}, line {last_number}: the model is cut short before its final 0")
    for number, words in [*lines[:-1], (last_number, last_words[:-1])]:
        for word in words:
            if not _LITERAL.fullmatch(word):
                raise InputError(f"{source}, line {number}: {word[:40]!r} is not a literal")
            if -int(word) in literals:
                problem = f"variable {abs(int(word))} is both true and false"
                raise InputError(f"{source}, line {number}: {problem}")
            literals.add(int(word))
    return frozenset(literals - {0})
