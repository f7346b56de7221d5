"""What all workers have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple, Self

from bdp_sat.errors import BdpError, SolverError
from bdp_sat.system.deadline import Deadline

Handler = Callable[[Any], Any]
Listener = Callable[[int], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


class WorkerDiedError(SolverError):
    """The worker crashed, or something else killed it."""


class Outcome(NamedTuple):
    reply: Any = None
    error: BdpError | None = None


class Worker(ABC):
    """Answers each request with `handler(request)`. The handler keeps its state between them.

    A `tidy` worker is stopped by an exception in its handler, which can then clean up.
    """

    @abstractmethod
    def __init__(self, handler: Handler, tidy: bool) -> None: ...

    @classmethod
    def start(cls, handler: Handler, tidy: bool) -> "Worker":
        return cls(handler, tidy)

    @abstractmethod
    def send(self, request: object) -> None: ...

    @classmethod
    @abstractmethod
    def ready(cls, workers: Sequence[Self], deadline: Deadline) -> Sequence[Self]:
        """Those that are worth a `receive` now. It waits for a moment at most."""

    @abstractmethod
    def receive(self, deadline: Deadline, on_progress: Listener | None) -> Outcome | None:
        """None if there is no outcome yet."""

    @abstractmethod
    def stop(self) -> None: ...

    def release(self) -> None:
        """It is idle, and no longer needed. One that is slow to start may be kept as a spare."""
        self.stop()

    @classmethod
    def stop_spares(cls) -> None:
        return


def ending(code: int) -> str:
    return f"died of signal {-code}" if code < 0 else f"exited with code {code}"


def report_progress(percent: int) -> None:
    """In a worker: tell the `on_progress` of whoever waits for it."""
    if (listener := _listener.get()) is not None:
        listener(percent)


def answer(handler: Handler, request: object, on_progress: Listener | None) -> Outcome:
    token = _listener.set(on_progress)
    try:
        return Outcome(handler(request))
    except BdpError as error:
        return Outcome(error=error)
    except Exception as error:
        return Outcome(error=WorkerDiedError(f"a worker process failed: {error!r}"))
    finally:
        _listener.reset(token)
