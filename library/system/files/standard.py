"""The standard streams, which may be closed, or lose their reader as under `head`."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, TextIO

from .streams import check_writable

_ESCAPE_SEQUENCES = 0x0004  # ENABLE_VIRTUAL_TERMINAL_PROCESSING


def prepare_standard_streams() -> None:
    _fill_closed_streams()
    if sys.platform != "win32":
        return
    for stream in (sys.stdout, sys.stderr):
        # Pipes and files get the bytes that they would on Linux, and not a code page that lacks
        # half of the guests' names.
        if isinstance(stream, io.TextIOWrapper) and not is_terminal(stream):
            encoding = stream.encoding if os.environ.get("PYTHONIOENCODING") else "utf-8"
            stream.reconfigure(encoding=encoding, errors=stream.errors, newline="\n")


def _fill_closed_streams() -> None:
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


def is_terminal(stream: TextIO | None) -> bool:
    """Whether it has a width, and understands escape sequences."""
    if stream is None or not stream.isatty() or sys.platform == "emscripten":
        return False
    if sys.platform == "win32":  # where NUL is a tty too, and a console has to be asked first
        import ctypes
        import msvcrt

        kernel32, mode = ctypes.WinDLL("kernel32"), ctypes.c_ulong()
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(
            kernel32.GetConsoleMode(handle, ctypes.byref(mode))
            and kernel32.SetConsoleMode(handle, mode.value | _ESCAPE_SEQUENCES)
        )
    return True


def write_to_terminal(text: str) -> None:
    """On standard error, and past the stream's lock, which a forked child would find taken."""
    if sys.platform == "win32":  # its console takes bytes for a code page
        print(text, end="", file=sys.stderr, flush=True)
    else:
        os.write(sys.stderr.fileno(), text.encode(sys.stderr.encoding, "backslashreplace"))


@contextmanager
def standard_output() -> Iterator[BinaryIO]:
    """A closed pipe ends the block quietly, and leaves the command its own exit code."""
    check_writable("-")
    try:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    except OSError as error:
        closed_on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
        if not (isinstance(error, BrokenPipeError) or closed_on_windows):
            raise
        discard_output()


def discard_output(stream: TextIO | None = None) -> None:
    """Otherwise Python would fail again as it exits, on what is still buffered."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), (stream or sys.stdout).fileno())
