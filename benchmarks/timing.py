"""The time and memory of a whole command."""

import math
import os
import select
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

from bdp_sat.system.processes.modes.forked import end_with_parent

#: Seconds between two looks at the memory.
SAMPLE = 0.5


class Run(NamedTuple):
    output: bytes
    seconds: float
    #: Of all its processes together.
    cpu_seconds: float
    #: The most memory that any one of its processes held.
    megabytes: float
    #: The most that they were seen to hold together. A page that they share counts for each.
    total_megabytes: float
    #: Whether it was killed at the limit.
    stopped: bool


def run_command(command: Sequence[object], kill_after: float = math.inf) -> Run:
    started = time.perf_counter()
    process = subprocess.Popen(
        [str(word) for word in command],
        stdout=subprocess.PIPE,
        # Left over from a killed benchmark, it would slow the one that resumes.
        preexec_fn=lambda: end_with_parent(signal.SIGKILL),
    )
    assert process.stdout is not None
    chunks, total, stopped = [], 0, False
    with process.stdout as pipe:
        while True:
            left = math.inf if stopped else started + kill_after - time.perf_counter()
            if left <= 0:
                os.kill(process.pid, signal.SIGKILL)
                stopped = True
            elif not select.select([pipe], [], [], min(left, SAMPLE))[0]:
                total = max(total, _bytes_held(process.pid))
            elif chunk := os.read(pipe.fileno(), 2**20):
                chunks.append(chunk)
            else:
                break
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 10, 20) and not stopped:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    cpu, largest = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    return Run(b"".join(chunks), seconds, cpu, largest, max(largest, total / 2**20), stopped)


def _bytes_held(pid: int) -> int:
    total = 0
    with suppress(psutil.Error):
        first = psutil.Process(pid)
        for process in (first, *first.children(recursive=True)):
            with suppress(psutil.Error):
                total += process.memory_info().rss
    return total
