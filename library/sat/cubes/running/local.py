"""Conquering cubes in processes on this machine. A cube is split when a process is idle."""

from importlib import import_module

from bdp_sat.sat.cubes.ledger import Ledger
from bdp_sat.sat.cubes.tree import Cube
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import Worker, WorkerDiedError, wait_for

from .tasks import Conquest, Report

#: Is sent whether to split.
_Solving = Worker[bool, Report]


class LocalPool:
    """Each cube gets a process of its own, so no memory is left over from the one before."""

    def __init__(self, ledger: Ledger, jobs: int) -> None:
        self._ledger, self._jobs = ledger, jobs
        self._busy: dict[_Solving, Cube] = {}
        self._splitting: set[_Solving] = set()

    def run(self, deadline: Deadline) -> None:
        for module in ("pysat.card", "pysat.solvers"):
            import_module(module)  # once here, and not in every child
        ledger = self._ledger
        try:
            while ledger.is_open and not deadline.expired():
                while ledger.waiting and len(self._busy) < self._jobs:
                    self._start()
                for worker in wait_for(list(self._busy), deadline):
                    self._hear(worker)
        finally:
            for worker in list(self._busy):
                ledger.give_back(self._retire(worker))

    def _start(self) -> None:
        task = self._ledger.take()
        worker = Worker(Conquest(task).step)
        self._busy[worker] = task.cube
        worker.send(False)

    def _hear(self, worker: _Solving) -> None:
        ledger = self._ledger
        self._splitting.discard(worker)
        try:
            report = worker.receive()
        except WorkerDiedError as error:
            ledger.lose(self._retire(worker), error)
            return
        if report.answer is not None:
            ledger.settle(self._retire(worker), report.answer)
            return
        if report.literal is not None:
            self._busy[worker] = ledger.split(self._busy[worker], report.literal)
        if len(self._busy) + len(ledger.waiting) + len(self._splitting) < self._jobs:
            self._splitting.add(worker)
        worker.send(worker in self._splitting)

    def _retire(self, worker: _Solving) -> Cube:
        worker.stop()
        return self._busy.pop(worker)
