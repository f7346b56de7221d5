"""Annealing an event's single seats. The inner loop is kernel/c/seats.c."""

import random
from array import array
from collections.abc import Callable

from bdp_sat.designs.events.replan import previous_plan
from bdp_sat.designs.events.units import Plan
from bdp_sat.problem.conditions.rules import ANY
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Work
from bdp_sat.search.engines.goals import Goal
from bdp_sat.search.kernel.cooling import cooled, stages
from bdp_sat.search.kernel.library import call
from bdp_sat.search.kernel.structs import EventSeats

from .event import SeatEvent
from .recipes import Recipe

#: The kernel's score starts with these, and goes on with the repeats and the spread.
SCORED: tuple[Goal, ...] = ("unmet", "missed_weight", "changed", "breaks")
_OFF = -1
_WORST = 2**62


class SeatAnnealer:
    """It keeps the best plan that breaks no rule, since its last start."""

    def __init__(
        self,
        event: SeatEvent,
        dinners: int,
        most_changed: int | None = None,
        spare: "array[int] | None" = None,
        complete: bool = False,
    ) -> None:
        """`dinners` include the held ones. `spare` is for searches in which repeats count.

        With `complete`, the missed weight comes before the unmet seats.
        """
        rules, units = event.rules, event.units
        self.event, self.dinners = event, dinners
        self._later = later = event.searched(dinners)
        counted = event.may_stay(dinners) if rules.previous else array("i")
        #: What every plan has, and the kernel leaves out.
        self._offsets = event.offsets(dinners, len(rules.previous) - sum(counted))
        self._struct = EventSeats(
            units=len(units),
            suppliers=len(units.of_side[0]),
            dinners=later,
            tables=len(rules.limits),
            largest=max(map(max, rules.limits)),
            chain_share=0,
            complete=complete,
            counts_breaks=rules.counts_breaks,
            most_changed=ANY if most_changed is None else most_changed - self._offsets[2],
            price=array("d"),
            size=array("i", units.size),
            home=array("i", units.home),
            most_dinners=array("i", units.visits),
            lacking=event.lacking(later),
            limits=event.limits,
            wanted=event.wanted,
            most=event.most,
            spare=spare,
            dated=event.dated,
            closed=event.closed(later),
            away=event.away(later),
            before=event.before,
            previous=self._seats(previous_plan(units)) if rules.previous else None,
            counted=counted,
            good_enough=array("q"),
            seat=array("i"),
            best_seat=array("i"),
            best_score=array("q"),
        )
        #: Of each call into the kernel, which rebuilds its counts.
        self.setup_work = len(units) ** 2 / 100 + later * len(units) * max(rules.chairs) / 50
        self.start_from([])

    @classmethod
    def for_board(
        cls, event: SeatEvent, board: Board, spare: "array[int] | None" = None
    ) -> "SeatAnnealer":
        """For plans as long as its best."""
        return cls(event, board.upper, board.most_changed, spare, complete=board.dinners is None)

    def start_from(self, plan: Plan) -> None:
        """A table's number is its position. Dinners beyond the last are left out."""
        self._struct.seat, self._struct.best_seat = self._seats(plan), self._seats([])
        self._struct.best_score = array("q", [_WORST] * (len(SCORED) + 2))

    def best(self, goal: Goal) -> int:
        """About what the best plan scores. The checker has the last word."""
        position = SCORED.index(goal)
        return self._struct.best_score[position] * self._scale(goal) + self._offsets[position]

    def best_plan(self) -> Plan:
        count, tables = self._struct.units, self._struct.tables
        plan: Plan = [[[] for _ in range(tables)] for _ in range(self._later)]
        for position, table in enumerate(self._struct.best_seat):
            if table != _OFF:
                plan[position // count][table].append(position % count)
        return plan

    def best_schedule(self) -> Schedule:
        return self.event.units.schedule_of(self.event.instance, self.best_plan())

    def anneal(
        self,
        recipe: Recipe,
        work: float,
        rng: random.Random,
        enough: Callable[[Goal], int | None] = lambda goal: 0,
    ) -> Work[bool]:
        """Returns whether every goal has come down to what is `enough`; None for any value."""
        struct, rate = self._struct, tuning.SEAT_STEPS_A_WORK
        struct.chain_share = round(1000 * recipe.chains)
        targets = (
            _WORST - 1 if (value := enough(goal)) is None else (value - offset) // self._scale(goal)
            for goal, offset in zip(SCORED, self._offsets, strict=True)
        )
        struct.good_enough = array("q", [*(max(target, 0) for target in targets), 0, 0])
        shortest = int(tuning.STAGE_OVER_SETUP * self.setup_work * rate)
        longest = tuning.LONGEST_SEAT_STAGE * rate
        for stage in stages(int(work * rate), tuning.SEAT_STAGES, shortest, longest):
            prices = zip(recipe.first, recipe.last, strict=True)
            struct.price = array("d", (cooled(*ends, stage.share) for ends in prices))
            temperature = cooled(recipe.hot, recipe.cold, stage.share)
            reached, taken = call(struct, stage.steps, temperature, rng)
            yield self.setup_work + taken / rate
            if reached:
                return True
        return False

    def _scale(self, goal: Goal) -> int:
        return self.event.scale if goal == "missed_weight" else 1

    def _seats(self, plan: Plan) -> "array[int]":
        count = len(self.event.units)
        seats = array("i", [_OFF]) * (self._later * count)
        for dinner, tables in enumerate(plan[: self._later]):
            for number, table in enumerate(tables[: len(self.event.rules.limits)]):
                for unit in table:
                    seats[dinner * count + unit] = number
        return seats
