"""SAT on grouped and rotated formulas. It finds schedules, and never raises the lower bound."""

import random
from collections.abc import Callable, Iterator
from functools import partial

from bdp_sat.designs.algebra.symmetry import Shape
from bdp_sat.encoder.rotation import Rotation
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.sat.solvers.bundled import LoadedSolver
from bdp_sat.search.engines.board import Board, Found, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.plain.symmetry.starters import StarterSearch, symmetries
from bdp_sat.search.engines.settings import Settings

from .probes import run_sliced

_FIRST_CONFLICTS = 3_000
_ROTATIONS_A_ROUND = 4


def _search(
    specs: Callable[[Board, int], Iterator[FormulaSpec]],
    board: Board,
    settings: Settings,
    rng: random.Random,
) -> Run:
    """Each round doubles the budget, and takes in more rotations, the largest first."""
    refuted: set[FormulaSpec] = set()
    conflicts, width = _FIRST_CONFLICTS, _ROTATIONS_A_ROUND
    while board.grouped_floor < board.upper:
        chosen: list[FormulaSpec] = []
        for dinners in sorted({board.grouped_floor, board.upper - 1}):
            fitting = [
                spec
                for spec in specs(board, dinners)
                if spec not in refuted and estimate_clauses(spec) <= settings.clause_limit
            ]
            chosen += fitting[:width]
        if not chosen:
            return
        for spec in chosen:
            yield 1000 + 4.0 * estimate_clauses(spec)
            if not board.grouped_floor <= spec.dinners < board.upper:
                continue
            solver = LoadedSolver(spec)
            satisfiable = yield from run_sliced(board, solver, conflicts)
            if satisfiable:
                board.post(Found(solver.schedule(), spec.method))
            elif satisfiable is False:
                refuted.add(spec)
                if spec.rotation is None:
                    board.grouped_lower = spec.dinners + 1
            solver.close()
        conflicts, width = 2 * conflicts, width + _ROTATIONS_A_ROUND


def _grouped(board: Board, dinners: int) -> Iterator[FormulaSpec]:
    if board.instance.max_customers_per_table > 1:  # otherwise this is the exact formula
        yield FormulaSpec(board.instance, dinners, grouped=True)


def _rotated(board: Board, dinners: int) -> Iterator[FormulaSpec]:
    instance = board.instance
    t, s, _, sigma, _ = instance.parameters
    shape = Shape(s, instance.groups, dinners)
    for symmetry in symmetries(shape):
        if len(symmetry.moduli) == 1 and StarterSearch(symmetry, shape, sigma, t).passes_counts():
            rotation = Rotation(symmetry.order, symmetry.fixed)
            yield FormulaSpec(instance, dinners, grouped=True, rotation=rotation)


GROUPED = Engine("sat_grouped", partial(_search, _grouped), Shares(0.5, refuting=0.5))
ROTATED = Engine("sat_rotation", partial(_search, _rotated), Shares(0.5, refuting=0.5))
