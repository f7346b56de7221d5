"""The goals of a search, in their order. Each is a field of `Score`, and has a lower bound."""

from functools import lru_cache
from typing import Literal, get_args

from bdp_sat.problem.checker.goals import Score, score
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.schedule import Schedule

Goal = Literal["dinners", "unmet", "missed_weight", "changed", "breaks"]
GOALS: tuple[Goal, ...] = get_args(Goal)


def goals_of(instance: Instance, dinners: int | None) -> tuple[Goal, ...]:
    """Those that the question has. `dinners` is their fixed number."""
    conditions, fixed = instance.conditions, dinners is not None
    asked = (not fixed, conditions.has_lower_numbers, fixed, instance.previous, conditions.minimize)
    return tuple(goal for goal, applies in zip(GOALS, asked, strict=True) if applies)


def score_of(instance: Instance, schedule: Schedule, dinners: int | None) -> Score:
    """Without fixed dinners, a plan that misses a meeting counts as longer than any need be."""
    if dinners is None and instance.is_plain and not instance.previous:
        return Score(len(schedule), 0, 0, 0, 0, 0, 0)
    found = score(instance, schedule, dinners)
    if dinners is None and found.missed_weight:
        return found._replace(dinners=ample_dinners(instance) + 1)
    return found


def earlier(found: Score, goal: Goal) -> tuple[int, ...]:
    """What a bound on this goal takes as given. Changes are never part of a claim."""
    return found[: min(GOALS.index(goal), GOALS.index("changed"))]


def ample_dinners(instance: Instance) -> int:
    """If there is a complete plan, there is one of this length.

    After the last absence and the last date, a dinner without a new meeting can be left out.
    """
    rules = compile_rules(instance)
    ends = (dinners.last + 1 for dinners in {*rules.away, *rules.dates.values()})
    dated = sum(other in rules.needs[one] for one, other in rules.dates)
    return max(rules.held, *ends) + rules.meetings - dated


@lru_cache(maxsize=16)
def counted_bound(instance: Instance, goal: Goal, dinners: int, complete: bool) -> GoalBound:
    """For `unmet` or `breaks`, in plans of this length. It takes no time."""
    from bdp_sat.bounds.events.goals import breaks_bound, unmet_bound

    if goal == "unmet":
        return unmet_bound(instance, dinners)
    return breaks_bound(instance, dinners, complete)
