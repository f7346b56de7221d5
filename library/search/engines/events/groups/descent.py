"""Local search for events, on the dates of meetings, with one role in fixed groups."""

import random
from functools import cached_property
from operator import mul

from bdp_sat.designs.events.first_plan import View, views
from bdp_sat.designs.events.groups import form_groups
from bdp_sat.designs.events.planner import Planner
from bdp_sat.problem.conditions.rules import compile_conditions
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.descent import descend
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.events.seats.descent import complete_seats, post_completed
from bdp_sat.search.engines.events.seats.event import SeatEvent
from bdp_sat.search.engines.settings import Settings

from .annealer import MeetingAnnealer, Prices, draw_heat

_NAME = "meeting_search"
#: Missing a meeting is dearer than the conflicts that it saves, so it is a last resort.
COMPLETE = Prices(miss=tuning.COMPLETE_MISS_PRICE)


def repair_and_post(
    board: Board, annealer: MeetingAnnealer, steps: int, rng: random.Random, found_by: str
) -> Work[None]:
    cost = yield from annealer.anneal(COMPLETE, steps, draw_heat(annealer.meetings, rng), rng)
    if cost == 0 or annealer.dinners + annealer.units.rules.held < board.upper - 1:
        units = annealer.units
        post_completed(board, units, Planner(units).adopt(annealer.draft()), found_by)
        yield 10 * annealer.meetings


class MeetingSearch:
    def __init__(self, board: Board, rng: random.Random) -> None:
        self._board, self._rng, self._first_steps = board, rng, 0
        self._rules = compile_conditions(board.instance)
        self._views = [
            view
            for view in views(board.instance)
            if MeetingAnnealer.fits(view.units, view.grouping.side, board.upper)
        ]

    def run(self) -> Run:
        if self._views:
            floor = self._rules.held + min(view.dinners for view in self._views)
            least, each = tuning.MEETINGS_FIRST_STEPS
            steps = self._first_steps = least + each * sum(map(len, self._views[0].units.wanted))
            yield from descend(
                self._board, lambda: max(self._board.lower, floor), self._attempt, steps
            )

    def _attempt(self, dinners: int, steps: int) -> Work[None]:
        rng, later = self._rng, dinners - self._rules.held
        view = choose_view([one for one in self._views if one.dinners <= later], rng)
        is_stuck = steps > 2 * self._first_steps and dinners == self._board.upper - 1
        if is_stuck and not view.units.is_level and rng.random() < tuning.THOROUGH_ATTEMPTS:
            yield from self._thorough_attempt(view, dinners, steps * tuning.THOROUGH_FACTOR)
            return
        units, fresh = view.units, rng.random() < tuning.MEETINGS_RANDOM_STARTS
        if fresh and rng.random() < tuning.MEETINGS_REGROUPED_STARTS:
            units = form_groups(self._rules, view.grouping, dinners, rng)
        annealer = MeetingAnnealer(units, view.grouping.side, later)
        if fresh:
            annealer.start_at_random(rng)
        else:
            annealer.start_from(units.plan_of(self._board.schedule))
        yield 500 + 5 * annealer.meetings
        yield from repair_and_post(self._board, annealer, steps, rng, _NAME)

    def _thorough_attempt(self, view: View, dinners: int, steps: int) -> Work[None]:
        """An unequal room that is nearly full needs more heat, and its last groups may split."""
        board, rng, event = self._board, self._rng, self._event
        units = form_groups(self._rules, view.grouping, dinners, rng)
        annealer = MeetingAnnealer(units, view.grouping.side, dinners - self._rules.held)
        annealer.start_at_random(rng)
        prices = COMPLETE._replace(crowding=rng.choice(tuning.THOROUGH_CROWDING_PRICES))
        hot, cold = map(mul, draw_heat(annealer.meetings, rng), tuning.THOROUGH_HEAT)
        cost = yield from annealer.anneal(prices, steps, (hot, cold), rng)
        planner = Planner(units).adopt(annealer.draft())
        post_completed(board, units, planner, _NAME)
        yield 500 + 15 * annealer.meetings
        if 0 < cost <= prices.crowding and event.fits(annealer.dinners) and dinners < board.upper:
            start = event.units.plan_of(units.schedule_of(board.instance, planner.plan))
            work = steps * annealer.step_work / 4
            if plan := (yield from complete_seats(board, event, dinners, start, work, rng)):
                post_completed(board, event.units, Planner(event.units).keep(plan), _NAME)

    @cached_property
    def _event(self) -> SeatEvent:
        return SeatEvent(self._board.instance)


def choose_view(choices: list[View], rng: random.Random) -> View:
    """Each is a third as likely as the one before."""
    return rng.choices(choices, [3.0**-rank for rank in range(len(choices))])[0]


def _start(board: Board, settings: Settings, rng: random.Random) -> Run:
    return MeetingSearch(board, rng).run()


ENGINE = Engine(
    _NAME,
    _start,
    Shares(5, finding=6, refuting=2, further=1),
    compiled=True,
    plain=False,
    conditions=True,
)
