"""Child processes that can be killed at any moment and never outlive their parent.

A solver holds the GIL and mishandles Ctrl-C, so all solving happens in one of these.
They are forked directly: that costs a millisecond, and works inside a daemon process too.
"""

import ctypes
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, Generic, NoReturn, TypeVar

from bdp_sat.errors import BdpError, SolverError
from bdp_sat.system.deadline import Deadline

Request = TypeVar("Request")
Reply = TypeVar("Reply")

_PR_SET_PDEATHSIG = 1
_LONGEST_WAIT = 3600.0
_CLEANUP_WAIT = 0.5
_TICK = 0.2
# Keeps another thread's child from inheriting our child's end of the pipe.
_FORKING = threading.RLock()


class WorkerDiedError(SolverError):
    """The child crashed, or something else killed it."""


class Worker(Generic[Request, Reply]):
    """A child that answers each request with `handler(request)`, keeping its state between them.

    The child gets `stop_signal` from `stop()` and, on Linux, when its parent dies.
    With SIGTERM the handler is left by SystemExit, so that it can clean up.
    """

    def __init__(
        self,
        handler: Callable[[Request], Reply],
        stop_signal: signal.Signals = signal.SIGKILL,
    ) -> None:
        self._stop_signal = stop_signal
        parent = os.getpid()
        # The child keeps SIGINT blocked: Ctrl-C is for the parent to handle.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            with _FORKING:
                self.connection, child_end = Pipe()
                self._pid: int | None = os.fork()
                if self._pid == 0:
                    self.connection.close()
                    _serve(handler, child_end, parent, stop_signal)
                child_end.close()
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def send(self, request: Request) -> None:
        with suppress(OSError):  # a dead child is reported by `receive`
            self.connection.send(request)

    def receive(self) -> Reply:
        """Wait for the reply. An error raised by the handler is raised here."""
        try:
            reply, error = self.connection.recv()
        except (EOFError, OSError):
            raise WorkerDiedError(f"a worker process {self._stop()}") from None
        if error is not None:
            raise error
        return reply  # type: ignore[no-any-return]

    def stop(self) -> None:
        self._stop()

    def _stop(self) -> str:
        pid, self._pid = self._pid, None
        if pid is None:
            return "has ended"
        code = 0
        with suppress(ProcessLookupError, ChildProcessError):  # the host program reaped it
            os.kill(pid, self._stop_signal)
            code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        # Its own workers share its end of the pipe, which closes when the last has cleaned up.
        with suppress(OSError):
            while self.connection.poll(_CLEANUP_WAIT) and os.read(self.connection.fileno(), 65536):
                pass
        self.connection.close()
        return f"died of signal {-code}" if code < 0 else f"exited with code {code}"


def wait_for(workers: Sequence[Worker[Any, Any]], deadline: Deadline) -> list[Worker[Any, Any]]:
    """The workers that have replied or died; none if the deadline passes first."""
    connections = [worker.connection for worker in workers]
    while True:
        ready = wait(connections, min(deadline.remaining(), _LONGEST_WAIT))
        if ready or deadline.expired():
            return [worker for worker in workers if worker.connection in ready]


def run_until(
    deadline: Deadline,
    task: Callable[[], Reply],
    stop_signal: signal.Signals = signal.SIGKILL,
    meanwhile: Callable[[], None] | None = None,
) -> Reply | None:
    """Run `task` in a child. None means that the deadline passed first.

    `meanwhile` is called here several times a second. If it raises, the child is stopped.
    """
    worker: Worker[None, Reply] = Worker(lambda _: task(), stop_signal)
    try:
        worker.send(None)
        while meanwhile is not None and deadline.remaining() > _TICK:
            if wait_for([worker], Deadline(_TICK)):
                break
            meanwhile()
        return worker.receive() if wait_for([worker], deadline) else None
    finally:
        worker.stop()


def end_with_parent(stop_signal: int) -> None:
    """Have Linux send this process a signal when its parent dies."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(stop_signal))


def _leave(signal_number: int, frame: object) -> NoReturn:
    signal.signal(signal_number, signal.SIG_IGN)  # a second one must not cut the clean-up short
    raise SystemExit


def _serve(
    handler: Callable[[Any], Any], connection: Connection, parent: int, stop_signal: int
) -> NoReturn:
    try:
        signal.set_wakeup_fd(-1)  # an event loop of the parent must not hear our signals
        signal.signal(signal.SIGTERM, _leave if stop_signal == signal.SIGTERM else signal.SIG_DFL)
        end_with_parent(stop_signal)
        while os.getppid() == parent:
            request = connection.recv()
            try:
                connection.send((handler(request), None))
            except BdpError as error:
                connection.send((None, error))
            except Exception as error:
                connection.send((None, WorkerDiedError(f"a worker process failed: {error!r}")))
    finally:
        os._exit(1)  # never return into the parent's stack or run its exit handlers
