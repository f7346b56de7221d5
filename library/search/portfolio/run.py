"""Running the lanes, and passing on what each finds, until the interval closes."""

from dataclasses import replace
from importlib import import_module
from typing import Protocol

from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.checker.check import InvalidScheduleError
from bdp_sat.search.engines.board import Board, Finding, Refuted
from bdp_sat.search.engines.exact.choice import best_spec
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.kernel.library import kernel_path
from bdp_sat.system.cores import processes
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import Worker, WorkerDiedError, wait_for

from .lanes import Lane, News, Report

_RESTARTS = 3  # for each lane


class Goal(Protocol):
    """An `Interval` or a `Shortfall`."""

    @property
    def is_open(self) -> bool: ...
    @property
    def question(self) -> tuple[int, int]: ...
    def board(self) -> Board: ...
    def add(self, finding: Finding) -> bool: ...


def lowest_formula(goal: Goal, settings: Settings) -> FormulaSpec:
    instance, (dinners, max_missed) = goal.board().instance, goal.question
    if max_missed:
        return replace(settings.exact_spec(instance, dinners), max_missed=max_missed)
    return best_spec(settings, instance, dinners)


class Portfolio:
    def __init__(self, goal: Goal, settings: Settings, jobs: int | None) -> None:
        self._goal, self._settings = goal, settings
        self._lanes = 1 if settings.method == "sat" else processes(jobs)
        self._deaths = [0] * self._lanes
        #: Each worker's lane, and what it has yet to be told.
        self._workers: dict[Worker[News, Report], tuple[int, News]] = {}

    def run(self, deadline: Deadline) -> None:
        goal = self._goal
        if self._settings.method == "sat":
            import_module("pysat.solvers")  # once here, and not again in every worker
        elif kernel_path() is None:
            goal.add("Local search is off: bdp-sat was installed without a C compiler.")
        try:
            for lane in range(self._lanes):
                self._start(lane)
            while self._workers and goal.is_open and not deadline.expired():
                for worker in wait_for(list(self._workers), deadline):
                    self._hear(worker)
        finally:
            for worker in self._workers:
                worker.stop()
        if goal.is_open and not deadline.expired() and max(self._deaths) <= _RESTARTS:
            spec = lowest_formula(goal, self._settings)
            goal.add(
                f"The search ended early: the formula for {spec.dinners} dinners would have "
                f"about {estimate_clauses(spec):,} clauses (see --method sat and --max-clauses)."
            )

    def _start(self, lane: int) -> None:
        # A new seed, so that a restarted lane does not run into the same death.
        settings = replace(self._settings, seed=self._settings.seed + self._deaths[lane])
        worker = Worker(Lane(self._goal.board(), settings, lane, self._lanes))
        self._workers[worker] = lane, []
        worker.send([])

    def _hear(self, worker: Worker[News, Report]) -> None:
        goal = self._goal
        lane, news = self._workers[worker]
        try:
            report = worker.receive()
            for finding in report.findings:
                if goal.add(finding):
                    self._pass_on(finding, worker)
        except (WorkerDiedError, InvalidScheduleError) as error:
            self._retire(worker)
            self._deaths[lane] += 1
            goal.add(f"Some work was lost: {error}.")
            if self._deaths[lane] <= _RESTARTS:
                self._start(lane)
            return
        if report.exhausted:
            self._retire(worker)
        elif goal.is_open:
            worker.send(news)
            news.clear()

    def _pass_on(self, finding: Finding, finder: Worker[News, Report]) -> None:
        if isinstance(finding, Refuted):
            finding = finding._replace(refutation=None)
        for worker, (_, news) in self._workers.items():
            if worker is not finder:  # the latest of each kind is the best
                news[:] = [*(one for one in news if type(one) is not type(finding)), finding]

    def _retire(self, worker: Worker[News, Report]) -> None:
        worker.stop()
        del self._workers[worker]
