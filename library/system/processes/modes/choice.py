"""Which way workers run here."""

import os
import sys

from bdp_sat.errors import InputError
from bdp_sat.system.abilities import has_processes

MODES = ("fork", "spawn", "inline")


def worker_mode() -> str:
    """The quickest that is safe on this platform, unless BDP_SAT_WORKERS names another."""
    asked = os.environ.get("BDP_SAT_WORKERS")
    if not has_processes():
        possible = ["inline"]
    elif sys.platform == "linux":
        possible = ["fork", "spawn", "inline"]
    else:  # the system libraries of macOS may crash in a forked child
        possible = ["spawn", "inline"]
    if not asked:
        return possible[0]
    if asked not in MODES:
        raise InputError(f"BDP_SAT_WORKERS must be fork, spawn or inline, not {asked!r}")
    if asked not in possible:
        others = " or ".join(possible)
        raise InputError(f"BDP_SAT_WORKERS cannot be {asked} on this platform: use {others}")
    return asked
