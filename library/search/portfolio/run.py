"""Running the lanes, and passing on what each finds, until every goal is settled."""

from dataclasses import replace
from importlib import import_module

from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.checker.check import InvalidScheduleError
from bdp_sat.search.engines.board import Board, Finding, Refuted
from bdp_sat.search.engines.exact.choice import best_spec
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.kernel.library import kernel_path
from bdp_sat.system.cores import processes
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import Pool, WorkerDiedError

from .lanes import Lane, News, Report
from .standing import Standing

_RESTARTS = 3  # for each lane


def lowest_formula(board: Board, settings: Settings) -> FormulaSpec:
    """The one at the lower end of the interval of the dinners, or else of the missed weight."""
    if board.dinners is None:
        return best_spec(settings, board.instance, board.lower)
    if max_missed := board.bound("missed_weight"):
        return replace(settings.exact_spec(board.instance, board.dinners), max_missed=max_missed)
    return best_spec(settings, board.instance, board.dinners)


class Portfolio:
    def __init__(self, standing: Standing, settings: Settings, jobs: int | None) -> None:
        self._standing, self._settings = standing, settings
        self._lanes = 1 if settings.method == "sat" else processes(jobs)
        self._deaths = [0] * self._lanes
        self._pool = Pool[int, News, Report]()
        #: What each running lane has yet to be told.
        self._news: dict[int, News] = {}

    def run(self, deadline: Deadline) -> None:
        standing = self._standing
        if self._settings.method == "sat":
            import_module("pysat.solvers")  # once here, and not again in every worker
        elif kernel_path() is None:
            standing.add("Local search is off: bdp-sat was installed without a C compiler.")
        if not standing.is_open or deadline.expired():
            return
        with self._pool as pool:
            for lane in range(self._lanes):
                self._start(lane)
            for lane, report in pool.replies(deadline):
                self._hear(lane, report)
                if not standing.is_open:
                    break
        is_unproved = set(standing.board.open_goals) - {"changed"}
        if is_unproved and not deadline.expired() and max(self._deaths) <= _RESTARTS:
            standing.add(f"The search ended early: {self._why_ended()}.")

    def _why_ended(self) -> str:
        if not self._settings.runs("sat"):
            return "the chosen engines have nothing left to try"
        spec = lowest_formula(self._standing.board, self._settings)
        return (
            f"the formula for {spec.dinners} dinners would have "
            f"about {estimate_clauses(spec):,} clauses (see --method sat and --max-clauses)"
        )

    def _start(self, lane: int) -> None:
        # A new seed, so that a restarted lane does not run into the same death.
        settings = replace(self._settings, seed=self._settings.seed + self._deaths[lane])
        self._pool.start(lane, Lane(self._standing.copy_of_board(), settings, lane, self._lanes))
        self._news[lane] = []
        self._tell(lane)

    def _hear(self, lane: int, report: Report | WorkerDiedError) -> None:
        if isinstance(report, WorkerDiedError):
            self._restart(lane, report)
            return
        try:
            for finding in report.findings:
                if self._standing.add(finding):
                    self._pass_on(finding, lane)
        except InvalidScheduleError as error:
            self._restart(lane, error)
            return
        if report.exhausted:
            self._retire(lane)
        elif self._standing.is_open:
            self._tell(lane)

    def _tell(self, lane: int) -> None:
        news, self._news[lane] = self._news[lane], []
        self._pool.send(lane, news)

    def _pass_on(self, finding: Finding, finder: int) -> None:
        if isinstance(finding, Refuted):
            finding = finding._replace(refutation=None)
        for lane, news in self._news.items():
            if lane != finder:  # the latest of each kind is the best
                news[:] = [*(one for one in news if _kind(one) != _kind(finding)), finding]

    def _restart(self, lane: int, error: Exception) -> None:
        self._retire(lane)
        self._deaths[lane] += 1
        self._standing.add(f"Some work was lost: {error}.")
        if self._deaths[lane] <= _RESTARTS:
            self._start(lane)

    def _retire(self, lane: int) -> None:
        self._pool.stop(lane)
        del self._news[lane]


def _kind(finding: Finding) -> object:
    return finding.goal if isinstance(finding, Refuted) else type(finding)
