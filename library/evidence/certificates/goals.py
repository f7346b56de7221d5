"""The goals after the dinners, and what a bound on one of them has to rest on."""

from typing import NamedTuple

from bdp_sat.encoder.prices import most_weight
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.evidence.referee.confirm import confirm_breaks, confirm_missed, confirm_unmet
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.result import Result


class Goal(NamedTuple):
    #: In a result's document and a certificate's claim.
    key: str
    #: Of its bound in a `Result`.
    field: str
    noun: str


UNMET = Goal("unmet", "unmet_bound", "unmet seats")
WEIGHT = Goal("missed_weight", "weight_bound", "missed weight")
BREAKS = Goal("breaks", "breaks_bound", "breaks")
GOALS = (UNMET, WEIGHT, BREAKS)


class Standing(NamedTuple):
    """How a plan does. A bound need hold only for plans that are as good in the earlier goals."""

    instance: Instance
    dinners: int
    #: Whether their number is fixed. If not, no meeting may be missed.
    is_fixed: bool
    unmet: int
    missed_weight: int

    @classmethod
    def of(cls, result: Result) -> "Standing":
        fixed = result.allows_missed or result.dinners is None
        dinners = (result.asked_dinners if fixed else result.dinners) or 0
        weight = most_weight(result.instance) if result.dinners is None else result.missed_weight
        return cls(result.instance, dinners, fixed, result.unmet or 0, weight or 0)


def goals_of(instance: Instance, is_fixed: bool) -> list[Goal]:
    """Those that a document of format 3 states."""
    applies = instance.conditions.has_lower_numbers, is_fixed, instance.conditions.minimize
    return [goal for goal, does in zip(GOALS, applies, strict=True) if does]


def count_holds(goal: Goal, plan: Standing, bound: GoalBound) -> bool:
    """Whether the referee confirms it."""
    claim = plan.instance, plan.dinners, bound.reason, bound.value
    if goal == UNMET:
        return confirm_unmet(*claim)
    if goal == WEIGHT:
        return confirm_missed(*claim, bound.witness, weighted=True)
    return confirm_breaks(*claim, complete=not plan.missed_weight)


def rules_out(spec: FormulaSpec, goal: Goal, plan: Standing, least: int) -> bool:
    """Whether the formula has a model for each plan below `least` that is as good before that."""
    any_weight = most_weight(plan.instance) if plan.is_fixed else 0
    unmet, weight, breaks = {
        UNMET: (least - 1, any_weight, None),
        WEIGHT: (plan.unmet, least - 1, None),
        BREAKS: (plan.unmet, plan.missed_weight, least - 1),
    }[goal]
    return (
        spec.dinners == plan.dinners
        and (spec.max_unmet is None or spec.max_unmet >= unmet)
        and spec.max_missed >= weight
        and (spec.max_breaks is None or (breaks is not None and spec.max_breaks >= breaks))
    )
