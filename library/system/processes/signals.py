"""Holding signals back, and cleaning up when the process is told to end."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

_TERMINATING = [one for one in signal.Signals if one.name in ("SIGTERM", "SIGHUP", "SIGBREAK")]


@contextmanager
def signals_held(*numbers: int) -> Iterator[None]:
    """These, or else all, wait until the block ends. A thread or child started in it inherits that.

    Where there are no masks, signals go to the main thread alone anyway.
    """
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, numbers or signal.valid_signals())
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def release_signals() -> None:
    """For a child that is about to become another program."""
    signal.pthread_sigmask(signal.SIG_SETMASK, ())


def ignore_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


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
            for number in _TERMINATING:
                if signal.getsignal(number) == signal.SIG_DFL:
                    signal.signal(number, unwind)
                    taken.append(number)
        yield
    finally:
        for one in taken:
            signal.signal(one, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
