"""What some platforms cannot do."""

import sys


def has_processes() -> bool:
    return sys.platform not in ("emscripten", "wasi")


def has_kissat() -> bool:
    """The Windows build in python-sat crashes on the smallest formulas."""
    return sys.platform != "win32"
