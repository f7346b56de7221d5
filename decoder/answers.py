"""From a solver's claim to a result that says no more than is known."""

from collections.abc import Iterable, Set
from typing import NamedTuple

from ..bounds.counting import LowerBound, best_lower_bound
from ..encoder.spec import FormulaSpec
from ..problem.checker import violations
from ..problem.errors import SolverError
from ..problem.result import Result
from ..problem.schedule import Schedule
from .model import schedule_from_model


class Answer(NamedTuple):
    satisfiable: bool | None
    schedule: Schedule | None = None
    #: An UNSAT is trusted if a bundled solver gave it, or its proof has been checked.
    trusted: bool = False
    #: Gzipped text DRAT.
    proof: bytes | None = None
    #: Why an UNSAT proves nothing even if the spec is exact: the solver had other clauses.
    restriction: str | None = None


def require_satisfied(clauses: Iterable[tuple[int, ...]], model: Set[int], source: str) -> None:
    """A model may leave variables out, but must not make every literal of a clause false."""
    false = {-literal for literal in model}
    for clause in filter(false.issuperset, clauses):
        shown = " ".join(map(str, clause[:8])) + " ..." * (len(clause) > 8)
        raise SolverError(
            f"{source} holds a false model, or a model of another formula: "
            f"it breaks the clause {shown}"
        )


def checked_schedule(spec: FormulaSpec, model: Set[int], source: str) -> Schedule:
    schedule = schedule_from_model(spec, model)
    for violation in violations(spec.instance, schedule):
        raise SolverError(f"{source} holds a false or incomplete model: {violation.message}")
    return schedule


def result_of(
    spec: FormulaSpec, answer: Answer, notes: tuple[str, ...] = (), interrupted: bool = False
) -> Result:
    bound = best_lower_bound(spec.instance, (answer.schedule and len(answer.schedule)) or None)
    restriction = answer.restriction or spec.restriction
    refuted = answer.satisfiable is False
    if refuted and restriction is None:
        if not answer.trusted:
            backing = f"; {bound.reason} confirms it" if bound.value > spec.dinners else ""
            notes = (f"UNSAT is the solver's claim: no proof of it was checked{backing}.", *notes)
        elif bound.value <= spec.dinners:
            bound = LowerBound(spec.dinners + 1, "unsat")
    return Result(
        spec.instance,
        answer.schedule,
        *bound,
        found_by=spec.method if answer.satisfiable else None,
        asked_dinners=spec.dinners,
        unsatisfiable=refuted and restriction is None,
        restricted=restriction if refuted else None,
        notes=notes,
        interrupted=interrupted,
    )
