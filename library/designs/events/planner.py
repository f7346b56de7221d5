"""A plan that breaks no condition, from whatever is usable in a draft, and then greedily."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, permutations
from operator import or_

from .tables import place_companies
from .units import NO_HOME, Plan, Units

# Units are ranked into this many classes of urgency, which keeps a choice to a few steps.
_CLASSES = 12
_CANDIDATES = 12  # the most that are compared for one seat


def _bits(units: Iterable[int]) -> int:
    bits = 0
    for unit in units:
        bits |= 1 << unit
    return bits


class Planner:
    """Sets of units are the bits of a whole number."""

    def __init__(self, units: Units) -> None:
        self.plan: Plan = []
        self._units, self._limits = units, units.rules.limits
        self._most = [row[:] for row in units.most]
        self._needs = [_bits(wanted) for wanted in units.wanted]
        self._left = [wanted.total() for wanted in units.wanted]
        self._barred = [_bits(v for v, most in enumerate(row) if not most) for row in self._most]
        everybody = range(len(units))
        roaming = _bits(unit for unit in everybody if units.home[unit] == NO_HOME)
        self._welcome = [roaming] * len(self._limits)
        for unit in everybody:
            if units.home[unit] != NO_HOME:
                self._welcome[units.home[unit]] |= 1 << unit
        #: For each side and number of seats, the units that are no larger.
        self._within: list[list[int]] = [
            list(accumulate(self._of_each_size(side), or_)) for side in range(len(units.of_side))
        ]
        self._alone = max(units.size, default=1) == 1  # then all first meetings are worth the same
        self._free: list[int] = []  # for each dinner

    @property
    def missed(self) -> int:
        return sum(self._left) // 2

    def adopt(self, draft: Plan) -> "Planner":
        """Take over a draft's dinners, without whoever would break a rule."""
        for dinner, companies in enumerate(draft):
            self._open_dinner()
            for number, company in enumerate(place_companies(self._units, companies)):
                table: list[int] = []
                for unit in sorted(company, key=self._units.size.__getitem__, reverse=True):
                    if self._admissible(dinner, number, table) >> unit & 1:
                        table.append(unit)
                self._seat(dinner, number, table)
        return self

    def complete(self, dinners: int | None = None) -> "Planner":
        """Fill the free seats, and add dinners until all have met, or there are so many."""
        dinner, last_absence = 0, max(map(max, filter(None, self._units.away)), default=-1)
        while self.missed and dinner != dinners:
            if dinner == len(self.plan):
                self._open_dinner()
            self._fill(dinner)
            # Compiling the rules and forming the groups leave a table for any two who must meet.
            assert dinner <= last_absence or any(self.plan[dinner])
            dinner += 1
        return self

    def _of_each_size(self, side: int) -> list[int]:
        sized = [0] * (max(limit[side] for limit in self._limits) + 1)
        for unit in self._units.of_side[side]:
            sized[self._units.size[unit]] |= 1 << unit
        return sized

    def _open_dinner(self) -> None:
        dinner = len(self.plan)
        self._free.append(_bits(u for u, away in enumerate(self._units.away) if dinner not in away))
        self.plan.append([[] for _ in self._limits])

    def _fill(self, dinner: int) -> None:
        units, tables, free = self._units, self.plan[dinner], self._free[dinner]
        waiting = [unit for unit in range(len(units)) if free >> unit & 1 and self._left[unit]]
        waiting.sort(key=lambda unit: -self._urgency(unit, dinner))
        step = len(waiting) // _CLASSES + 1
        ranks = [_bits(waiting[first : first + step]) for first in range(0, len(waiting), step)]
        for number, table in enumerate(tables):
            if table:
                self._seat(dinner, number, self._grow(dinner, number, table[:], ranks))
        unused = [number for number, table in enumerate(tables) if not table]
        unused.sort(key=lambda number: -sum(self._limits[number]))
        for unit in waiting:
            if not unused:
                break
            if self._free[dinner] >> unit & 1 and self._needs[unit] & self._free[dinner]:
                place = next(self._tables_for(unit, dinner, unused), None)
                if place is not None:
                    self._seat(dinner, place, self._grow(dinner, place, [unit], ranks))
                    unused.remove(place)

    def _urgency(self, unit: int, dinner: int) -> float:
        """About how many more dinners the unit needs."""
        units = self._units
        seats = self._limits[max(units.home[unit], 0)][1 - units.side[unit]]
        absences = sum(dinner < later < 2 * dinner + 8 for later in units.away[unit])
        return self._left[unit] / (units.size[unit] * seats) + absences / 2

    def _tables_for(self, unit: int, dinner: int, unused: list[int]) -> Iterator[int]:
        for number in unused:
            welcome = self._admissible(dinner, number, []) >> unit & 1
            if welcome and self._admissible(dinner, number, [unit]) & self._needs[unit]:
                yield number

    def _admissible(self, dinner: int, number: int, table: list[int]) -> int:
        """Who may join these units at this table."""
        suppliers, customers = self._units.loads(table)
        sigma, gamma = self._limits[number]
        fitting = self._within[0][sigma - suppliers] | self._within[1][gamma - customers]
        for unit in table:
            fitting &= ~(self._barred[unit] | 1 << unit)
        return fitting & self._free[dinner] & self._welcome[number]

    def _grow(self, dinner: int, number: int, table: list[int], ranks: list[int]) -> list[int]:
        while True:
            useful = 0
            for unit in table:
                useful |= self._needs[unit]
            if not (useful := useful & self._admissible(dinner, number, table)):
                return table
            candidates = _first(useful, ranks)
            if len(table) == 1 and self._alone:
                table.append(next(candidates))
            else:
                table.append(max(candidates, key=lambda unit: self._worth(unit, table)))

    def _worth(self, unit: int, table: list[int]) -> int:
        needs, wanted = self._needs[unit], self._units.wanted[unit]
        return sum(wanted[other] for other in table if needs >> other & 1)

    def _seat(self, dinner: int, number: int, table: list[int]) -> None:
        """`table` starts with whoever sits there already. Who meets nobody new stays home."""
        seated, company = self.plan[dinner][number], _bits(table)
        before = set(seated)
        seated += [unit for unit in table[len(seated) :] if self._needs[unit] & company]
        self._free[dinner] &= ~_bits(seated)
        for one, other in permutations(seated, 2):
            if one in before and other in before:
                continue
            self._most[one][other] -= 1
            if not self._most[one][other]:
                self._barred[one] |= 1 << other
            if self._needs[one] >> other & 1:
                self._needs[one] ^= 1 << other
                self._left[one] -= self._units.wanted[one][other]


def _first(candidates: int, ranks: list[int]) -> Iterator[int]:
    """The most urgent few."""
    left = _CANDIDATES
    for rank in ranks:
        rank &= candidates
        while rank and left:
            unit = rank.bit_length() - 1
            yield unit
            rank, left = rank ^ 1 << unit, left - 1
