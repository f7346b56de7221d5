"""Which number of dinners a local search tries next, and for how long."""

from collections.abc import Callable

from bdp_sat.search import tuning

from .board import Board, Run, Work

#: Tries to post a schedule of so many dinners within so many steps.
Attempt = Callable[[int, int], Work[None]]


def descend(board: Board, floor: Callable[[], int], attempt: Attempt, steps: int) -> Run:
    """Each round aims at the floor, which is usually right, then walks down from the best."""
    while floor() < board.upper:
        yield from attempt(floor(), steps)
        stride = 1
        while stride and floor() < board.upper - 1:
            target = max(floor() + 1, board.upper - stride)
            yield from attempt(target, steps)
            stride = 2 * stride if board.upper <= target else stride // 4
        steps = int(steps * tuning.DESCENT_GROWTH)
