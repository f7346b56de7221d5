"""The exact formula with a limit on the missed meetings, for a fixed number of dinners."""

import random
from dataclasses import replace

from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .probes import FIRST_CONFLICTS, Prober

# It has its full share up to this size. Few larger formulas are ever decided.
_PROMISING_CLAUSES = 12_000


def _spec(board: Board, settings: Settings, max_missed: int) -> FormulaSpec:
    spec = settings.exact_spec(board.instance, board.upper)
    return replace(spec, max_missed=max_missed)


def _search(board: Board, settings: Settings, rng: random.Random) -> Run:
    """Each round asks at both ends of the interval and in its middle, and doubles the budget."""
    prober, conflicts = Prober(board, settings), FIRST_CONFLICTS
    while "missed_weight" in board.open_goals:
        before = low, high = board.bound("missed_weight"), board.score.missed_weight
        limits = dict.fromkeys([(low + high - 1) // 2, high - 1, low])
        specs = [_spec(board, settings, limit) for limit in limits]
        specs = [spec for spec in specs if estimate_clauses(spec) <= settings.clause_limit]
        if not specs:
            return
        prober.keep_only(specs)
        for spec in specs:
            yield from prober.probe(spec, conflicts)
        if (board.bound("missed_weight"), board.score.missed_weight) == before:
            conflicts *= 2


def _promise(board: Board, settings: Settings) -> float:
    clauses = estimate_clauses(_spec(board, settings, board.bound("missed_weight")))
    return max(min(_PROMISING_CLAUSES / (clauses + 1), 1) ** 2, 0.004)


ENGINE = Engine(
    "sat",
    _search,
    Shares(8, refuting=20),
    conditions=True,
    goals=("missed_weight",),
    promise=_promise,
)
