"""Engines taking turns on one board, by the work that they have done."""

import random
from collections.abc import Iterable

from bdp_sat.search.kernel.library import kernel_path

from .board import Board, Run
from .engine import Engine
from .race import share_work
from .settings import Settings


def take_turns(
    engines: Iterable[Engine], column: int, board: Board, settings: Settings, rng: random.Random
) -> Run:
    """`column` chooses among each engine's shares. It ends when none has anything left to try."""
    runs = []
    for engine in engines:
        share = engine.shares[column]
        suits = engine.suits(board.instance, fixed_dinners=board.booking is not None)
        usable = share and suits and not (engine.compiled and kernel_path() is None)
        if usable and (run := engine.start(board, settings, rng)) is not None:
            runs.append((run, share * engine.promise(board, settings)))
    yield from share_work(runs)
