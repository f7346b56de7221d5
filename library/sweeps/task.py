"""One instance of a sweep, as a worker gets it: on this machine, or on a cluster."""

from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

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

#: From a function and its tasks to each task with its reply, or with the `BdpError` of its failure.
Runner = Callable[[Callable[[Any], Any], Iterator[Any]], Generator[tuple[Any, Any], None, None]]


class Task(NamedTuple):
    instance: Instance
    hints: Hints
    #: Further arguments of `optimize`.
    options: dict[str, Any]


@contextmanager
def task_runner(
    cores: int, scheduler: str | None, on_note: Callable[[str], None] | None
) -> Iterator[Runner]:
    """On this machine, or else on the cluster."""
    if scheduler is None:
        yield partial(run_all, jobs=cores, tries=2)
        return
    from bdp_sat.system.dask.cluster import connect, run_on_cluster

    with connect(scheduler) as client:
        yield partial(run_on_cluster, client=client, on_note=on_note)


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
