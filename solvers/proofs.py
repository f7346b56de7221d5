"""Checking that a DRAT proof refutes a formula. The checkers of single steps are not ours."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import BinaryIO

from ..encoder.formula import stream_clauses
from ..encoder.spec import FormulaSpec
from ..problem.errors import InputError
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
    import drup

    signed = [sign * variable for variable in range(1, variables + 1) for sign in (1, -1)]
    formula, steps = (
        [[signed[code] for code in one] for one in some] for some in (clauses, lemmas)
    )
    result = drup.check_derivation(formula, steps, verbose=True)
    if result.outcome == drup.Outcome.VALID:
        return len(lemmas)
    # It lists the steps that it took, but for those that it dropped as trivial.
    return min(len(result.steps), len(lemmas) - 1)


CHECKERS: dict[str, Engine] = {DEFAULT_CHECKER: _dratify, "drup": _drup}
