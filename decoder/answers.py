"""From a solver's claim to a result that says no more than is known."""

from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple

from bdp_sat.bounds.counting import LowerBound, best_lower_bound
from bdp_sat.bounds.events.missed import missed_bound
from bdp_sat.bounds.events.summary import with_goal_bounds
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import SolverError
from bdp_sat.problem.checker.check import violations
from bdp_sat.problem.checker.goals import score
from bdp_sat.problem.result import NO_BOUND, GoalBound, Result
from bdp_sat.problem.schedule import Schedule

from .model import schedule_from_model


class Answer(NamedTuple):
    satisfiable: bool | None
    schedule: Schedule | None = None
    #: An UNSAT is trusted if a bundled solver gave it, or its proof has been checked.
    trusted: bool = False
    #: Gzipped text, LRAT or DRAT.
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
    for fault in _faults(spec, schedule):
        raise SolverError(f"{source} holds a false or incomplete model: {fault}")
    return schedule


def _faults(spec: FormulaSpec, schedule: Schedule) -> Iterator[str]:
    yield from (one.message for one in violations(spec.instance, schedule, spec.may_miss))
    if len(schedule) > spec.dinners:
        yield f"it has {len(schedule)} dinners, and not {spec.dinners}"
    if not (spec.max_missed or spec.limits_other_goals):
        return
    found = score(spec.instance, schedule, spec.dinners)
    missed = "a weight of {}" if spec.instance.conditions.weights else "{} meetings"
    for text, value, most in (
        ("leaves {} seats unmet", found.unmet, spec.max_unmet),
        (f"misses {missed}", found.missed_weight, None if spec.maxsat else spec.max_missed),
        ("changes {} guests", found.changed, spec.max_changed),
        ("has {} breaks", found.breaks, spec.max_breaks),
    ):
        if most is not None and value > most:
            yield f"it {text.format(value)}, and not {most}"


def result_of(
    spec: FormulaSpec, answer: Answer, notes: tuple[str, ...] = (), interrupted: bool = False
) -> Result:
    complete = None if spec.may_miss else answer.schedule
    bound = best_lower_bound(spec.instance, (complete and len(complete)) or None)
    missed = missed_bound(spec.instance, spec.dinners) if spec.may_miss else None
    if missed and missed.reason == "overlap" and bound.value <= spec.dinners:
        bound = LowerBound(spec.dinners + 1, missed.reason)
    restriction = answer.restriction or spec.restriction
    refuted = answer.satisfiable is False and restriction is None
    weight = NO_BOUND
    if refuted and spec.limits_other_goals:
        claim = "" if answer.trusted else " That is the solver's claim: no proof was checked."
        notes = (f"No such plan has {spec.limits_in_words()}.{claim}", *notes)
    elif refuted and not answer.trusted:
        evidence, asked = (missed, spec.max_missed) if missed else (bound, spec.dinners)
        backing = f"; {evidence.reason} confirms it" if evidence.value > asked else ""
        notes = (f"UNSAT is the solver's claim: no proof of it was checked{backing}.", *notes)
    elif refuted:
        bound = _above(bound, spec.dinners)
        if missed and spec.instance.conditions.weights:
            weight = GoalBound(spec.max_missed + 1, "unsat")
        elif missed:
            missed = _above(missed, spec.max_missed)
    result = Result(
        spec.instance,
        answer.schedule,
        *bound,
        found_by=spec.method if answer.satisfiable else None,
        asked_dinners=spec.dinners,
        unsatisfiable=refuted,
        restricted=restriction if answer.satisfiable is False else None,
        notes=notes,
        interrupted=interrupted,
        missed_lower_bound=missed.value if missed else None,
        missed_lower_bound_reason=missed.reason if missed else None,
        weight_bound=weight,
    )
    return result if answer.schedule is None else with_goal_bounds(result)


def _above(bound: LowerBound, refuted: int) -> LowerBound:
    return bound if bound.value > refuted else LowerBound(refuted + 1, "unsat")
