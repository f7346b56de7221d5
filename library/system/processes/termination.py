"""Cleaning up when the process is told to end."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """SIGTERM and SIGHUP leave the block through its `finally` clauses, and then end us."""
    received: list[int] = []
    taken: list[int] = []

    def unwind(number: int, frame: object) -> NoReturn:
        received.append(number)
        for one in taken:
            signal.signal(one, signal.SIG_IGN)
        raise SystemExit(128 + number)

    try:
        with suppress(ValueError):  # only the main thread may handle signals
            for number in (signal.SIGTERM, signal.SIGHUP):
                if signal.getsignal(number) == signal.SIG_DFL:
                    signal.signal(number, unwind)
                    taken.append(number)
        yield
    finally:
        for one in taken:
            signal.signal(one, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
