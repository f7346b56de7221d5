"""Annealing the dates of an event's meetings. The inner loop is kernel/c/meetings.c."""

import math
import random
from array import array
from collections.abc import Iterable
from typing import NamedTuple

from bdp_sat.designs.events.units import Plan, Units, seats_beside
from bdp_sat.problem.instance import ceil_div
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Work
from bdp_sat.search.kernel.cooling import repair
from bdp_sat.search.kernel.structs import MeetingDates

_MISSED, _UNWANTED = -1, -2


class Prices(NamedTuple):
    """`miss` is for the meeting of two units that stands for the most people's."""

    miss: int
    conflict: int = 8
    crowding: int = 8
    repeat: int = 0


def draw_heat(meetings: int, rng: random.Random) -> tuple[float, float]:
    """Near the best measured. A large plan has more places for a flaw, so it needs more cold."""
    factor, exponent, least = tuning.MEETINGS_HOT
    usual = max(factor * math.pow(meetings, exponent), least)
    hot = rng.uniform(*tuning.MEETINGS_HEAT_VARIATION) * usual
    return hot, tuning.MEETINGS_COOLING * hot


class MeetingAnnealer:
    """The units of one side are the anchors, and never share a table. The others are members."""

    def __init__(
        self, units: Units, side: int, dinners: int, spare: "array[int] | None" = None
    ) -> None:
        """`spare` holds the tables that two members share before it is a repeat."""
        anchors, members = units.of_side[side], units.of_side[1 - side]
        self.units, self.dinners, self._anchors, self._members = units, dinners, anchors, members
        self._tables = tables = len(units.rules.limits)
        seats = {
            size: array("i", (seats_beside(units.rules, n, side, size) for n in range(tables)))
            for size in {units.size[anchor] for anchor in anchors}
        }
        self._seats = [seats[units.size[anchor]] for anchor in anchors]
        self.largest = max(map(max, seats.values()))
        self.step_work = min(dinners, 48) * (1 + self.largest) ** 1.5 / 100
        self.meetings = sum(len(units.wanted[anchor]) for anchor in anchors)
        self.heaviest = max(max(units.wanted[anchor].values()) for anchor in anchors)
        self._weights = [units.wanted[anchor][member] for anchor in anchors for member in members]
        self._most = _joined(units.most[one][members.start : members.stop] for one in members)
        self._spare = spare or self._most
        self._room = _table_sets(self._seats, self.largest)
        self._ignored: set[int] = set()
        self._date, self._best_date = array("i"), array("i")

    @staticmethod
    def fits(units: Units, side: int, dinners: int) -> bool:
        anchors, members = len(units.of_side[side]), len(units.of_side[1 - side])
        largest = max(limit[1 - side] for limit in units.rules.limits)
        tables = len(units.rules.limits)
        return (
            anchors * (dinners * (8 + largest) + tables) + members * (5 * members + dinners)
            <= tuning.EVENT_MAX_CELLS
        )

    def ignore(self, anchor: int) -> None:
        """Before a start: hold none of its meetings, which leaves its tables to the others."""
        count = len(self._members)
        first = (anchor - self._anchors.start) * count
        self._weights[first : first + count] = [0] * count
        self.meetings -= len(self.units.wanted[anchor])
        self._ignored.add(anchor)

    def start_from(self, plan: Plan) -> None:
        """The meetings that it does not hold in time are missed."""
        self._date = array("i", (_MISSED if weight else _UNWANTED for weight in self._weights))
        for dinner, tables in enumerate(plan[: self.dinners]):
            for table in tables:
                members = [unit for unit in table if unit in self._members]
                for anchor in (unit for unit in table if unit in self._anchors):
                    self._set_dates(anchor, members, dinner)

    def start_at_random(self, rng: random.Random) -> None:
        """Each anchor gets its share of the room's tables, and its members are dealt to them."""
        self.start_from([])
        units, tables = self.units, self._tables
        unused = [tables] * self.dinners
        share = tables * self.dinners / self.meetings
        anchors = (anchor for anchor in self._anchors if anchor not in self._ignored)
        for anchor in sorted(anchors, key=lambda one: (-units.size[one], rng.random())):
            members = rng.sample(list(units.wanted[anchor]), len(units.wanted[anchor]))
            load = sum(units.size[member] for member in members)
            seats = max(self._seats[anchor - self._anchors.start])
            count = max(ceil_div(load, max(seats, 1)), int(min(share, 1) * len(members)))
            dinners = [d for d in range(self.dinners) if unused[d] and d not in units.away[anchor]]
            dinners = sorted(dinners, key=lambda d: rng.random() - unused[d])[:count]
            for position, dinner in enumerate(dinners):
                unused[dinner] -= 1
                self._set_dates(anchor, members[position :: len(dinners)], dinner)

    def anneal(
        self,
        prices: Prices,
        steps: int,
        heat: tuple[float, float],
        rng: random.Random,
        floor: int = 0,
    ) -> Work[int]:
        """How far it stayed from a plan with no conflict and at most `floor` missed meetings."""
        units, anchors, members = self.units, self._anchors, self._members
        self._best_date = self._date[:]
        scale = prices.miss / self.heaviest
        arguments = MeetingDates(
            anchors=len(anchors),
            members=len(members),
            dinners=self.dinners,
            tables=self._tables,
            largest=self.largest,
            set_count=len(self._room.sizes),
            conflict=prices.conflict,
            crowding=prices.crowding,
            repeat=prices.repeat,
            good_enough=int(floor * scale),
            price=array("i", (math.ceil(weight * scale) for weight in self._weights)),
            size=array("i", (units.size[member] for member in members)),
            member_home=array("i", (units.home[member] for member in members)),
            anchor_home=array("i", (units.home[anchor] for anchor in anchors)),
            home_seats=_joined(self._seats),
            most=self._most,
            spare=self._spare,
            anchor_away=self._absences(anchors),
            member_away=self._absences(members),
            roaming_sets=self._room.roaming,
            home_sets=self._room.at_home,
            set_size=self._room.sizes,
            date=self._date,
            best_date=self._best_date,
            best_score=array("i", [2**31 - 1] * 2),
        )
        yield len(self._date) / 2
        cells = len(members) ** 2 / 4 + (len(anchors) + len(members)) * self.dinners
        work = self.step_work
        setup_steps = int((self.meetings / 10 + cells / 200) / work) + 1
        return (yield from repair(arguments, steps, heat, rng, work, setup_steps))

    def draft(self, best: bool = False) -> Plan:
        """The last state, with its conflicts; or the `best` with none, if repeats had a price."""
        date = self._best_date if best else self._date
        plan: Plan = [[] for _ in range(self.dinners)]
        count = len(self._members)
        for row, anchor in enumerate(self._anchors):
            tables: dict[int, list[int]] = {}
            dates = date[row * count : (row + 1) * count]
            for member, dinner in zip(self._members, dates, strict=True):
                if dinner >= 0:
                    tables.setdefault(dinner, [anchor]).append(member)
            for dinner, table in tables.items():
                plan[dinner].append(table)
        return plan

    def _set_dates(self, anchor: int, members: list[int], dinner: int) -> None:
        first = (anchor - self._anchors.start) * len(self._members) - self._members.start
        for member in members:
            if self._date[first + member] != _UNWANTED:
                self._date[first + member] = dinner

    def _absences(self, side: range) -> "array[int]":
        away = array("b", bytes(len(side) * self.dinners))
        for row, unit in enumerate(side):
            for dinner in self.units.away[unit].within(0, self.dinners):
                away[row * self.dinners + dinner] = 1
        return away


