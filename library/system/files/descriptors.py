"""Paths that name an open descriptor, such as `-` and /dev/stdout."""

import os
import re
import sys
from pathlib import Path

_DESCRIPTOR_FOLDER = re.compile(r"/dev/fd|/proc/(\d+)(?:/task/\d+)?/fd")
_MAX_LINKS = 40


def descriptor_of(path: str | Path) -> int | None:
    """Opening such a path anew would empty the file behind it, which `>>` must keep."""
    if path == "-":
        return 1
    current = os.fspath(path)
    for _ in range(_MAX_LINKS):
        folder, name = os.path.split(current)
        match = _DESCRIPTOR_FOLDER.fullmatch(os.path.realpath(folder))
        if match and match[1] in (None, str(os.getpid())) and re.fullmatch("[0-9]{1,9}", name):
            return int(name)
        if not os.path.islink(current):
            break
        current = os.path.join(folder, os.readlink(current))
    return None


def is_open_for_writing(descriptor: int) -> bool:
    try:
        if sys.platform in ("win32", "emscripten", "wasi"):  # they only tell whether it is open
            return bool(os.fstat(descriptor))
        import fcntl

        return fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE != os.O_RDONLY
    except OSError:
        return False
