"""A plain instance that stands in for an event, and its schedules relabelled to suit the event."""

import random
from itertools import combinations

from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule

from .units import Plan, Units

_LEAST_DENSITY = 0.85  # of the meetings that are wanted
_MOST_CHECKS = 300_000


class StandIn:
    """The units of one side are its customers, one to a table, and the others its suppliers."""

    def __init__(self, units: Units, seats: list[int], groups: list[int], sigma: int) -> None:
        self._units, self._seats, self._groups = units, seats, groups
        self.instance = Instance(len(units.rules.limits), len(seats), len(groups), sigma, 1)
        kept = sum(units.wanted[group][seat] for group in groups for seat in seats)
        #: The meetings of the units that it leaves out.
        self.left_out = units.rules.meetings - kept

    @classmethod
    def of(
        cls, units: Units, side: int, generous: bool = False, without: tuple[int, int] = (0, 0)
    ) -> "StandIn | None":
        """None where so few meetings are wanted that a plain schedule is of no use.

        Its tables are all like the smallest or, if `generous`, like the largest. It is `without`
        so many of the smallest suppliers and customers.
        """
        wanted = sum(len(units.wanted[unit]) for unit in units.of_side[side])
        seats, groups = (
            sorted(units.of_side[own], key=lambda unit: units.size[unit])[fewer:]
            for own, fewer in zip((1 - side, side), without, strict=True)
        )
        possible = len(units.of_side[0]) * len(units.of_side[1])
        if not seats or not groups or wanted < _LEAST_DENSITY * possible:
            return None
        sigma = (max if generous else min)(limit[1 - side] for limit in units.rules.limits)
        return cls(units, seats, groups, sigma)

    def draft(self, schedule: Schedule, rng: random.Random) -> Plan:
        """With as few absences and `apart` entries broken as a short search leaves."""
        seats, groups = self._seats, self._groups
        plan = [
            [[*(seats[i] for i in left), *(groups[k] for k in right)] for left, right in dinner]
            for dinner in schedule
        ]
        labels = _Labels(self._units, plan, self._seats)
        labels.improve(rng)
        unit_in = {part: unit for unit, part in enumerate(labels.part)}
        return [[[unit_in[part] for part in table] for table in plan[day]] for day in labels.day]


class _Labels:
    """Each unit plays a part of the plan, and each dinner is one of its days."""

    def __init__(self, units: Units, plan: Plan, seats: list[int]) -> None:
        self.part, self.day = list(range(len(units))), list(range(len(plan)))
        self._units = units
        self._absences = [
            (u, d) for u, away in enumerate(units.away) for d in away if d < len(plan)
        ]
        self._rivals = [
            (one, other) for one, other in combinations(seats, 2) if not units.most[one][other]
        ]
        self._busy = [{part for table in day for part in table} for day in plan]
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
