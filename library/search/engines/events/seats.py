"""Local search for events, on single seats: only parties stay together."""

import random

from bdp_sat.designs.events.units import Units
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.descent import descend
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .meetings import post_completed
from .seat_annealer import Score, SeatAnnealer, draw_climates


class SeatSearch:
    def __init__(self, board: Board, units: Units, rng: random.Random) -> None:
        self._board, self._units, self._rng = board, units, rng

    def run(self) -> Run:
        yield 3_000  # fixed groups nearly always do, and are far quicker to search
        steps = 20_000 + 500 * min(self._units.rules.meetings, 2_000)
        yield from descend(self._board, lambda: self._board.lower, self._attempt, steps)

    def _attempt(self, dinners: int, steps: int) -> Work[None]:
        board, units, rng = self._board, self._units, self._rng
        annealer = SeatAnnealer(units, dinners - units.rules.held)
        if warm := rng.random() < 0.4:
            annealer.start_from(units.plan_of(board.schedule))
        yield 500 + units.rules.meetings + len(units) ** 2 / 20
        first, last = draw_climates(units, rng, warm)
        complete = yield from annealer.anneal(first, last, steps, rng, Score(0))
        if complete or dinners < board.upper - 1:
            post_completed(board, units, annealer.best_plan(), "seat_search")
            yield 10 * units.rules.meetings


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    if board.instance.is_plain and board.instance.max_customers_per_table == 1:
        return None  # there are no groups to split, so local_search does the same sooner
    rules = compile_rules(board.instance)
    units = Units(rules, rules.parties)
    return SeatSearch(board, units, rng).run() if SeatAnnealer.fits(units, board.upper) else None


ENGINE = Engine(
    "seat_search",
    _start,
    Shares(3, finding=2, refuting=4, further=1),
    compiled=True,
    conditions=True,
    promise=lambda board, settings: 0.4 if board.instance.is_plain else 1,
)
