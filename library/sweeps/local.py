"""Running a sweep's instances in worker processes on this machine."""

from collections.abc import Generator, Iterator
from importlib import import_module
from typing import Any, NamedTuple

from bdp_sat.errors import BdpError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.search.hints import Hints
from bdp_sat.search.optimize import optimize
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import Worker, WorkerDiedError, wait_for

from .entries import Failure

# Loaded with this module, and so not again in each child, here or on a Dask worker.
for _module in ("pysat.card", "pysat.solvers", "bdp_sat.search.portfolio.run"):
    import_module(_module)

Outcomes = Generator[Result | Failure, None, None]


class Task(NamedTuple):
    instance: Instance
    hints: Hints
    #: Further arguments of `optimize`.
    options: dict[str, Any]


def run_task(task: Task) -> Result | Failure:
    try:
        return optimize(task.instance, hints=task.hints, **task.options)
    except BdpError as error:
        return Failure(task.instance, str(error))
    except Exception as error:  # one instance must not stop the others
        return Failure(task.instance, repr(error))


def run_locally(tasks: Iterator[Task], jobs: int) -> Outcomes:
    """A task is drawn only when a worker is free, so that it has the latest hints."""
    idle: list[Worker[Task, Result | Failure]] = []
    #: Each worker's task, and whether this is its second try.
    busy: dict[Worker[Task, Result | Failure], tuple[Task, bool]] = {}

    def start(task: Task, again: bool) -> None:
        worker = idle.pop() if idle and not again else Worker(run_task)
        busy[worker] = task, again
        worker.send(task)

    try:
        while True:
            while len(busy) < jobs and (task := next(tasks, None)) is not None:
                start(task, again=False)
            if not busy:
                return
            for worker in wait_for(list(busy), Deadline(None)):
                task, again = busy[worker]
                try:
                    outcome = worker.receive()
                    idle.append(worker)
                except WorkerDiedError as error:
                    worker.stop()
                    outcome = Failure(task.instance, str(error))
                    if not again:
                        del busy[worker]
                        start(task, again=True)
                        continue
                del busy[worker]
                yield outcome
    finally:
        for worker in (*idle, *busy):
            worker.stop()
