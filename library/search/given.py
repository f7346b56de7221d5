"""A plan that somebody else made, judged with no search."""

from bdp_sat.bounds.counting import best_lower_bound
from bdp_sat.bounds.events.missed import missed_bound
from bdp_sat.bounds.events.summary import with_goal_bounds
from bdp_sat.problem.checker.check import missed_meetings
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.problem.schedule import Schedule


def judge_given(instance: Instance, schedule: Schedule, dinners: int | None = None) -> Result:
    """With bounds that are counted afresh. `dinners` is their fixed number, if there is one."""
    instance.fixed_dinners(len(schedule))  # refuses a plan that outlasts its timetable
    dinners = instance.fixed_dinners(dinners)
    if dinners is None and not missed_meetings(instance, schedule):
        return with_goal_bounds(_complete(instance, schedule))
    dinners = len(schedule) if dinners is None else dinners
    least = missed_bound(instance, dinners)
    result = Result(
        instance,
        schedule,
        *best_lower_bound(instance),
        found_by="given",
        asked_dinners=dinners,
        missed_lower_bound=least.value,
        missed_lower_bound_reason=least.reason,
    )
    return with_goal_bounds(result)


def _complete(instance: Instance, schedule: Schedule) -> Result:
    notes: tuple[str, ...] = ()
    if instance.is_plain and not all(schedule):  # as in `verify`, an empty one does not count
        schedule, dinners = list(filter(None, schedule)), instance.words.many("dinner")
        notes = (f"The {dinners} were renumbered, because the plan left some of them empty.",)
    bound = best_lower_bound(instance, len(schedule))
    return Result(instance, schedule, *bound, found_by="given", notes=notes)
