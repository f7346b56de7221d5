"""Engines taking turns on one board, by the work that they have done."""

import random
from collections.abc import Iterable

from bdp_sat.search.kernel.library import kernel_path

from .board import Board, Run
from .engine import Engine
from .goals import GOALS
from .race import share_work
from .settings import Settings


def take_turns(
    engines: Iterable[Engine], column: int, board: Board, settings: Settings, rng: random.Random
) -> Run:
    """`column` chooses among each engine's shares. It ends when none has anything left to try."""
    runs = []
    for engine in engines:
        share = engine.shares[column]
        suits = engine.suits(board.instance, board.dinners)
        usable = share and suits and not (engine.compiled and kernel_path() is None)
        if usable and (run := engine.start(board, settings, rng)) is not None:
            runs.append(
                (_while_needed(engine, board, run), share * engine.promise(board, settings))
            )
    yield from share_work(runs)


def _while_needed(engine: Engine, board: Board, run: Run) -> Run:
    """A better plan in an earlier goal can open its own goals again."""
    needed = set(GOALS[: GOALS.index(engine.goals[-1]) + 1])
    for work in run:
        yield work
        if needed.isdisjoint(board.open_goals):
            return
