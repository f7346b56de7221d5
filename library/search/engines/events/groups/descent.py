"""Local search for events, on the dates of meetings, with one role in fixed groups."""

import random

from bdp_sat.designs.events.first_plan import View, views
from bdp_sat.designs.events.groups import form_groups
from bdp_sat.designs.events.planner import Planner
from bdp_sat.problem.conditions.rules import compile_conditions
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.descent import descend
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.events.seats.descent import post_completed
from bdp_sat.search.engines.settings import Settings

from .annealer import MeetingAnnealer, Prices, draw_heat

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
        self._board, self._rng = board, rng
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
            steps = least + each * sum(map(len, self._views[0].units.wanted))
            yield from descend(
                self._board, lambda: max(self._board.lower, floor), self._attempt, steps
            )

    def _attempt(self, dinners: int, steps: int) -> Work[None]:
        rng, later = self._rng, dinners - self._rules.held
        view = choose_view([one for one in self._views if one.dinners <= later], rng)
        units, fresh = view.units, rng.random() < 0.5
        if fresh and rng.random() < 0.5:
            units = form_groups(self._rules, view.grouping, dinners, rng)
        annealer = MeetingAnnealer(units, view.grouping.side, later)
        if fresh:
            annealer.start_at_random(rng)
        else:
            annealer.start_from(units.plan_of(self._board.schedule))
        yield 500 + 5 * annealer.meetings
        yield from repair_and_post(self._board, annealer, steps, rng, "meeting_search")


def choose_view(choices: list[View], rng: random.Random) -> View:
    """Each is a third as likely as the one before."""
    return rng.choices(choices, [3.0**-rank for rank in range(len(choices))])[0]


def _start(board: Board, settings: Settings, rng: random.Random) -> Run:
    return MeetingSearch(board, rng).run()


ENGINE = Engine(
    "meeting_search",
    _start,
    Shares(5, finding=6, refuting=2, further=1),
    compiled=True,
    plain=False,
    conditions=True,
)
