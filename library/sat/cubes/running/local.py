"""Conquering cubes in workers on this machine. A cube is split when a worker is idle."""

from importlib import import_module

from bdp_sat.sat.cubes.ledger import Ledger
from bdp_sat.sat.cubes.tree import Part
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import Pool, WorkerDiedError

from .tasks import CubeWork, Report


class LocalRun:
    """Each cube gets a worker of its own, so no solver is left over from the one before."""

    def __init__(self, ledger: Ledger, jobs: int) -> None:
        self._ledger, self._jobs = ledger, jobs
        #: A worker's key is the cube that it started on. It is sent whether to split.
        self._pool = Pool[Part, bool, Report]()
        #: The part of that cube that each worker has now.
        self._parts: dict[Part, Part] = {}
        self._splitting: set[Part] = set()

    def run(self, deadline: Deadline) -> None:
        for module in ("pysat.card", "pysat.solvers"):
            import_module(module)  # once here, and not in every forked worker
        ledger = self._ledger
        if not ledger.is_open or deadline.expired():
            return
        try:
            with self._pool as pool:
                self._fill()
                for key, report in pool.replies(deadline):
                    self._hear(key, report)
                    if not ledger.is_open:
                        break
                    self._fill()
        finally:
            for part in self._parts.values():
                ledger.give_back(part)

    def _fill(self) -> None:
        while self._ledger.waiting and len(self._parts) < self._jobs:
            task = self._ledger.take()
            self._parts[task.part] = task.part
            self._pool.start(task.part, CubeWork(task).step)
            self._pool.send(task.part, False)

    def _hear(self, key: Part, report: Report | WorkerDiedError) -> None:
        ledger = self._ledger
        self._splitting.discard(key)
        if isinstance(report, WorkerDiedError):
            ledger.lose(self._retire(key), report)
            return
        if report.answer is not None:
            ledger.settle(self._retire(key), report.answer)
            return
        if report.literal is not None:
            self._parts[key] = ledger.split(self._parts[key], report.literal)
        if len(self._parts) + len(ledger.waiting) + len(self._splitting) < self._jobs:
            self._splitting.add(key)
        self._pool.send(key, key in self._splitting)

    def _retire(self, key: Part) -> Part:
        self._pool.stop(key)
        return self._parts.pop(key)
