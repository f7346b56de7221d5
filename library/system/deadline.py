"""A point in time by which work must end, and how work in this very process is held to it."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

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


class _OutOfTime(BaseException):
    """No `Exception`, so that only `enforcing` catches it."""


_enforced: ContextVar[tuple[Deadline, ...]] = ContextVar("enforced", default=())


@contextmanager
def enforcing(deadline: Deadline) -> Iterator[None]:
    """Leave the block at its first `checkpoint` after the deadline."""
    token = _enforced.set((*_enforced.get(), deadline))
    try:
        yield
    except _OutOfTime:
        if not deadline.expired():  # it is that of an outer block
            raise
    finally:
        _enforced.reset(token)


def checkpoint() -> None:
    """Long computations call this several times a second, since an inline worker cannot be killed.

    Outside `enforcing` it does nothing.
    """
    for deadline in _enforced.get():
        if deadline.expired():
            raise _OutOfTime


def enforced_seconds() -> float | None:
    """The time until `checkpoint` ends the work. None if it never does, as in a child process."""
    return min((deadline.remaining() for deadline in _enforced.get()), default=None)
