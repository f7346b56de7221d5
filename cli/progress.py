"""Progress on standard error, shown only on a terminal."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

import click

from bdp_sat.system.files.standard import is_terminal, write_to_terminal
from bdp_sat.system.processes.signals import signals_held
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.text.wrapping import width_of

_CLEAR_LINE = "\r\x1b[K"
_TICK_SECONDS = 0.25


@contextmanager
def search_line(counted: str | None, time_limit: float | None) -> Iterator["SearchLine | None"]:
    """With nothing `counted`, it is about the cubes of one formula."""
    if not is_terminal(sys.stderr):
        yield None
        return
    line = SearchLine(counted and printable(counted), time_limit)
    try:
        yield line
    finally:
        line.close()


class SearchLine:
    """The search forks while the clock ticks, so drawing takes no lock that a child could need."""

    def __init__(self, counted: str | None, time_limit: float | None) -> None:
        self._counted = counted
        self._limit = f" of {_clock(time_limit)}" if time_limit else ""
        self._started = time.monotonic()
        self._interval: tuple[int, int] | None = None
        self._cubes = ""
        self._closed = threading.Event()
        self._ticker = threading.Thread(target=self._tick, daemon=True)
        # The thread inherits this mask, and so never takes a signal that the search holds back.
        with signals_held():
            self._ticker.start()

    def update(self, lower: int, upper: int) -> None:
        self._interval, self._cubes = (lower, upper), ""
        self._draw()

    def count_cubes(self, refuted: int, total: int) -> None:
        self._cubes = f"{refuted} of {total} cubes refuted, "
        self._draw()

    def close(self) -> None:
        self._closed.set()
        self._ticker.join()
        _write(_CLEAR_LINE)

    def _tick(self) -> None:
        while not self._closed.wait(_TICK_SECONDS):
            self._draw()

    def _draw(self) -> None:
        """The longest wording that fits, since a line that wraps cannot be cleared."""
        with suppress(OSError):
            room = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            _write(_CLEAR_LINE + next((s for s in self._wordings() if width_of(s) < room), ""))

    def _wordings(self) -> list[str]:
        clock = _clock(time.monotonic() - self._started)
        if self._counted is None:
            return [f"Solving: {self._cubes}{clock}{self._limit}", clock]
        if self._interval is None:
            return [f"Preparing a first plan, {clock}", clock]
        lower, upper = self._interval
        wide, narrow = f"between {lower} and {upper}", f"{lower}-{upper}"
        if lower == upper:
            wide = narrow = str(upper)
        hint = "Ctrl-C keeps the best plan"
        return [
            f"Searching: {wide} {self._counted}, {self._cubes}{clock}{self._limit}. {hint}",
            f"{narrow} {self._counted}, {self._cubes}{clock}{self._limit}. {hint}",
            f"{narrow}, {clock}. {hint}",
            f"{narrow}, {clock}",
        ]


def _clock(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    return (
        f"{minutes}:{rest:02}" if minutes < 60 else f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
    )


def _write(text: str) -> None:
    with suppress(OSError):  # a terminal that went away must not end the search
        write_to_terminal(text)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yields a function of the numbers done and wanted. The bar appears at its first call."""
    with ExitStack() as stack:
        bar = None

        def advance(done: int, total: int) -> None:
            nonlocal bar
            if bar is None:
                hidden = not is_terminal(sys.stderr)
                bar = stack.enter_context(
                    click.progressbar(
                        length=total, label=label, hidden=hidden, show_pos=True, file=sys.stderr
                    )
                )
            bar.update(done - bar.pos)

        yield advance
