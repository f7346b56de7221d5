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
    suppliers, groups = board.instance.suppliers, board.instance.groups
    if max(suppliers, groups) > tuning.ORBITS_MAX_SIDE:
        return None
    # On small instances, translations alone leave a search small enough.
    size = min(1, suppliers * groups / tuning.ORBITS_FULL_SHARE_MEETINGS)
    return share_work(
        [
            (race_regular_layouts(board, rng), 1),
            (race_random_layouts(board, rng), tuning.ORBITS_RANDOM_SHARE * size),
        ]
    )


ENGINE = Engine(NAME, _start, Shares(8, finding=16, refuting=10, further=2), compiled=True)
