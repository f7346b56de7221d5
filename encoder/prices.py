"""What each goal costs in a MaxSAT problem, so that no later goal outweighs an earlier one."""

from math import comb
from typing import NamedTuple

from bdp_sat.problem.instance import Instance


class Prices(NamedTuple):
    """Of one seat, one unit of weight and one break; 0 for a goal that is not soft."""

    unmet: int
    missed_weight: int
    breaks: int

    @classmethod
    def of(cls, instance: Instance, dinners: int, unmet: bool, breaks: bool) -> "Prices":
        most_breaks = (instance.suppliers + instance.customers) * (dinners // 2) * breaks
        weight = most_breaks + 1
        return cls(unmet * weight * (most_weight(instance) + 1), weight, int(breaks))

    def __str__(self) -> str:
        goals = ("unmet seats", "weight of the missed meetings", "breaks")
        parts = zip(self, goals, strict=True)
        return " + ".join(f"{price} * the {goal}" for price, goal in parts if price)


def most_weight(instance: Instance) -> int:
    """No plan misses more."""
    conditions = instance.conditions
    if conditions.requests is None:
        return instance.suppliers * instance.customers or comb(instance.suppliers, 2)
    return len(conditions.requests) + sum(weight - 1 for _, weight in conditions.weights)
