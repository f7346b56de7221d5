"""A worker forked directly: that costs a millisecond, and works inside a daemon process too."""

import ctypes
import os
import signal
import threading
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import NoReturn

from bdp_sat.system.processes.signals import signals_held

from .child import ChildWorker, serve
from .worker import Handler

_PR_SET_PDEATHSIG = 1
# Keeps another thread's child from inheriting our child's end of the pipe.
_FORKING = threading.RLock()


class ForkedWorker(ChildWorker):
    def __init__(self, handler: Handler, tidy: bool) -> None:
        self._tidy = tidy
        self._stop_signal = signal.SIGTERM if tidy else signal.SIGKILL
        parent = os.getpid()
        # The child keeps SIGINT blocked: Ctrl-C is for the parent to handle.
        with signals_held(signal.SIGINT), _FORKING:
            self._connection, child_end = Pipe()
            self._pid = os.fork()
            if self._pid == 0:
                self._be_child(handler, child_end, parent)
            child_end.close()

    def _be_child(self, handler: Handler, connection: Connection, parent: int) -> NoReturn:
        try:
            self._connection.close()
            signal.set_wakeup_fd(-1)  # an event loop of the parent must not hear our signals
            if self._tidy:  # so that a signal to our whole group leaves it alive to clean up
                os.setpgid(0, 0)
            end_with_parent(self._stop_signal)
            if os.getppid() == parent:
                serve(handler, connection, self._tidy)
        finally:
            os._exit(1)  # never return into the parent's stack or run its exit handlers

    def _end(self) -> int:
        with suppress(ProcessLookupError, ChildProcessError):  # the host program reaped it
            os.kill(self._pid, self._stop_signal)
            return os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
        return 0


def end_with_parent(stop_signal: int) -> None:
    """Have Linux send this process a signal when its parent dies."""
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(stop_signal))
