"""Schedules with the customers in fixed groups, by the `itineraries` encoding.

Mixed company may need fewer dinners, so this never raises the lower bound.
"""

import random

from bdp_sat.encoder.itineraries.fit import itineraries_spec
from bdp_sat.encoder.size import clauses_at_once
from bdp_sat.sat.solvers.cases import CaseSolver
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings


def _search(board: Board, settings: Settings) -> Run:
    """From the fewest dinners upward, since a formula with more has far more itineraries."""
    while (dinners := board.grouped_floor) < board.upper:
        yield tuning.GROUPED_DELAY
        spec = itineraries_spec(board.instance, dinners, grouped=True)
        if spec is None or clauses_at_once(spec) > settings.clause_limit:
            return
        solver, satisfiable = CaseSolver(spec), None
        while satisfiable is None and board.grouped_floor <= dinners < board.upper:
            satisfiable = solver.run(tuning.GROUPED_SLICE)
            yield tuning.GROUPED_SLICE * tuning.GROUPED_CONFLICT_WORK
        if satisfiable:
            board.post_plan(solver.schedule(), spec.method)
        elif satisfiable is False:
            board.grouped_lower = max(board.grouped_lower, dinners + 1)
        solver.close()


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    """With one customer at a table, the exact engine has the same formula."""
    return _search(board, settings) if board.instance.max_customers_per_table > 1 else None


ENGINE = Engine("sat_grouped", _start, Shares(4, refuting=8))