class _TableSets(NamedTuple):
    sizes: "array[int]"
    roaming: "array[int]"
    at_home: "array[int]"


def _table_sets(seats: "list[array[int]]", largest: int) -> _TableSets:
    """Hall's condition: no set of tables has more tablefuls that fit nowhere else than tables.

    The sets to watch are the unions of those that a tableful without hosts can fit. `seats` has
    each anchor's for members, at each table.
    """
    loads, kinds = range(largest + 1), {id(row): row for row in seats}
    fitting = {
        (kind, load): frozenset(table for table, one in enumerate(row) if one >= max(load, 1))
        for kind, row in kinds.items()
        for load in loads
    }
    basic = sorted(set(filter(None, fitting.values())), key=sorted)
    most_sets = tuning.MEETINGS_MOST_SETS
    sets = list(dict.fromkeys([frozenset(range(len(seats[0]))), *basic]))[:most_sets]
    for one in basic:
        sets = list(dict.fromkeys([*sets, *(one | other for other in sets)]))[:most_sets]

    def holding(tables: frozenset[int]) -> int:
        return sum(1 << bit for bit, one in enumerate(sets) if tables and tables <= one)

    rows = {kind: array("Q", (holding(fitting[kind, load]) for load in loads)) for kind in kinds}
    roaming = array("Q", b"".join(rows[id(row)].tobytes() for row in seats))
    at_home = array("Q", (holding(frozenset([table])) for table in range(len(seats[0]))))
    return _TableSets(array("i", map(len, sets)), roaming, at_home)


def _joined(rows: "Iterable[array[int]]") -> "array[int]":
    return array("i", b"".join(row.tobytes() for row in rows))
