"""One instance of a sweep, as a worker gets it: on this machine, or on a cluster."""

from collections.abc import Callable, Generator, Iterator
from importlib import import_module
from typing import Any, NamedTuple, TypeVar

from bdp_sat.errors import BdpError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.search.hints import Hints
from bdp_sat.search.optimize import optimize
from bdp_sat.system.processes.workers import run_all

from .entries import Failure

# Loaded with this module, and so not again in each child, here or on a Dask worker.
for _module in ("pysat.card", "pysat.solvers", "bdp_sat.search.portfolio.run"):
    import_module(_module)

Job = TypeVar("Job")
Reply = TypeVar("Reply")


class Task(NamedTuple):
    instance: Instance
    hints: Hints
    #: Further arguments of `optimize`.
    options: dict[str, Any]


def run_tasks(
    function: Callable[[Job], Reply],
    tasks: Iterator[Job],
    cores: int,
    scheduler: str | None,
    on_note: Callable[[str], None] | None,
) -> Generator[tuple[Job, Reply | BdpError], None, None]:
    """Each task with its reply, or with why it failed. Here, or else on the cluster."""
    if scheduler is None:
        yield from run_all(function, tasks, cores, tries=2)
        return
    from bdp_sat.system.dask.cluster import connect, run_on_cluster

    with connect(scheduler) as client:
        yield from run_on_cluster(function, tasks, client, on_note)


def optimize_or_stop(instance: Instance, **options: Any) -> Result:
    """In an inline worker Ctrl-C reaches the search, and is meant for the whole sweep."""
    result = optimize(instance, **options)
    if result.interrupted:
        raise KeyboardInterrupt
    return result


def run_task(task: Task) -> Result | Failure:
    try:
        return optimize_or_stop(task.instance, hints=task.hints, **task.options)
    except BdpError as error:
        return Failure(task.instance, str(error))
    except Exception as error:  # one instance must not stop the others
        return Failure(task.instance, repr(error))
