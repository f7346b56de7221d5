"""Annealing an event's single seats. The inner loop is kernel/c/seats.c."""

import random
from array import array
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from bdp_sat.designs.events.units import Plan, Units
from bdp_sat.problem.conditions.rules import ANY
from bdp_sat.search.engines.board import Work
from bdp_sat.search.kernel.cooling import cooled, stages
from bdp_sat.search.kernel.library import call
from bdp_sat.search.kernel.structs import EventSeats

#: The search is left out where its arrays would need more whole numbers than this.
MAX_CELLS = 30_000_000
_AT_HOME = -1
_STEPS_A_CALL = 400_000
_STAGES = 16
_WORST = 2**62


class Score(NamedTuple):
    missed: int
    repeats: int = _WORST
    #: The sum of the squares of everybody's missed meetings.
    spread: int = _WORST


class Climate(NamedTuple):
    """A temperature and the prices, where one missed meeting of two people costs 1."""

    temperature: float
    meeting_twice: float
    mates_too_often: float
    repeat: float = 0
    spread: float = 0

    def towards(self, last: "Climate", share: float) -> "Climate":
        pairs = zip(self, last, strict=True)
        return Climate(*(cooled(one, other, share) for one, other in pairs))


def draw_climates(units: Units, rng: random.Random, warm: bool) -> tuple[Climate, Climate]:
    """A first and a last one. A `warm` start is worth keeping, so it gets less heat.

    Undoing a conflict costs somebody's meetings at a table, so the prices grow with the tables,
    and with the share of all meetings that is wanted.
    """
    suppliers, customers = units.loads(range(len(units)))
    density = units.rules.meetings / (suppliers * customers)
    stake = 1 + (min(max(units.rules.limits, key=min)) - 1) * density**2
    hot = rng.uniform(0.13, 0.2) * stake**1.3 * (rng.uniform(0.5, 1) if warm else 1)
    price = stake * density ** rng.uniform(0.3, 1)
    first = Climate(hot, rng.uniform(0.3, 0.6) * price, rng.uniform(0.7, 1.1) * price)
    return first, Climate(0.68 * hot, price, 1.4 * price)


class SeatAnnealer:
    """It keeps the best plan that it has seen with no conflict, over all its starts."""

    def __init__(
        self, units: Units, dinners: int, spare: "Sequence[array[int]] | None" = None
    ) -> None:
        """`spare` holds the tables that two units share before it is a repeat."""
        self.units, self.dinners = units, dinners
        count, limits = len(units), units.rules.limits
        self.step_work = 0.05 + max(map(sum, limits)) / 100
        wanted = array("i", [0]) * count**2
        away = array("b", bytes(dinners * count))
        for unit in range(count):
            for other, meetings in units.wanted[unit].items():
                wanted[unit * count + other] = meetings
            for dinner in (one for one in units.away[unit] if one < dinners):
                away[dinner * count + unit] = 1
        self._event = {
            "size": array("i", units.size),
            "home": array("i", units.home),
            "limits": array("i", chain(*limits)),
            "wanted": wanted,
            "most": _flat(units.most),
            "spare": _flat(spare) if spare else array("i", [ANY]) * count**2,
            "away": away,
        }
        self._seat = array("i", [_AT_HOME]) * (dinners * count)
        self._best_seat = self._seat[:]
        self._best_score = array("q", Score(_WORST))

    @staticmethod
    def fits(units: Units, dinners: int) -> bool:
        count, limits = len(units), units.rules.limits
        seats = 2 * len(limits) * (4 + max(map(max, limits)))
        return 9 * count**2 + dinners * (2 * count + seats) <= MAX_CELLS

    @property
    def best_score(self) -> Score:
        return Score(*self._best_score)

    def best_plan(self) -> Plan:
        count, tables = len(self.units), len(self.units.rules.limits)
        plan: Plan = [[[] for _ in range(tables)] for _ in range(self.dinners)]
        for position, table in enumerate(self._best_seat):
            if table != _AT_HOME:
                plan[position // count][table].append(position % count)
        return plan

    def start_from(self, plan: Plan) -> None:
        """A table's number is its position. Dinners beyond the last are left out."""
        count = len(self.units)
        self._seat = array("i", [_AT_HOME]) * len(self._seat)
        for dinner, tables in enumerate(plan[: self.dinners]):
            for number, table in enumerate(tables[: len(self.units.rules.limits)]):
                for unit in table:
                    self._seat[dinner * count + unit] = number

    def anneal(
        self, first: Climate, last: Climate, steps: int, rng: random.Random, good_enough: Score
    ) -> Work[bool]:
        """Go from one climate to the other. Returns whether the best score is good enough."""
        units, limits = self.units, self.units.rules.limits
        step_work = self.step_work
        setup_work = len(units) ** 2 / 100 + len(self._seat) * step_work
        for stage in stages(steps, _STAGES, int(10 * setup_work / step_work), _STEPS_A_CALL):
            climate = first.towards(last, stage.share)
            arguments = EventSeats(
                units=len(units),
                suppliers=len(units.of_side[0]),
                dinners=self.dinners,
                tables=len(limits),
                largest=max(map(max, limits)),
                miss=1.0,
                meeting_twice=climate.meeting_twice,
                mates_too_often=climate.mates_too_often,
                repeat=climate.repeat,
                spread=climate.spread,
                **self._event,
                good_enough=array("q", good_enough),
                seat=self._seat,
                best_seat=self._best_seat,
                best_score=self._best_score,
            )
            reached, taken = call(arguments, stage.steps, climate.temperature, rng)
            yield setup_work + taken * step_work
            if reached:
                return True
        return False


def _flat(rows: "Sequence[array[int]]") -> "array[int]":
    return array("i", b"".join(row.tobytes() for row in rows))
