"""How a plan does on each goal after its length, and whether a better plan can exist."""

from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.result import Result
from bdp_sat.views.content.attendance import is_full_house, seated_throughout
from bdp_sat.views.content.overview import wanted_meetings

from .causes import goal_cause, missed_cause
from .words import count


def missed_is_least(result: Result) -> bool:
    return result.missed_weight == result.missed_weight_lower_bound


def missed_extent(result: Result) -> str:
    """For a headline."""
    missed, weights = len(result.missed), dict(result.instance.conditions.weights)
    if roles := seated_throughout(result):
        instance, words = result.instance, result.instance.words
        who = "everybody" if len(roles) == len(instance.roles) else f"every {words.one(roles[0])}"
        dinner = words.one("dinner") + " to come" * bool(instance.conditions.held)
        kept = count(wanted_meetings(instance) - missed, "meeting")
        return f"{who} has a seat in every {dinner}, {kept}"
    if not (weights and missed):
        return f"{count(missed, 'meeting')} missed"
    top = max(weights.values())
    wanted = sum(weight == top for weight in weights.values())
    lost = sum(weights.get(pair) == top for pair in result.missed)
    return (
        f"{wanted - lost} of {count(wanted, 'meeting')} of weight {top} kept, "
        f"{count(missed, 'meeting')} missed in all (weight {result.missed_weight})"
    )


def missed_limit(result: Result) -> str:
    """The bound alone, in the same terms as the headline."""
    least = result.missed_weight_lower_bound or 0
    if is_full_house(result):
        return f"at most {count(wanted_meetings(result.instance) - least, 'meeting')}"
    return f"{'a weight of ' * bool(result.instance.conditions.weights)}at least {least}"


def missed_verdict(result: Result) -> str:
    instance, bound = result.instance, result.missed_weight_bound
    plan = f"plan of {instance.words.count(result.asked_dinners or 0, 'dinner')}"
    is_counted = bound.value == result.missed_lower_bound
    why = missed_cause(result) if is_counted else goal_cause(result, "missed_weight", bound)
    missed = count(len(result.missed), "meeting")
    if is_full_house(result):
        kept = wanted_meetings(instance) - len(result.missed)
        here, limit = f"this one has {count(kept, 'meeting')}", f"{missed_limit(result)} fit"
        proved = limit
        if bound.reason == "unsat":
            why = "an exhaustive search by a SAT solver rules out more"
    elif instance.conditions.weights:
        here = f"a weight of {result.missed_weight} is missed here"
        limit, proved = f"at least {bound.value} must be", f"{missed_limit(result)} must be missed"
    else:
        here = f"{missed} {'is' if len(result.missed) == 1 else 'are'} missed here"
        limit, proved = f"at least {bound.value} must be", f"at least {missed} must be missed"
    if missed_is_least(result):
        seats = " without leaving more seats short" * instance.conditions.has_lower_numbers
        return f"No {plan} can do better{seats}: {proved}, because {why}."
    floor = f"{limit}, because {why}" if bound.value else "nothing yet proves that any must be"
    if is_full_house(result) and not bound.value:
        floor = "nothing yet rules out more"
    return f"A better {plan} may exist: {here}, and {floor}."


def unmet_verdict(result: Result) -> str | None:
    if result.unmet is None:
        return None
    if not result.unmet:
        return "Every guest and table has at least the seats asked for."
    short = f"Guests and tables are {count(result.unmet, 'seat')} short of what was asked for"
    return f"{short}{_against_bound(result, 'unmet', result.unmet, result.unmet_bound)}."


def breaks_verdict(result: Result) -> str | None:
    if result.breaks is None:
        return None
    if not result.breaks:
        return "Nobody has a break between two meetings."
    breaks = f"The guests have {count(result.breaks, 'break')} between meetings in all"
    return f"{breaks}{_against_bound(result, 'breaks', result.breaks, result.breaks_bound)}."


def open_goals(result: Result) -> list[str]:
    """Why a plan is not proved best, apart from its length."""
    gaps = []
    if result.allows_missed and (result.unmet or 0) > result.unmet_bound.value:
        least = result.unmet_bound.value
        gaps.append(f"at least {count(least, 'seat')} short" if least else "all seats may fit")
    if not (missed_is_least(result) or result.missed_weight_lower_bound):
        gaps.append("all meetings may fit")
    elif not missed_is_least(result):
        verb = "fit" if is_full_house(result) else "must be" + " missed" * bool(gaps)
        gaps.append(f"{missed_limit(result)} {verb}")
    if result.breaks != result.breaks_lower_bound:
        least = result.breaks_bound.value
        gaps.append(f"at least {count(least, 'break')}" if least else "it may do without breaks")
    return gaps


def _against_bound(result: Result, goal: str, value: int, bound: GoalBound) -> str:
    if not bound.value:
        return ", and nothing yet proves that it must be so"
    why = goal_cause(result, goal, bound)
    if value == bound.value:
        return f", and no plan that is otherwise as good has fewer, because {why}"
    return f"; a plan with fewer may exist, but not below {bound.value}, because {why}"
