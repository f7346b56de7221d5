"""What a search may start from: an earlier run of the instance, or runs of its neighbours."""

from typing import NamedTuple

from bdp_sat.designs.transformations import drop_people
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound, Refutation
from bdp_sat.problem.schedule import tidy

from .engines.board import Found
from .portfolio.standing import Standing


class ProvedBound(NamedTuple):
    """`instance` needs `value` dinners, by a counting bound or `unsat`."""

    instance: Instance
    value: int
    reason: str
    refutation: Refutation | None = None


class Hints(NamedTuple):
    #: Of this instance or a harder one. It is checked.
    schedule: Found | None = None
    #: Of this instance or an easier one. It is believed.
    bound: ProvedBound | None = None

    def apply(self, standing: Standing) -> None:
        instance = standing.board.instance
        if self.schedule is not None and not instance.is_plain:
            standing.offer_plan(*self.schedule[:2])
        elif self.schedule is not None:
            kept = drop_people(self.schedule.schedule, instance.suppliers, instance.customers)
            standing.offer_plan(tidy(kept), self.schedule.found_by)
        if self.bound is not None:
            source, value, reason, refutation = self.bound
            if not source.is_no_harder_than(instance):
                raise InputError(f"a bound for {source} says nothing about {instance}")
            own = source.parameters == instance.parameters
            standing.offer_bound(
                "dinners", GoalBound(value, reason if own else "neighbour", refutation)
            )
