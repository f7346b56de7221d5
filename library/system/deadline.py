"""A point in time by which work must end."""

import math
import time

from bdp_sat.errors import InputError


class Deadline:
    """`Deadline(None)` never expires."""

    def __init__(self, seconds: float | None) -> None:
        if seconds is not None and not seconds >= 0:
            raise InputError(f"the time limit must be at least 0 seconds, not {seconds!r}")
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    def remaining(self) -> float:
        return max(0.0, self._end - time.monotonic())

    def expired(self) -> bool:
        return time.monotonic() >= self._end
