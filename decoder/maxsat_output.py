"""What MaxSAT solvers print: `o` lines with costs, an `s` line, and `v` lines in either form."""

import re
from typing import NamedTuple

from bdp_sat.errors import InputError

_STATUSES = ("OPTIMUM FOUND", "SATISFIABLE", "UNSATISFIABLE", "UNKNOWN")
_BITS = re.compile(r"[01]+")
_COST = re.compile(r"[0-9]{1,20}")
_LITERAL = re.compile(r"[-+]?[0-9]{1,18}")

Lines = list[tuple[int, list[str]]]


class MaxSatClaim(NamedTuple):
    """What a solver says. Nothing in it has been checked."""

    #: The `s` line's words, if there is one.
    status: str | None
    #: The last `o` line's number.
    cost: int | None
    model: frozenset[int] | None
    #: How many values the model has, if it came as zeros and ones.
    bits: int | None = None


def parse_maxsat_output(text: str, source: str) -> MaxSatClaim:
    """A solver may print a cost and a model at each improvement. The last ones count."""
    statuses: set[str] = set()
    cost: int | None = None
    values: Lines = []
    superseded = False
    for number, line in enumerate(text.splitlines(), 1):
        mark, *words = line.split() or [""]
        if mark == "s" and " ".join(words) in _STATUSES:
            statuses.add(" ".join(words))
        elif mark == "o":
            if len(words) != 1 or not _COST.fullmatch(words[0]):
                raise InputError(f"{source}, line {number}: the cost is not a whole number")
            cost, superseded = int(words[0]), True
        elif mark == "v":
            if superseded:
                values, superseded = [], False
            values.append((number, words))
    status = next((one for one in _STATUSES if one in statuses), None)
    if "UNSATISFIABLE" in statuses and (values or status != "UNSATISFIABLE"):
        raise InputError(f"{source} says both satisfiable and unsatisfiable")
    if values:
        return MaxSatClaim(status, cost, *_model(values, source))
    if status in ("UNSATISFIABLE", "UNKNOWN"):
        return MaxSatClaim(status, cost, None)
    if status or cost is not None:
        raise InputError(
            f"{source} holds no model: it is cut short, or the solver must be asked for one "
            "(RC2: -vv)"
        )
    found = "has no line such as 's OPTIMUM FOUND'" if text.strip() else "is empty"
    raise InputError(f"{source} {found}: it is cut short, or no MaxSAT solver's answer")


def _model(lines: Lines, source: str) -> tuple[frozenset[int], int | None]:
    if all(len(words) == 1 and _BITS.fullmatch(words[0]) for _, words in lines):
        bits = "".join(words[0] for _, words in lines)
        return frozenset(v if bit == "1" else -v for v, bit in enumerate(bits, 1)), len(bits)
    literals: set[int] = set()
    for number, words in lines:
        for word in words:
            if not _LITERAL.fullmatch(word):
                raise InputError(f"{source}, line {number}: {word[:40]!r} is not a literal")
            if (literal := int(word)) and -literal in literals:
                problem = f"variable {abs(literal)} is both true and false"
                raise InputError(f"{source}, line {number}: {problem}")
            literals.add(literal)
    return frozenset(literals - {0}), None
