"""Workers, which can be stopped at a deadline and never outlive us.

A solver holds the GIL and mishandles Ctrl-C, so all solving happens in one of these. What goes to
a worker must pickle, and is not changed afterwards: an inline worker gets the object itself.
"""

from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack
from functools import partial
from typing import Generic, Self, TypeVar

from bdp_sat.system.deadline import Deadline, checkpoint

from .modes.choice import worker_mode
from .modes.worker import Listener, Worker
from .modes.worker import WorkerDiedError as WorkerDiedError
from .modes.worker import report_progress as report_progress

Key = TypeVar("Key")
Request = TypeVar("Request")
Reply = TypeVar("Reply")


class Pool(Generic[Key, Request, Reply]):
    """Workers, each under a key of the caller's choice. All stop when the `with` block ends."""

    def __init__(self) -> None:
        self._kind = _worker_class()
        self._workers: dict[Key, Worker] = {}
        #: Those that owe a reply, the oldest first.
        self._busy: dict[Worker, Key] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with ExitStack() as stack:  # a second Ctrl-C must not spare the rest
            stack.callback(self._kind.stop_spares)
            for key in self._workers:
                stack.callback(self.stop, key)

    def __contains__(self, key: Key) -> bool:
        return key in self._workers

    def start(self, key: Key, handler: Callable[[Request], Reply], tidy: bool = False) -> None:
        """It answers each request with `handler(request)`, and keeps its state between them.

        If `tidy`, it is stopped by an exception in the handler, which can then clean up.
        """
        self._workers[key] = self._kind.start(handler, tidy)

    def send(self, key: Key, request: Request) -> None:
        self._busy[self._workers[key]] = key
        self._workers[key].send(request)

    def stop(self, key: Key) -> None:
        if (worker := self._workers.pop(key, None)) in self._busy:
            del self._busy[worker]
            worker.stop()
        elif worker is not None:
            worker.release()

    def replies(
        self, deadline: Deadline, on_progress: Listener | None = None
    ) -> Iterator[tuple[Key, Reply | WorkerDiedError]]:
        """Until none is owed, or the deadline passes. Workers may be started and sent to meanwhile.

        One that has died is stopped. Any other `BdpError` of a handler is raised here.
        """
        while self._busy and not deadline.expired():
            checkpoint()
            for worker in self._kind.ready(list(self._busy), deadline):
                if worker in self._busy and (outcome := worker.receive(deadline, on_progress)):
                    key = self._busy.pop(worker)
                    if isinstance(outcome.error, WorkerDiedError):
                        self._workers.pop(key).stop()
                        yield key, outcome.error
                    elif outcome.error is not None:
                        raise outcome.error
                    else:
                        yield key, outcome.reply


def run_until(
    deadline: Deadline,
    task: Callable[[], Reply],
    *,
    tidy: bool = False,
    on_progress: Listener | None = None,
) -> Reply | None:
    """Run `task` in a worker. None means that the deadline passed first.

    `on_progress` hears what the task gives to `report_progress`.
    """
    with Pool[None, None, Reply]() as pool:
        pool.start(None, partial(_call, task), tidy)
        pool.send(None, None)
        for _, reply in pool.replies(deadline, on_progress):
            if isinstance(reply, WorkerDiedError):
                raise reply
            return reply
    return None


def run_all(
    function: Callable[[Request], Reply], tasks: Iterator[Request], jobs: int, tries: int = 1
) -> Generator[tuple[Request, Reply | WorkerDiedError], None, None]:
    """Each task with its reply, or with the last death of its `tries` workers.

    A task is drawn only when a worker is free, and after the replies so far have been taken.
    """
    #: Each worker's task, and the tries that are left for it.
    running: dict[int, tuple[Request, int]] = {}

    def give(number: int, task: Request | None, tries_left: int) -> None:
        if task is not None:
            if number not in pool:
                pool.start(number, function)
            running[number] = task, tries_left
            pool.send(number, task)

    with Pool[int, Request, Reply]() as pool:
        for number in range(jobs):
            give(number, next(tasks, None), tries)
        for number, reply in pool.replies(Deadline(None)):
            task, tries_left = running.pop(number)
            if isinstance(reply, WorkerDiedError) and tries_left > 1:
                give(number, task, tries_left - 1)
            else:
                yield task, reply
                give(number, next(tasks, None), tries)


def _call(task: Callable[[], Reply], request: None) -> Reply:
    return task()


def _worker_class() -> type[Worker]:
    """Each imports only on a platform that has what it needs."""
    mode = worker_mode()
    if mode == "fork":
        from .modes.forked import ForkedWorker

        return ForkedWorker
    if mode == "spawn":
        from .modes.spawned import SpawnedWorker

        return SpawnedWorker
    from .modes.inline import InlineWorker

    return InlineWorker
