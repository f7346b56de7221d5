"""The standard streams, which may be closed, or lose their reader as under `head`."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, TextIO

from bdp_sat.system.files.streams import check_writable


def fill_closed_streams() -> None:
    """Occupy each closed descriptor, so that no file of ours takes its number.

    Input and output are opened the wrong way round: using one is still an error.
    """
    for name, access, mode in (
        ("stdin", os.O_WRONLY, "r"),
        ("stdout", os.O_RDONLY, "w"),
        ("stderr", os.O_WRONLY, "w"),
    ):
        if getattr(sys, name) is None:
            descriptor = os.open(os.devnull, access)  # the lowest free number, which is its own
            setattr(sys, name, os.fdopen(descriptor, mode, errors="replace", closefd=False))


@contextmanager
def standard_output() -> Iterator[BinaryIO]:
    """A closed pipe ends the block quietly, and leaves the command its own exit code."""
    check_writable("-")
    try:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        discard_output()


def discard_output(stream: TextIO | None = None) -> None:
    """Otherwise Python would fail again as it exits, on what is still buffered."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), (stream or sys.stdout).fileno())
