"""A worker in the calling process. It works while we wait for it, until a late `checkpoint`."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Self

from bdp_sat.system.deadline import Deadline, enforcing
from bdp_sat.system.processes.signals import unwinding_on_termination

from .worker import Handler, Listener, Outcome, Worker, answer


class InlineWorker(Worker):
    def __init__(self, handler: Handler, tidy: bool) -> None:
        self._handler, self._tidy = handler, tidy
        self._request: object = None

    def send(self, request: object) -> None:
        self._request = request

    @classmethod
    def ready(cls, workers: Sequence[Self], deadline: Deadline) -> Sequence[Self]:
        return workers[:1]  # it has waited longest

    def receive(self, deadline: Deadline, on_progress: Listener | None) -> Outcome | None:
        outcome = None
        tidying = unwinding_on_termination() if self._tidy else nullcontext()
        with tidying, _ctrl_c_left_to_python(), enforcing(deadline):
            outcome = answer(self._handler, self._request, on_progress)
        return outcome

    def stop(self) -> None:
        """It only runs inside `receive`."""


@contextmanager
def _ctrl_c_left_to_python() -> Iterator[None]:
    """In the main thread python-sat takes Ctrl-C, and jumps out of a solver that is then broken."""
    from pysat._utils import MainThread

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    check, MainThread.check = MainThread.check, staticmethod(lambda: False)
    try:
        yield
    finally:
        MainThread.check = staticmethod(check)
