"""An event in the arrays that kernel/c/seats.c reads. They are built once, for many searches."""

from array import array
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, combinations
from statistics import median_low

from bdp_sat.designs.events.replan import forced_changes
from bdp_sat.designs.events.units import NO_HOME, Units, has_minimum
from bdp_sat.problem.conditions.rules import ANY, compile_rules
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.search import tuning
from bdp_sat.search.engines.goals import ample_dinners

#: Weights are scaled down until their sum is below this, so that its square fits the kernel.
_MOST_WEIGHT = 2**28
_NO_MEETING, _PAUSED, _BUSY = range(3)


class SeatEvent:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.rules = instance, compile_rules(instance)
        self.units = Units.of_parties(self.rules)
        weights = list(self.rules.weights.values())
        self.scale = ceil_div(self.rules.meetings + sum(weights) + 1, _MOST_WEIGHT)
        weights += [1] * min(max(self.rules.meetings - len(weights), not weights), len(weights) + 1)
        #: Of one meeting of two people: the lowest, the middle and the highest, as scaled.
        self.weights = [ceil_div(one(weights), self.scale) for one in (min, median_low, max)]

    def fits(self, dinners: int) -> bool:
        """Whether there is anything to search, and the memory for it."""
        count, limits = len(self.units), self.rules.limits
        seats = 2 * len(limits) * (4 + max(map(max, limits)))
        cells = 9 * count**2 + dinners * (9 * count + seats + len(self.rules.dates) // 4)
        return dinners > 0 and count > 0 and cells <= tuning.EVENT_MAX_CELLS

    def searched(self, dinners: int) -> int:
        """How many dinners after the held ones a plan of this length can have a use for."""
        if not has_minimum(self.rules) and not self.rules.previous:
            dinners = min(dinners, ample_dinners(self.instance))
        return dinners - self.rules.held

    def offsets(self, dinners: int, forced: int) -> tuple[int, int, int, int]:
        """The unmet seats, missed weight, changed guests and breaks that every plan has."""
        rules = self.rules
        unseated = (person for person in rules.people if person not in self.units.unit_of)
        unmet = rules.held_unmet + sum(rules.least_visits(person, dinners) for person in unseated)
        later = dinners - rules.held
        due = (self.units.lacking(unit, later) for unit in range(len(self.units)))
        unmet += sum(max(seats - later, 0) for seats in chain.from_iterable(due))
        runs = (sum(one - 1 not in own for one in own) for own in rules.held_busy.values())
        return unmet, rules.lost_weight, forced, sum(count - 1 for count in runs)

    @cached_property
    def wanted(self) -> "array[int]":
        count = len(self.units)
        wanted = array("i", [0]) * count**2
        for unit, row in enumerate(self.units.wanted):
            for other, weight in row.items():
                wanted[unit * count + other] = -(-weight // self.scale)
        return wanted

    @cached_property
    def most(self) -> "array[int]":
        return array("i", b"".join(row.tobytes() for row in self.units.most))

    @cached_property
    def spare(self) -> "array[int]":
        """The tables that two units share before it is a repeat."""
        return self.spare_on([0])

    def spare_on(self, sides: Iterable[int]) -> "array[int]":
        """The same, if the second table of two on one of these sides is a repeat."""
        units, count = self.units, len(self.units)
        spare = array("i", [ANY]) * count**2
        for side in map(units.of_side.__getitem__, sides):
            for first in (unit * count for unit in side):
                spare[first + side.start : first + side.stop] = array("i", [1]) * len(side)
        for one, other in self._familiar():
            if spare[one * count + other] == 1:
                spare[one * count + other] = spare[other * count + one] = 0
        hosts = sorted(unit for unit in range(count) if units.home[unit] != NO_HOME)
        for one, other in combinations(hosts, 2):
            if units.home[one] == units.home[other] and units.side[one] == units.side[other]:
                spare[one * count + other] = spare[other * count + one] = ANY
        for person, known in self.rules.acquainted.items():
            for other in filter(
                units.unit_of.__contains__, known if person in units.unit_of else ()
            ):
                spare[units.unit_of[person] * count + units.unit_of[other]] = 0
        return spare

    @cached_property
    def dated(self) -> "array[int] | None":
        """For each two units, their row of `closed`."""
        if not self.units.dates:
            return None
        dated = array("i", [0]) * len(self.units) ** 2
        for row, (one, other) in enumerate(self.units.dates, 1):
            dated[one * len(self.units) + other] = row
        return dated

    @cached_property
    def limits(self) -> "array[int]":
        rules = self.rules
        tables = zip(rules.limits, rules.chairs, rules.least_chairs, strict=True)
        return array("i", chain(*((*limit, most, least) for limit, most, least in tables)))

    @cached_property
    def before(self) -> "array[int]":
        """For breaks: whether each unit has had a meeting, and one at the last held dinner."""
        busy = (self.rules.held_busy.get(one[0], ()) for one in self.units.members)
        last = self.rules.held - 1
        return array(
            "i", (_BUSY if last in own else _PAUSED if own else _NO_MEETING for own in busy)
        )

    def closed(self, dinners: int) -> "array[int]":
        rows = (range(dinners), *self.units.dates.values())
        return array("b", (dinner not in row for row in rows for dinner in range(dinners)))

    def away(self, dinners: int) -> "array[int]":
        count = len(self.units)
        away = array("b", bytes(dinners * count))
        for unit, days in enumerate(self.units.away):
            for dinner in days and days.within(0, dinners):
                away[dinner * count + unit] = 1
        return away

    def lacking(self, dinners: int) -> "array[int] | None":
        """Each unit's unmet seats by its attendance, without those that no plan has."""
        if not (self.rules.attend_least or self.rules.attend_all):
            return None
        due = (self.units.lacking(unit, dinners) for unit in range(len(self.units)))
        rows = (
            sum(max(min(seats, dinners) - attended, 0) for seats in own)
            for own in due
            for attended in range(dinners + 1)
        )
        return array("i", rows)

    def may_stay(self, dinners: int) -> "array[int]":
        """For each unit, its people who have seats, and could keep them."""
        free = self.rules.previous.keys() - forced_changes(self.instance, dinners)
        return array("i", (len(free.intersection(one)) for one in self.units.members))

    def _familiar(self) -> Iterator[tuple[int, int]]:
        """The units that have shared a held table."""
        s, unit_of = self.rules.suppliers, self.units.unit_of
        for left, right in chain(*self.instance.conditions.held):
            people = (*left, *(s + k for k in right))
            yield from combinations({unit_of[p] for p in people if p in unit_of}, 2)
