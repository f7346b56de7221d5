"""A task's life on a Dask worker.

It travels as a plain pickle, which names its function. A lambda would travel as bytecode, and
that crashes a worker on another version of Python.
"""

import pickle
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.metadata import version
from typing import Any

from bdp_sat.errors import BdpError, SolverError
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import run_until

_PROTOCOL = 5


class WrongInstallError(SolverError):
    """No task will succeed on this worker."""


def pack(function: Callable[[Any], Any], task: object) -> bytes:
    return pickle.dumps((_release(), pickle.dumps((function, task), _PROTOCOL)), _PROTOCOL)


def run_packed(packed: bytes) -> bytes:
    """The pickled reply or error. The work is done in a child, which Dask's thread can kill."""
    from distributed import Reschedule, get_worker

    release, call = pickle.loads(packed)
    if release != _release():
        raise WrongInstallError(f"a Dask worker has bdp-sat {_release()}, and this is {release}")
    function, task = pickle.loads(call)
    for module in ("pysat.card", "pysat.solvers"):
        import_module(module)  # once here, and not in every child
    worker = get_worker()
    state = worker.state.tasks.get(worker.get_current_task())

    def require_wanted() -> None:
        # Dask only marks a running task, and never interrupts it.
        if state is None or state.state == "cancelled":
            raise _UnwantedError
        if worker.status.name.startswith("clos"):
            raise Reschedule

    try:
        reply = run_until(Deadline(None), lambda: function(task), meanwhile=require_wanted)
    except BdpError as error:
        reply = error
    return pickle.dumps(reply, _PROTOCOL)


class _UnwantedError(Exception):
    """Whoever submitted the task is gone, or has released it."""


@cache
def _release() -> str:
    return version("bdp-sat")
