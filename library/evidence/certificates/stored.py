"""Bounds that were read from a file, where anybody may have edited them."""

from dataclasses import replace

from bdp_sat.bounds.counting import best_lower_bound, bound_witness
from bdp_sat.bounds.events.missed import flow_bound, missed_bound, missed_witness
from bdp_sat.evidence.referee.confirm import REASONS, confirm_bound, confirm_missed
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import NO_BOUND, GoalBound, Result

from .goals import GOALS, Goal, Standing, count_holds

ON_TRUST = "taken on trust"


def counting_holds(instance: Instance, reason: str, value: int) -> bool:
    """Whether the referee agrees that this counting bound gives at least `value`."""
    if value == 0 or reason not in REASONS:
        return value == 0
    return confirm_bound(instance, reason, value, bound_witness(instance, reason, value))


def trust_note(what: str) -> str:
    return f"{what} is {ON_TRUST}: it was read from a file that holds no proof of it."


def confirm_stored(result: Result) -> Result:
    """The result with a note for each bound that needs a proof, and without any that is false."""
    result = _confirm_missed(_confirm_dinners(result))
    for goal in GOALS:
        result = _confirm_goal(result, goal)
    if result.unsatisfiable and result.lower_bound <= (result.asked_dinners or result.lower_bound):
        return _noted(result, trust_note("The answer 'unsatisfiable'"))
    return result


def _confirm_dinners(result: Result) -> Result:
    source, reason, value = result.instance, result.lower_bound_reason, result.lower_bound
    if reason == "neighbour" and result.neighbour is not None:
        source, reason = result.neighbour, result.neighbour_reason or ""
    if source.is_no_harder_than(result.instance):
        if reason == "unsat":
            return _noted(result, trust_note(f"The lower bound {value}"))
        if counting_holds(source, reason, value):
            return result
    bound = best_lower_bound(result.instance)
    mended = replace(
        result,
        lower_bound=bound.value,
        lower_bound_reason=bound.reason,
        neighbour=None,
        neighbour_reason=None,
    )
    return _noted(mended, _false_note(f"lower bound {value}"))


def _confirm_missed(result: Result) -> Result:
    least, reason = result.missed_lower_bound, result.missed_lower_bound_reason
    dinners = result.asked_dinners or 0
    if not least or (least == 1 and dinners < result.lower_bound):
        return result
    if reason == "unsat":
        return _noted(result, trust_note(f"The lower bound {least} on what is missed"))
    witness = missed_witness(result.instance, dinners, reason or "")
    if confirm_missed(result.instance, dinners, reason, least, witness):
        return result
    bound = missed_bound(result.instance, dinners)
    mended = replace(result, missed_lower_bound=bound.value, missed_lower_bound_reason=bound.reason)
    return _noted(mended, _false_note(f"lower bound {least} on what is missed"))


def _confirm_goal(result: Result, goal: Goal) -> Result:
    bound: GoalBound = getattr(result, goal.field)
    what = f"lower bound {bound.value} on {goal.noun}"
    if not bound.value:
        return result
    if bound.reason == "unsat":
        return _noted(result, trust_note(f"The {what}"))
    if count_holds(goal, Standing.of(result), with_witness(result, bound)):
        return result
    return _noted(replace(result, **{goal.field: NO_BOUND}), _false_note(what))  # type: ignore[arg-type]


def with_witness(result: Result, bound: GoalBound) -> GoalBound:
    """A result's file keeps no prices, so they are found again."""
    if bound.reason != "flow" or bound.witness is not None:
        return bound
    found = flow_bound(result.instance, result.asked_dinners or 0, enough=bound.value)
    return replace(bound, witness=found.witness)


def _false_note(what: str) -> str:
    return f"The file's {what} does not follow from its reason, and was set aside."


def _noted(result: Result, note: str) -> Result:
    return result if note in result.notes else replace(result, notes=(*result.notes, note))
