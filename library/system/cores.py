"""How many processes can run at once."""

import os
import sys
from math import ceil
from pathlib import Path

from bdp_sat.errors import InputError

from .processes.modes.choice import worker_mode

MAX_JOBS = 256


def check_jobs(jobs: int | None) -> None:
    """Refuses at once what would fail only when the first worker starts."""
    worker_mode()
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs must be from 1 to {MAX_JOBS}, not {jobs}")


def processes(jobs: int | None) -> int:
    """As many as were asked for, or else one for each core."""
    return jobs or min(available_cores(), MAX_JOBS)


def available_cores() -> int:
    if worker_mode() == "inline":
        return 1
    if sys.platform != "linux":
        return os.cpu_count() or 1
    cores = len(os.sched_getaffinity(0))
    return min(cores, cpu_quota() or cores)


def cpu_quota(root: Path = Path("/")) -> int | None:
    """The cores that a container may use: the tightest limit of our control group or one above."""
    mount = root / "sys/fs/cgroup"
    quotas = []
    for line in _text(root / "proc/self/cgroup").splitlines():
        controllers, _, path = line.partition(":")[2].partition(":")
        if controllers and "cpu" not in controllers.split(","):
            continue
        group = Path(path.lstrip("/"))
        quotas += [_quota(mount / controllers / level) for level in (group, *group.parents)]
    return min(filter(None, quotas), default=None)


def _quota(group: Path) -> int | None:
    names = ("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")  # version 2, then version 1
    words = " ".join(_text(group / name) for name in names).split()
    if len(words) != 2 or not all(word.isdigit() and int(word) for word in words):
        return None
    return ceil(int(words[0]) / int(words[1]))


def _text(path: Path) -> str:
    try:
        return path.read_text("ascii", "replace")
    except OSError:
        return ""
