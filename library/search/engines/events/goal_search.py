"""Local search for every goal but the dinners, among the plans that are as long as the best."""

import random
from math import inf

from bdp_sat.problem.conditions.keys import MAX_GUESTS
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.goals import GOALS
from bdp_sat.search.engines.race import Race
from bdp_sat.search.engines.settings import Settings

from .groups.tactics import GroupTactics
from .seats.event import SeatEvent
from .seats.tactics import NAME, SeatTactics
from .tactic import Tactic


def _search(board: Board, settings: Settings, rng: random.Random) -> Run:
    event = SeatEvent(board.instance)
    while True:
        dinners = board.upper
        race = _race(board, event, settings, rng)
        while board.upper == dinners:
            race.rerank()
            if race and race[0].turn() < inf:
                yield from race.advance()
            elif "dinners" in board.open_goals:
                yield tuning.TACTIC_FIRST_WORK  # a shorter plan will have its own goals
            else:
                return


def _race(board: Board, event: SeatEvent, settings: Settings, rng: random.Random) -> Race[Tactic]:
    if not board.has_plan or board.upper == event.rules.held:
        return Race()
    seats = SeatTactics(board, event, rng) if event.fits(event.searched(board.upper)) else None
    if board.dinners is None or board.most_changed is not None:
        return Race(seats or ())
    return Race([*GroupTactics(board, event.units, seats, settings, rng), *(seats or ())])


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    if board.instance.suppliers + board.instance.customers > MAX_GUESTS:
        return None
    return _search(board, settings, rng)


ENGINE = Engine(
    NAME,
    _start,
    Shares(10, 10, 10, 10),
    compiled=True,
    conditions=True,
    goals=GOALS[1:],
    promise=lambda board, settings: 1 if board.dinners is not None else tuning.GOALS_OPEN_LENGTH,
)
