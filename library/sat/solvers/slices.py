"""Keeping a bundled solver to its deadline in an inline worker, which nothing can kill."""

import math
import time
from collections.abc import Callable

from bdp_sat.system.deadline import checkpoint, enforced_seconds

#: Runs for so many conflicts, or for None to the end. Satisfiable or not; None if still open.
Run = Callable[[int | None], bool | None]

_SLICE_MICROSECONDS = 300_000
_FIRST_RESTART = 2_000  # conflicts


def run_in_slices(run: Run, conflicts: int | None, clauses: int) -> bool | None:
    """For a solver that goes on after a pause. Slices are counted, so that a run repeats."""
    if enforced_seconds() is None:
        return run(conflicts)
    piece = max(int(_SLICE_MICROSECONDS / (20 + clauses / 600)), 100)
    left = math.inf if conflicts is None else conflicts
    while True:
        checkpoint()
        if (answer := run(int(min(piece, left)))) is not None or left <= piece:
            return answer
        left -= piece


def run_with_restarts(run_afresh: Run, conflicts: int | None) -> bool | None:
    """For Kissat, which cannot pause. Each try has more conflicts, if they fit the time left."""
    if enforced_seconds() is None:
        return run_afresh(conflicts)
    most, budget = math.inf if conflicts is None else conflicts, _FIRST_RESTART
    while True:
        checkpoint()
        started = time.monotonic()
        if (answer := run_afresh(int(min(budget, most)))) is not None or budget >= most:
            return answer
        # Later conflicts take longer, so only half of the time is counted on.
        fitting = budget * (enforced_seconds() or 0) / max(2 * (time.monotonic() - started), 1e-3)
        budget = max(int(min(4 * budget, fitting)), 100)
