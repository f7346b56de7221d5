"""A plain instance that stands in for an event, and its schedules relabelled to suit the event."""

import random
from collections.abc import Iterator
from itertools import combinations, islice

from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule

from .sizes import Room
from .units import Plan, Units, seats_beside

_LEAST_DENSITY = 0.85  # of the meetings that are wanted
_MOST_CHECKS = 300_000


class StandIn:
    """The units of one side are its customers, one to a table, and the others its suppliers."""

    def __init__(
        self, units: Units, seats: list[int], groups: list[int], tables: int, sigma: int
    ) -> None:
        self.units, self._seats, self._groups = units, seats, groups
        self.instance = Instance(tables, len(seats), len(groups), sigma, 1)

    @property
    def left_out(self) -> int:
        """The weight of the meetings of the units that it leaves out."""
        wanted, side = self.units.wanted, self.units.of_side[self.units.side[self._groups[0]]]
        kept = sum(wanted[group][seat] for group in self._groups for seat in self._seats)
        return sum(wanted[group].total() for group in side) - kept

    @classmethod
    def within(cls, units: Units, room: Room) -> Iterator["StandIn"]:
        """Each has only those tables that seat the largest group and so many visitors."""
        if (cast := _cast(units, room.side, (0, 0))) is not None:
            seats = room.seats(units.size[cast[1][-1]])
            for sigma in sorted(set(seats)):
                yield cls(units, *cast, sum(one >= sigma for one in seats), sigma)

    @classmethod
    def generous(
        cls, units: Units, side: int, without: tuple[int, int] = (0, 0)
    ) -> "StandIn | None":
        """Its tables are all like the best. `without` counts the smallest of each role."""
        if (cast := _cast(units, side, without)) is None:
            return None
        tables, size = range(len(units.rules.limits)), units.size[cast[1][-1]]
        sigma = max(seats_beside(units.rules, table, side, size) for table in tables)
        return cls(units, *cast, len(tables), sigma)

    def draft(self, schedule: Schedule, rng: random.Random) -> Plan:
        """With as few absences and `apart` entries broken as a short search leaves."""
        seats, groups = self._seats, self._groups
        plan = [
            [[*(seats[i] for i in left), *(groups[k] for k in right)] for left, right in dinner]
            for dinner in schedule
        ]
        labels = _Labels(self.units, plan, self._seats)
        labels.improve(rng)
        unit_in = {part: unit for unit, part in enumerate(labels.part)}
        return [[[unit_in[part] for part in table] for table in plan[day]] for day in labels.day]


def _cast(units: Units, side: int, without: tuple[int, int]) -> tuple[list[int], list[int]] | None:
    """Its suppliers and its customers, each by size. None where few meetings are wanted."""
    seats, groups = (
        sorted(units.of_side[own], key=lambda unit: units.size[unit])[fewer:]
        for own, fewer in zip((1 - side, side), without, strict=True)
    )
    suppliers, customers = units.loads(range(len(units)))
    is_dense = units.rules.meetings >= _LEAST_DENSITY * suppliers * customers
    return (seats, groups) if seats and groups and is_dense else None


class _Labels:
    """Each unit plays a part of the plan, and each dinner is one of its days."""

    def __init__(self, units: Units, plan: Plan, seats: list[int]) -> None:
        self.part, self.day = list(range(len(units))), list(range(len(plan)))
        self._units = units
        absences = ((u, d) for u, away in enumerate(units.away) for d in away.within(0, len(plan)))
        self._absences = list(islice(absences, _MOST_CHECKS))
        self._rivals = [
            (one, other) for one, other in combinations(seats, 2) if not units.most[one][other]
        ]
        self._busy = [{part for table in day for part in table} for day in plan if self._absences]
        self._mates: list[set[int]] = [set() for _ in self.part]
        for table in (table for day in plan for table in day if self._rivals):
            for part in table:
                self._mates[part].update(table)

    def improve(self, rng: random.Random) -> None:
        broken = self._broken()
        conditions = len(self._absences) + len(self._rivals)
        for _ in range(min(40 * conditions, _MOST_CHECKS // (conditions + 1))):
            if not broken:
                return
            unit, dinner = rng.choice(broken)
            if dinner is not None and rng.random() < 0.3:
                labels, one, other = self.day, dinner, rng.randrange(len(self.day))
            else:
                side = self._units.of_side[self._units.side[unit]]
                labels, one, other = self.part, unit, rng.choice(side)
            labels[one], labels[other] = labels[other], labels[one]
            if len(now := self._broken()) <= len(broken):
                broken = now
            else:
                labels[one], labels[other] = labels[other], labels[one]

    def _broken(self) -> list[tuple[int, int | None]]:
        part, day = self.part, self.day
        return [
            *((unit, d) for unit, d in self._absences if part[unit] in self._busy[day[d]]),
            *((one, None) for one, other in self._rivals if part[other] in self._mates[part[one]]),
        ]
