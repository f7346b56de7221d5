"""The goals that are not proved: few repeats, a fair share of the missed meetings, new company."""

import random
from array import array
from collections import Counter
from dataclasses import replace
from itertools import chain, combinations

from bdp_sat.designs.construct import construct
from bdp_sat.designs.events.first_plan import views
from bdp_sat.designs.events.planner import Planner
from bdp_sat.designs.events.units import Units
from bdp_sat.errors import InputError
from bdp_sat.problem.checker.conditions import count_repeats
from bdp_sat.problem.idle import without_idle_seats
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.goals import score_of

from .groups.annealer import MeetingAnnealer, Prices
from .seats.annealer import SeatAnnealer
from .seats.event import SeatEvent
from .seats.recipes import Recipe, for_meetings, suits_chains


class Refiner:
    """The board's plan only ever gets a better score."""

    def __init__(self, board: Board, seed: int) -> None:
        self._board, self._rng = board, random.Random(seed)
        self._event = event = SeatEvent(board.instance)
        self._dinners = event.searched(board.upper)
        self._fits = event.fits(self._dinners)
        held = board.schedule[: event.rules.held]
        self._held_repeats = count_repeats(board.instance, held) if held else 0

    def fewer_repeats(self, work: float) -> Run:
        board, rng = self._board, self._rng
        if self._has_repeats():
            self._offer_without_repeats()
        if not self._has_repeats() or not self._fits:
            return
        grouped = [
            view.units
            for view in ([] if board.instance.previous else views(board.instance)[:2])
            if view.grouping.side == 1 and MeetingAnnealer.fits(view.units, 1, self._dinners)
        ]
        annealer = SeatAnnealer.for_board(self._event, board, self._event.spare)
        budget = work * tuning.REPEATS_FIRST_SHARE
        while work > 0 and self._has_repeats():
            if grouped:
                yield from self._redate(rng.choice(grouped), budget)
            if self._has_repeats():
                yield from self._reseat(annealer, budget / (1 + 2 * bool(grouped)))
            work -= budget * (4 / 3 if grouped else 1)
            budget = min(tuning.REPEATS_GROWTH * budget, max(work / 2, budget / 2))

    def fairer(self, work: float) -> Run:
        board, event = self._board, self._event
        missed, (light, _, _) = board.score.missed_weight, event.weights
        fairest = sum(ceil_div(missed, count) for count in board.instance.parameters[1:3] if count)
        if board.score.worst_off > fairest * (not event.rules.weights) and self._fits:
            annealer = SeatAnnealer.for_board(event, board, event.spare)
            recipe = self._careful().priced(spread=tuning.SPREAD_PRICE / light)
            yield from self._anneal(annealer, recipe, work)
            self._post(annealer.best_schedule())

    def more_company(self, work: float) -> Work[Schedule]:
        """Where meetings are missed anyway, customers may meet others to change their company."""
        board, event = self._board, self._event
        if not (self._fits and _same_company(board.schedule)):
            return board.schedule
        annealer = SeatAnnealer.for_board(event, board, event.spare_on([0, 1]))
        light = event.weights[0]
        repeats, spread = tuning.SAME_COMPANY_PRICE * light, tuning.SPREAD_PRICE / light
        recipe = self._careful().priced(repeats=repeats, spread=spread)
        yield from self._anneal(annealer, recipe, work)
        mixed = without_idle_seats(board.instance, annealer.best_schedule(), board.dinners)
        if score_of(board.instance, mixed, board.dinners) > board.score:
            return board.schedule
        return min(board.schedule, mixed, key=_same_company)

    def _has_repeats(self) -> bool:
        return self._board.score.repeats > self._held_repeats

    def _offer_without_repeats(self) -> None:
        instance, units = self._board.instance, self._event.units
        if instance.one_role or instance.previous:
            return
        try:
            schedule = construct(_meeting_once(instance)).schedule
        except InputError:  # the stricter event has no complete plan
            return
        if len(schedule) <= self._board.upper:
            self._post(
                units.schedule_of(instance, Planner(units).keep(units.plan_of(schedule)).plan)
            )

    def _redate(self, units: Units, work: float) -> Work[None]:
        board, rng = self._board, self._rng
        annealer = MeetingAnnealer(units, 1, self._dinners, self._spare_between(units))
        if rng.random() < 0.5:
            annealer.start_at_random(rng)
        else:
            annealer.start_from(units.plan_of(board.schedule))
        missed = board.score.missed_weight - units.rules.lost_weight
        repeat, conflict = rng.choice(tuning.REPEAT_AND_CONFLICT_PRICES)
        miss = tuning.COMPLETE_MISS_PRICE
        prices = Prices(miss, conflict, miss * annealer.largest if missed else conflict, repeat)
        steps, hot = int(work / annealer.step_work) + 1, rng.uniform(*tuning.REPEATS_HEAT) * repeat
        yield from annealer.anneal(prices, steps, (hot, tuning.REPEATS_COOLING * hot), rng, missed)
        planner = Planner(units).adopt(annealer.draft(best=True)).complete(self._dinners)
        self._post(units.schedule_of(board.instance, planner.plan))

    def _spare_between(self, units: Units) -> "array[int]":
        """Of the suppliers. Their parties are the same in every grouping of the customers."""
        parties, spare = self._event.units, self._event.spare
        own = [parties.unit_of[units.members[unit][0]] for unit in units.of_side[0]]
        return array("i", (spare[one * len(parties) + other] for one in own for other in own))

    def _reseat(self, annealer: SeatAnnealer, work: float) -> Work[None]:
        event, rng = self._event, self._rng
        warm = rng.random() < 0.5 or bool(event.rules.previous)
        recipe = for_meetings(event, rng, warm, suits_chains(event) and rng.random() < 0.5)
        repeats, light = rng.uniform(*tuning.SEAT_REPEAT_PRICE) * recipe.hot, event.weights[0]
        recipe = recipe.priced(changed=light, breaks=light)
        first_most, last_most = tuning.SEAT_REPEAT_MOST_PRICE
        first = recipe.first._replace(repeats=min(repeats, first_most * light))
        last = recipe.last._replace(repeats=min(repeats, last_most * light))
        yield from self._anneal(annealer, recipe._replace(first=first, last=last), work, warm)
        self._post(annealer.best_schedule())

    def _careful(self) -> Recipe:
        """So cold and so dear that it gives up nothing in the earlier goals."""
        light, _, heavy = self._event.weights
        recipe = for_meetings(self._event, self._rng, True)._replace(
            hot=tuning.CAREFUL_HOT * light, cold=tuning.CAREFUL_COLD * light
        )
        dear = dict.fromkeys(("unmet", "meeting_twice", "mates_too_often"), 4.0 * heavy)
        return recipe.priced(
            changed=light, breaks=light, repeats=light, moved_seat=light / 8, **dear
        )

    def _anneal(
        self, annealer: SeatAnnealer, recipe: Recipe, work: float, warm: bool = True
    ) -> Run:
        board = self._board
        annealer.start_from(self._event.units.plan_of(board.schedule) if warm else [])
        yield from annealer.anneal(recipe, work, self._rng, board.value)

    def _post(self, schedule: Schedule) -> None:
        self._board.post_plan(schedule, "refined")


def _meeting_once(instance: Instance) -> Instance:
    return replace(instance, conditions=replace(instance.conditions, suppliers_meet=1))


def _same_company(schedule: Schedule) -> int:
    """For each two customers, the tables that they share beyond the first."""
    pairs = Counter(chain(*(combinations(table.customers, 2) for table in chain(*schedule))))
    return pairs.total() - len(pairs)
