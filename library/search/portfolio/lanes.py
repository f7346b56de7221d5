"""A lane is one worker process, in which some engines take turns."""

import random
from typing import NamedTuple

from bdp_sat.bounds.counting import best_lower_bound
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Finding, Run
from bdp_sat.search.engines.catalogue import ENGINES
from bdp_sat.search.engines.engine import Shares
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.engines.turns import take_turns

#: What the other lanes have found since this one last heard.
News = list[Finding]


class Report(NamedTuple):
    findings: list[Finding]
    #: No engine of the lane has anything left to try.
    exhausted: bool


class Lane:
    def __init__(self, board: Board, settings: Settings, number: int, lanes: int) -> None:
        self._board, self._settings = board, settings
        self._rng = random.Random(f"{settings.seed} {number}")
        self._column = 0 if lanes == 1 else min(number + 1, len(Shares._fields) - 1)
        self._run: Run | None = None
        #: The work in all, and when the plan last got better.
        self._work = self._improved = 0.0
        self._score = board.score

    def __call__(self, news: News) -> Report:
        """Work for a moment, or until something is found."""
        board = self._board
        for finding in news:
            board.post(finding)
        self._run = self._run or self._start()
        board.findings, done = [], 0.0
        for work in self._run:
            done += work
            if self._has_lost_hope(work):
                break
            if done >= tuning.LANE_TURN_WORK or board.findings:
                return Report(board.findings, exhausted=False)
        return Report(board.findings, exhausted=True)

    def _has_lost_hope(self, work: float) -> bool:
        """Changes are never proved fewest, so they are not worth all of the time limit."""
        self._work += work
        if self._board.score != self._score:
            self._score, self._improved = self._board.score, self._work
        patience = max(tuning.CHANGES_PATIENCE, self._improved)
        return self._work > self._improved + patience and self._board.open_goals == ["changed"]

    def _start(self) -> Run:
        board, settings = self._board, self._settings
        instance = board.instance
        if settings.method != "sat" and instance.is_plain and instance.max_customers_per_table > 1:
            board.grouped_lower = best_lower_bound(instance.grouped).value
        engines = (engine for engine in ENGINES if settings.runs(engine.name))
        return take_turns(engines, self._column, board, settings, self._rng)
