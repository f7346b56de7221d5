"""A lane is one worker process. It takes turns among its engines, by the work they have done."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..bounds.counting import best_lower_bound
from ..engines import exact
from ..engines.board import Board, Finding, Run
from ..engines.catalogue import ENGINES
from ..engines.engine import Shares
from ..engines.settings import Settings
from ..kernel.library import kernel_path
from ..problem.schedule import Schedule

_TURN_WORK = 20_000


class News(NamedTuple):
    lower: int
    #: Only if it is shorter than the one that the lane knows.
    schedule: Schedule | None


class Report(NamedTuple):
    findings: list[Finding]
    #: No engine of the lane has anything left to try.
    exhausted: bool


@dataclass
class _Runner:
    run: Run
    share: float
    work: float = 0


class Lane:
    def __init__(self, board: Board, settings: Settings, number: int, lanes: int) -> None:
        self._board, self._settings = board, settings
        self._rng = random.Random(f"{settings.seed} {number}")
        self._column = 0 if lanes == 1 else min(number + 1, len(Shares._fields) - 1)
        self._runners: list[_Runner] | None = None

    def __call__(self, news: News) -> Report:
        """Work for a moment, or until something is found."""
        board = self._board
        board.lower = max(board.lower, news.lower)
        if news.schedule is not None and len(news.schedule) < board.upper:
            board.schedule = news.schedule
        if self._runners is None:
            self._runners = list(self._start())
        board.findings, done = [], 0.0
        while self._runners and done < _TURN_WORK and not board.findings:
            runner = min(self._runners, key=lambda runner: runner.work / runner.share)
            work = next(runner.run, None)
            if work is None:
                self._runners.remove(runner)
            else:
                runner.work += work
                done += work
        return Report(board.findings, not self._runners)

    def _start(self) -> Iterator[_Runner]:
        board, settings = self._board, self._settings
        plain = board.instance.is_plain
        if plain and settings.method == "auto" and board.instance.max_customers_per_table > 1:
            board.grouped_lower = best_lower_bound(board.instance.grouped).value
        for engine in ENGINES if settings.method == "auto" else (exact.ENGINE,):
            share = engine.shares[self._column]
            suits = engine.plain if plain else engine.conditions
            if not share or not suits or (engine.compiled and kernel_path() is None):
                continue
            if (run := engine.start(board, settings, self._rng)) is not None:
                yield _Runner(run, share * engine.promise(board, settings))
