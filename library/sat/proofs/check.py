"""Checking that a proof refutes a formula: LRAT by `lrat.py`, and DRAT by other people's code."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import BinaryIO

from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.system.deadline import checkpoint

from .drat import NotDratError, read_lines
from .forms import drat_steps, form_of, open_proof
from .lrat import ProofError, check_lrat
from .replay import BatchChecker, Clause, Replay
from .replay import Verdict as Verdict

LRAT_CHECKER = "lrat.py"
DRAT_CHECKER = "dratify"
_LINES_A_BATCH = 10_000


def check_proof(
    spec: FormulaSpec,
    proof: bytes | BinaryIO,
    *,
    units: Iterable[int] = (),
    checker: str | None = None,
    after_batch: Callable[[], None] = checkpoint,
) -> Verdict:
    """Whether the proof refutes the spec's formula, followed by these literals as clauses.

    It may be text LRAT, or text or binary DRAT, and gzipped if it is given as bytes. A `checker`
    from `CHECKERS` ignores the hints of LRAT. This cannot be interrupted.
    """
    clauses: list[Clause] = []
    stream_clauses(spec, clauses.extend)
    clauses += [(unit,) for unit in units]
    return check_clauses(_drained(clauses), proof, checker=checker, after_batch=after_batch)


def check_clauses(
    clauses: Iterable[Sequence[int]],
    proof: bytes | BinaryIO,
    *,
    checker: str | None = None,
    after_batch: Callable[[], None] = checkpoint,
) -> Verdict:
    """`check_proof` for any formula."""
    stream = open_proof(proof) if isinstance(proof, bytes) else proof
    if checker is None and form_of(stream) == "lrat":
        try:
            lemmas = check_lrat(clauses, _in_batches(read_lines(stream), after_batch))
        except (ProofError, NotDratError) as error:
            return Verdict(False, str(error), checker=LRAT_CHECKER)
        return Verdict(True, f"{lemmas:,} step{'s' * (lemmas != 1)}", checker=LRAT_CHECKER)
    checker = checker or DRAT_CHECKER
    replay = Replay(CHECKERS[checker])
    replay.assume(clauses)
    try:
        return replay.refute(drat_steps(stream), after_batch)._replace(checker=checker)
    except NotDratError as error:
        return Verdict(False, f"it is not DRAT: {error}", checker=checker)


def require_checker(name: str) -> None:
    if name not in CHECKERS:
        raise InputError(f"unknown checker {name!r}; choose from {', '.join(CHECKERS)}")
    if name == "drup" and find_spec("drup") is None:
        raise InputError("--checker drup needs the extra bdp-sat[verified-audit], on Linux")


def _drained(clauses: list[Clause]) -> Iterator[Clause]:
    """The list lets go of each, so that a deletion in the proof frees it."""
    clauses.reverse()
    while clauses:
        yield clauses.pop()


def _in_batches(lines: Iterable[bytes], after_batch: Callable[[], None]) -> Iterator[bytes]:
    for number, line in enumerate(lines, 1):
        yield line
        if number % _LINES_A_BATCH == 0:
            after_batch()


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


#: The checkers of DRAT.
CHECKERS: dict[str, BatchChecker] = {DRAT_CHECKER: _dratify, "drup": _drup}
