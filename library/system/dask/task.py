"""A task's life on a Dask worker.

It travels as a plain pickle, which names its function. A lambda would travel as bytecode, and
that crashes a worker on another version of Python.
"""

import pickle
from collections.abc import Callable
from functools import cache, partial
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
    wanted = _WhileWanted(get_worker())
    try:
        reply = run_until(wanted, partial(function, task))
    except BdpError as error:
        reply = error
    if wanted.expired():  # Dask drops a task that nobody wants, and runs any other again
        raise Reschedule
    return pickle.dumps(reply, _PROTOCOL)


class _WhileWanted(Deadline):
    """Dask only marks a running task that was released, and never interrupts it."""

    def __init__(self, worker: Any) -> None:
        super().__init__(None)
        self._worker = worker
        self._state = worker.state.tasks.get(worker.get_current_task())
        self._given_up = False

    def expired(self) -> bool:
        self._given_up |= self._state is None or self._state.state == "cancelled"
        return self._given_up or self._worker.status.name.startswith("clos")


@cache
def _release() -> str:
    return version("bdp-sat")
