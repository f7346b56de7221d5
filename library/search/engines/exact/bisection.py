"""Binary search on the exact formula, for the fewest dinners."""

import random

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .choice import choices, promise
from .probes import Prober
from .questions import Question


class ExactSearch:
    """Each round is a binary search in which a call has a budget, and each doubles the budget.

    A call that runs out sends the search upward, where schedules are easier to find.
    """

    def __init__(self, board: Board, settings: Settings) -> None:
        self._board, self._settings = board, settings
        self._prober = Prober(board, settings)

    def run(self) -> Run:
        board, conflicts = self._board, tuning.SAT_FIRST_CONFLICTS
        while self._fits(board.lower):
            asked: list[FormulaSpec] = []
            low = board.lower
            while (low := max(low, board.lower)) < board.upper:
                middle = (low + board.upper - 1) // 2
                while middle > low and not self._fits(middle):
                    middle = (low + middle) // 2
                if not self._fits(middle):
                    break
                asked += yield from self._probe(middle, conflicts)
                low = low if board.upper <= middle else middle + 1
            if all(spec.dinners != board.lower for spec in asked):
                asked += yield from self._probe(board.lower, conflicts)
            self._prober.keep_only(asked)
            conflicts *= 2

    def _fits(self, dinners: int) -> bool:
        board = self._board
        return dinners < board.upper and bool(choices(self._settings, board.instance, dinners))

    def _probe(self, dinners: int, conflicts: int) -> Work[list[FormulaSpec]]:
        """Share the budget among the encodings, and return the formulas that were asked."""
        asked = []
        for spec, part in choices(self._settings, self._board.instance, dinners):
            if self._board.is_open(dinners):
                yield from self._prober.probe(
                    Question.on_first_goal(self._board, spec), int(conflicts * part)
                )
                asked.append(spec)
        return asked


def _start(board: Board, settings: Settings, rng: random.Random) -> Run:
    return ExactSearch(board, settings).run()


def _promise(board: Board, settings: Settings) -> float:
    return promise(settings, board.instance, board.lower)


ENGINE = Engine("sat", _start, Shares(12, refuting=25), conditions=True, promise=_promise)
