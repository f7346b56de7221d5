"""Checking that a DRAT proof refutes a formula. The checkers of single steps are not ours."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import BinaryIO

from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError

from .drat import NotDratError, open_proof, read_steps
from .replay import Clause, Engine, Replay
from .replay import Verdict as Verdict

DEFAULT_CHECKER = "dratify"


def check_proof(
    spec: FormulaSpec,
    proof: bytes | BinaryIO,
    *,
    units: Iterable[int] = (),
    checker: str = DEFAULT_CHECKER,
    after_batch: Callable[[], None] = lambda: None,
) -> Verdict:
    """Whether the proof refutes the spec's formula with these literals set.

    It may be text or binary, and gzipped if it is given as bytes. This cannot be interrupted.
    """
    replay = Replay(CHECKERS[checker])
    stream_clauses(spec, replay.assume)
    replay.assume((unit,) for unit in units)
    return _refute(replay, proof, after_batch)


def check_clauses(
    clauses: Iterable[Iterable[int]],
    proof: bytes | BinaryIO,
    *,
    checker: str = DEFAULT_CHECKER,
    after_batch: Callable[[], None] = lambda: None,
) -> Verdict:
    """`check_proof` for any formula."""
    replay = Replay(CHECKERS[checker])
    replay.assume(clauses)
    return _refute(replay, proof, after_batch)


def require_checker(name: str) -> None:
    if name not in CHECKERS:
        raise InputError(f"unknown checker {name!r}; choose from {', '.join(CHECKERS)}")
    if name == "drup" and find_spec("drup") is None:
        raise InputError("--checker drup needs the extra bdp-sat[verified-audit], on Linux")


def _refute(replay: Replay, proof: bytes | BinaryIO, after_batch: Callable[[], None]) -> Verdict:
    stream = open_proof(proof) if isinstance(proof, bytes) else proof
    try:
        return replay.refute(read_steps(stream), after_batch)
    except NotDratError as error:
        return Verdict(False, f"it is not DRAT: {error}")


def _dratify(variables: int, clauses: Collection[Clause], lemmas: list[Clause]) -> int:
    import dratify

    with suppress(ImportError):
        import_module("cdclkit.native")  # hands dratify its compiled engine
    formula = dratify.CNF(variables)
    formula.clauses = list(clauses)
    steps = [("a", lemma) for lemma in lemmas]
    result = dratify.check_proof(formula, steps, apply_deletions=False)
    return len(lemmas) if result.ok else int(result.rup_steps + result.rat_steps)


def _drup(variables: int, clauses: Collection[Clause], lemmas: list[Clause]) -> int:
    """drup takes time in the square of the clauses, so it gets only those that a lemma needs."""
    import drup

    from .antecedents import Antecedents

    def signed(some: Iterable[Clause]) -> list[list[int]]:
        return [[(code // 2 + 1) * (-1 if code % 2 else 1) for code in one] for one in some]

    antecedents = Antecedents(variables, clauses)
    for number, lemma in enumerate(lemmas):
        if (needed := antecedents.of(lemma)) is None:
            # Only RAT is left, and that holds or fails by all the clauses.
            result = drup.check_derivation(signed([*clauses, *lemmas[:number]]), signed([lemma]))
        else:
            denied = [(literal ^ 1,) for literal in lemma]
            result = drup.check_proof(signed([*denied, *needed]), [[]])
        if result.outcome != drup.Outcome.VALID:
            return number
        antecedents.add(lemma)
    return len(lemmas)


CHECKERS: dict[str, Engine] = {DEFAULT_CHECKER: _dratify, "drup": _drup}
