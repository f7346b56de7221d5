"""The search under a symmetry: races among the regular layouts, and among random ones."""

import random

from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.race import share_work
from bdp_sat.search.engines.settings import Settings

from .contender import NAME
from .drawn import race_random_layouts
from .regular import race_regular_layouts


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    if max(board.instance.suppliers, board.instance.groups) > tuning.ORBITS_MAX_SIDE:
        return None
    regular, drawn = race_regular_layouts(board, rng), race_random_layouts(board, rng)
    return share_work([(regular, 1), (drawn, _random_share(board))])


def _random_share(board: Board) -> float:
    """On small instances, translations alone leave a search small enough."""
    meetings = board.instance.suppliers * board.instance.groups
    return tuning.ORBITS_RANDOM_SHARE * min(1, meetings / tuning.ORBITS_FULL_SHARE_MEETINGS)


ENGINE = Engine(
    NAME,
    _start,
    Shares(3.5, finding=8, refuting=4, further=1),
    compiled=True,
    promise=lambda board, settings: 1 + _random_share(board),
)
