"""The bounds on every goal, for a fixed number of dinners."""

from dataclasses import dataclass, replace
from typing import Any

from bdp_sat.bounds.counting import LowerBound, best_lower_bound
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.result import NO_BOUND, Result

from .goals import breaks_bound, unmet_bound, weight_bound
from .missed import missed_bound


@dataclass(frozen=True)
class GoalBounds:
    instance: Instance
    dinners: int
    #: On the dinners of a complete plan.
    complete: LowerBound
    #: The goals that apply, in their order. `complete_breaks` is for a plan that misses nothing.
    goals: dict[str, GoalBound]

    @classmethod
    def of(cls, instance: Instance, dinners: int) -> "GoalBounds":
        conditions, goals = instance.conditions, {}
        if dinners < len(conditions.held):
            held = instance.words.count(len(conditions.held), "dinner")
            raise InputError(f"{held} have been held, so no plan has only {dinners}")
        if conditions.has_lower_numbers:
            goals["unmet"] = unmet_bound(instance, dinners)
        goals["missed"] = missed = GoalBound(*missed_bound(instance, dinners))
        if conditions.weights:
            weight = weight_bound(instance, dinners)
            goals["missed_weight"] = weight if weight.value > missed.value else missed
        if conditions.minimize:
            goals["breaks"] = breaks_bound(instance, dinners, complete=False)
            if not missed.value:
                goals["complete_breaks"] = breaks_bound(instance, dinners, complete=True)
        return cls(instance, dinners, best_lower_bound(instance), goals)

    def to_document(self) -> dict[str, Any]:
        document = {"instance": self.instance.to_document(), "asked_dinners": self.dinners}
        document.update(lower_bound=self.complete.value, lower_bound_reason=self.complete.reason)
        for goal, bound in self.goals.items():
            document[f"{goal}_lower_bound"] = bound.value
            document[f"{goal}_lower_bound_reason"] = bound.reason
        return document


def with_goal_bounds(result: Result) -> Result:
    """The result of a plan, with the counts for its later goals."""
    instance = result.instance
    if not instance.format_3_keys:
        return result
    dinners = (result.asked_dinners if result.allows_missed else result.dinners) or 0
    # A shorter plan may have fewer seats to fill.
    is_fixed = result.allows_missed or dinners == result.lower_bound
    return replace(
        result,
        unmet_bound=unmet_bound(instance, dinners) if is_fixed else NO_BOUND,
        weight_bound=weight_bound(instance, dinners) if result.missed else NO_BOUND,
        breaks_bound=breaks_bound(instance, dinners, complete=not result.missed),
    )
