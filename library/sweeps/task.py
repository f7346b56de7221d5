"""One instance of a sweep, as a worker gets it: on this machine, or on a cluster."""

from importlib import import_module
from typing import Any, NamedTuple

from bdp_sat.errors import BdpError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.search.hints import Hints
from bdp_sat.search.optimize import optimize

from .entries import Failure

# Loaded with this module, and so not again in each child, here or on a Dask worker.
for _module in ("pysat.card", "pysat.solvers", "bdp_sat.search.portfolio.run"):
    import_module(_module)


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
