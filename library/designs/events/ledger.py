"""A plan as it grows, with who may still sit where. Sets of units are the bits of a number."""

from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from itertools import accumulate
from operator import or_

from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.conditions.rules import ANY

from .units import NO_HOME, Plan, Units

_DIGITS = bytes.maketrans(b"\0\1", b"01")


def bits_of(units: Iterable[int]) -> int:
    bits = 0
    for unit in units:
        bits |= 1 << unit
    return bits


def _where(flags: Iterable[bool]) -> int:
    """The same for a flag a unit, and far quicker where many are set."""
    return int(bytes(flags).translate(_DIGITS)[::-1] or b"0", 2)


def _where_equal(row: "array[int]", value: int) -> int:
    """The same for the entries that have this value, compared a byte at a time."""
    entries, bits = row.tobytes(), -1
    for offset, byte in enumerate(array(row.typecode, [value]).tobytes()):
        digits = b"0" * byte + b"1" + b"0" * (255 - byte)
        bits &= int(entries[offset :: row.itemsize].translate(digits)[::-1], 2)
    return bits


class Ledger:
    def __init__(self, units: Units) -> None:
        self.plan: Plan = []
        self._units, everybody = units, range(len(units))
        rows = {id(row): row for row in units.wanted}
        totals = {key: (bits_of(row), row.total()) for key, row in rows.items()}
        #: For each unit: those whom it has yet to meet, the weight of that, and its seats so far.
        self.needs = [totals[id(row)][0] for row in units.wanted]
        self.left = [totals[id(row)][1] for row in units.wanted]
        self.attended = [0] * len(units)
        self.missed = (sum(self.left) + sum(units.wanted[u][u] for u in everybody)) // 2
        #: For each dinner, those who can come and have no seat.
        self.free: list[int] = []
        self.absentees: dict[DinnerSet, list[int]] = {}
        for unit in filter(units.away.__getitem__, everybody):
            self.absentees.setdefault(units.away[unit], []).append(unit)
        self._absent_bits = {away: bits_of(who) for away, who in self.absentees.items()}
        #: Those who may have no further seat.
        self.spent = _where(not visits for visits in units.visits)
        runs = (run for days in (*self.absentees, *units.dates.values()) for run in days.runs)
        self._changes = sorted({ANY, *(end for run in runs for end in (run.start, run.stop))})
        self._closed: dict[int, dict[int, int]] = {}
        self._read_allowances()
        self._read_room()

    def open_dinner(self, dinner: int) -> list[list[int]]:
        """Its tables. Dinners that were passed over stay without any."""
        while len(self.plan) <= dinner:
            self.plan.append([])
            self.free.append(0)
        if not self.plan[dinner]:
            away = sum(who for days, who in self._absent_bits.items() if dinner in days)
            self.free[dinner] = ((1 << len(self._units)) - 1) & ~away
            self.plan[dinner] = [[] for _ in self._units.rules.limits]
            closed: dict[int, int] = {}
            self._closed[dinner] = closed
            for (one, other), days in self._units.dates.items():
                if dinner not in days:
                    closed[one] = closed.get(one, 0) | 1 << other
                    closed[other] = closed.get(other, 0) | 1 << one
        self.free[dinner] &= ~self.spent
        return self.plan[dinner]

    def drop_last_dinner(self) -> None:
        del self.plan[-1], self.free[-1]

    def next_change(self, dinner: int) -> int:
        """The next dinner at which an absence or the dates of a meeting start or end."""
        return self._changes[bisect_right(self._changes, dinner)]

    def dated_meetings(self, dinner: int) -> list[tuple[int, int]]:
        """Those that are yet to be held, and may be now. The most pressing come first."""
        dates = self._units.dates
        due = (two for two in dates if dinner in dates[two] and self.needs[two[0]] >> two[1] & 1)
        return sorted(due, key=lambda two: dates[two].last)

    def barred_at(self, dinner: int, unit: int) -> int:
        return self._barred[unit] | self._closed[dinner].get(unit, 0)

    def admissible(self, dinner: int, number: int, table: list[int]) -> int:
        """Who may join these units at this table."""
        units, closed = self._units, self._closed[dinner]
        room, barred = [*units.rules.limits[number]], 0
        chairs = units.rules.chairs[number]
        for unit in table:
            room[units.side[unit]] -= units.size[unit]
            chairs -= units.size[unit]
            barred |= self._barred[unit] | closed.get(unit, 0)
        fitting = self._within[0][min(room[0], chairs)] | self._within[1][min(room[1], chairs)]
        return fitting & ~barred & self.free[dinner] & self._welcome[number]

    def seat(self, dinner: int, number: int, joining: list[int]) -> None:
        """They must be admissible."""
        table, new = self.plan[dinner][number], bits_of(joining)
        both = bits_of(table) | new
        for unit in table:
            self._share(unit, new, joining)
        table += joining
        for unit in joining:
            self._share(unit, both, table)
            self.attended[unit] += 1
            if self.attended[unit] == self._units.visits[unit]:
                self.spent |= 1 << unit
        self.free[dinner] &= ~new

    def _share(self, unit: int, company: int, members: list[int]) -> None:
        self._barred[unit] |= company & self._once[unit]
        if company & self._counted[unit]:
            for other in (one for one in members if self._counted[unit] >> one & 1):
                self._shared[unit, other] += 1
                if self._shared[unit, other] == self._units.most[unit][other]:
                    self._barred[unit] |= 1 << other
        if met := company & self.needs[unit]:
            self.needs[unit] ^= met
            for other in members:
                if met >> other & 1:
                    weight = self._units.wanted[unit][other]
                    self.left[unit] -= weight
                    self.missed -= weight * (unit <= other)

    def _read_allowances(self) -> None:
        """For each unit, those with whom it may share no table, just one, and a few."""
        everybody = (1 << len(self._units)) - 1
        kinds = {}
        for key, row in {id(row): row for row in self._units.most}.items():
            none, once, free = (_where_equal(row, most) for most in (0, 1, ANY))
            kinds[key] = none, once, everybody ^ (none | once | free)
        own = [kinds[id(row)] for row in self._units.most]
        self._barred = [none | 1 << unit for unit, (none, _, _) in enumerate(own)]
        self._once, self._counted = [one[1] for one in own], [one[2] for one in own]
        self._shared: Counter[tuple[int, int]] = Counter()

    def _read_room(self) -> None:
        units, limits = self._units, self._units.rules.limits
        self._welcome = [_where(home == NO_HOME for home in units.home)] * len(limits)
        sized = [[0] * (max(map(max, limits)) + 1) for _ in units.of_side]
        for unit, home in enumerate(units.home):
            sized[units.side[unit]][units.size[unit]] |= 1 << unit
            if home != NO_HOME:
                self._welcome[home] |= 1 << unit
        #: For each side and number of seats, the units that are no larger.
        self._within: list[list[int]] = [list(accumulate(one, or_)) for one in sized]
