"""A worker in a child process: our end of its pipe, and its own."""

import gc
import os
import signal
import sys
from abc import abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any, NamedTuple, NoReturn, Self

from bdp_sat.system.deadline import Deadline

from .worker import Handler, Listener, Outcome, Worker, WorkerDiedError, answer, ending

# In seconds.
_LONGEST_WAIT = 0.2
_CLEANUP_WAIT = 0.5


class NewHandler(NamedTuple):
    handler: Handler | None


class ChildWorker(Worker):
    _connection: Any

    @abstractmethod
    def _end(self) -> int:
        """Stop the process, and return its exit code."""

    def send(self, request: object) -> None:
        with suppress(OSError):  # a dead child is reported by `receive`
            self._connection.send(request)

    @classmethod
    def ready(cls, workers: Sequence[Self], deadline: Deadline) -> Sequence[Self]:
        connections = [worker._connection for worker in workers]
        ready = wait(connections, min(deadline.remaining(), _LONGEST_WAIT))
        return [worker for worker in workers if worker._connection in ready]

    def receive(self, deadline: Deadline, on_progress: Listener | None) -> Outcome | None:
        try:
            message = self._connection.recv()
        except (EOFError, OSError):
            return Outcome(error=WorkerDiedError(f"a worker process {ending(self._close())}"))
        if isinstance(message, Outcome):
            return message
        if on_progress is not None:
            on_progress(message)
        return None

    def stop(self) -> None:
        if not self._connection.closed:
            self._close()

    def _close(self) -> int:
        with self._connection as connection:
            code = self._end()
            # Its own workers share its end of the pipe, which closes when the last has cleaned up.
            with suppress(OSError):
                while sys.platform != "win32" and connection.poll(_CLEANUP_WAIT):
                    if not os.read(connection.fileno(), 65536):
                        break
        return code


def serve(handler: Handler | None, connection: Any, tidy: bool) -> NoReturn:
    """The child's life. It ends by a signal, or by an exception once the parent is gone."""
    signal.signal(signal.SIGTERM, _leave if tidy else signal.SIG_DFL)
    while True:
        if isinstance(request := connection.recv(), NewHandler):
            handler = request.handler
            if handler is None:
                gc.collect()  # the last one may have held a solver
            continue
        assert handler is not None
        outcome = answer(handler, request, connection.send)
        try:
            connection.send(outcome)
        except Exception as error:  # such as no memory to pickle it in
            connection.send(Outcome(error=WorkerDiedError(f"a worker process failed: {error!r}")))


def _leave(signal_number: int, frame: object) -> NoReturn:
    signal.signal(signal_number, signal.SIG_IGN)  # a second one must not cut the clean-up short
    raise SystemExit
