"""What a search may start from: an earlier run of the instance, or runs of its neighbours."""

from typing import NamedTuple

from bdp_sat.bounds.counting import LowerBound
from bdp_sat.designs.transformations import drop_people
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Refutation
from bdp_sat.problem.schedule import tidy

from .engines.board import Found
from .portfolio.interval import Interval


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

    def apply(self, interval: Interval) -> None:
        instance = interval.instance
        if self.schedule is not None and not instance.is_plain:
            interval.offer_schedule(*self.schedule)
        elif self.schedule is not None:
            kept = drop_people(self.schedule.schedule, instance.suppliers, instance.customers)
            interval.offer_schedule(tidy(kept), self.schedule.found_by)
        if self.bound is not None:
            source, value, reason, refutation = self.bound
            if not source.is_no_harder_than(instance):
                raise InputError(f"a bound for {source} says nothing about {instance}")
            own = source.parameters == instance.parameters
            interval.offer_bound(LowerBound(value, reason if own else "neighbour"), refutation)
