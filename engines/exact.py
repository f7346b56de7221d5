"""Binary search on the exact formula, for the fewest dinners."""

import random

from ..encoder.size import estimate_clauses
from ..encoder.spec import FormulaSpec
from .board import Board, Run
from .engine import Engine, Shares
from .probes import FIRST_CONFLICTS, Prober
from .settings import Settings

# The exact formula has its full share up to these sizes. Few larger ones are ever decided.
_PROMISING_CLAUSES = 80_000
_PROMISING_SUPPLIERS = 12


class ExactSearch:
    """Each round is a binary search in which a call has a budget, and each doubles the budget.

    A call that runs out sends the search upward, where schedules are easier to find.
    """

    def __init__(self, board: Board, settings: Settings, max_clauses: int) -> None:
        self._board, self._settings, self._max_clauses = board, settings, max_clauses
        self._prober = Prober(board, settings)

    def run(self) -> Run:
        board, conflicts = self._board, FIRST_CONFLICTS
        while self._fits(board.lower):
            tried: set[int] = set()
            low = board.lower
            while (low := max(low, board.lower)) < board.upper:
                middle = (low + board.upper - 1) // 2
                while middle > low and not self._fits(middle):
                    middle = (low + middle) // 2
                if not self._fits(middle):
                    break
                tried.add(middle)
                yield from self._prober.probe(self._spec(middle), conflicts)
                low = low if board.upper <= middle else middle + 1
            if board.lower not in tried and self._fits(board.lower):
                tried.add(board.lower)
                yield from self._prober.probe(self._spec(board.lower), conflicts)
            self._prober.keep_only([self._spec(dinners) for dinners in tried])
            conflicts *= 2

    def _spec(self, dinners: int) -> FormulaSpec:
        return self._settings.exact_spec(self._board.instance, dinners)

    def _fits(self, dinners: int) -> bool:
        small = estimate_clauses(self._spec(dinners)) <= self._max_clauses
        return small and dinners < self._board.upper


def _start(board: Board, settings: Settings, rng: random.Random) -> Run:
    return ExactSearch(board, settings, settings.clause_limit).run()


def _promise(board: Board, settings: Settings) -> float:
    clauses = estimate_clauses(settings.exact_spec(board.instance, board.lower))
    few = _PROMISING_SUPPLIERS / board.instance.suppliers
    return max(min(_PROMISING_CLAUSES / clauses, few**2, 1) ** 2, 0.02)


ENGINE = Engine(_start, Shares(10, refuting=25), conditions=True, promise=_promise)
