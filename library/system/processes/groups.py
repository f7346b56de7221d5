"""A program and all that it starts. They end together, and at the latest when we do."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from .signals import release_signals, signals_held

if sys.platform == "win32":
    from .windows_job import Job


class ProcessGroup:
    """Ctrl-C does not reach it. A `tidy` one ends by SIGTERM, where there is such a thing."""

    def __init__(self, words: Sequence[str], tidy: bool = False, **settings: Any) -> None:
        settings["stdin"] = subprocess.DEVNULL
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
            self.process = subprocess.Popen(words, creationflags=flags, **settings)
            self._job = Job(self.process.pid)
        else:
            self._signal = signal.SIGTERM if tidy else signal.SIGKILL
            with signals_held(signal.SIGTERM, signal.SIGINT):  # until the guard stands
                self.process = subprocess.Popen(
                    words, start_new_session=True, preexec_fn=release_signals, **settings
                )
                self._guard = _guard(self.process.pid, self._signal)

    def end(self) -> int:
        """Returns the program's exit code."""
        if sys.platform == "win32":
            self._job.end()
            self.process.kill()
        else:
            with suppress(ProcessLookupError, PermissionError):  # macOS's word for zombies only
                os.killpg(self.process.pid, self._signal)
            with self._guard:
                self._guard.kill()
        return self.process.wait()


def _guard(group: int, stop_signal: signal.Signals) -> "subprocess.Popen[bytes]":
    """A shell that ends the group when its input closes, as it does even if we are killed.

    A thread in the child could not do that while a solver holds the GIL.
    """
    script = f"read line; kill -s {stop_signal.name.removeprefix('SIG')} -- -{group}"
    return subprocess.Popen(
        ["/bin/sh", "-c", script],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
