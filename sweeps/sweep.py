"""Optimising many instances into one file, resumably."""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..engines.board import Found
from ..problem.errors import BdpError
from ..problem.files import check_folder
from ..problem.instance import Instance
from ..problem.result import Result
from ..search.hints import Hints, ProvedBound
from ..search.optimize import DEFAULT_TIME_LIMIT, optimize
from ..solvers.workers import available_cores
from .cluster import connect, run_on_cluster
from .evidence import Evidence
from .journal import Entry, Failure, Journal, open_journal
from .local import Task, run_locally, run_task
from .neighbours import easiest_first, neighbours


def sweep(
    instances: Iterable[Instance],
    path: str | Path,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    jobs: int | None = None,
    certificates: str | Path | None = None,
    scheduler: str | None = None,
    on_progress: Callable[[int, int], None] | None = None,
    **options: Any,
) -> list[Entry]:
    """Bring the file at `path` up to date for these instances, and return their entries.

    `time_limit` is for each instance, and `options` go to `optimize`. `on_progress` gets
    the numbers of instances that are done and that are wanted.
    """
    wanted = list(dict.fromkeys(instance.unnamed for instance in instances))
    # A mistake in the options is bad input, and not a failure of every instance.
    optimize(Instance(1, 1, 1, 1, 1), time_limit=time_limit, jobs=jobs, **options)
    if certificates is not None:
        check_folder(certificates)
    options.update(time_limit=time_limit, keep_proof=certificates is not None)
    with ExitStack() as stack:
        client = None if scheduler is None else stack.enter_context(closing(connect(scheduler)))
        journal = stack.enter_context(open_journal(path))
        state = _Sweep(journal, wanted, None if certificates is None else Evidence(certificates))
        pending = sorted((one for one in wanted if state.needs(one, time_limit)), key=easiest_first)
        cores = jobs or available_cores()
        options.update(jobs=1 if client else max(1, cores // max(len(pending), 1)))
        tasks = (Task(instance, state.hints(instance), options) for instance in pending)
        outcomes = run_on_cluster(tasks, client) if client else run_locally(tasks, cores)
        stack.enter_context(closing(outcomes))
        report = on_progress or (lambda done, total: None)
        report(len(wanted) - len(pending), len(wanted))
        for done, outcome in enumerate(outcomes, len(wanted) - len(pending) + 1):
            state.record(outcome)
            report(done, len(wanted))
        state.settle(wanted)
        journal.compact()
        return [state.failures.get(instance) or journal.entries[instance] for instance in wanted]


class _Sweep:
    def __init__(self, journal: Journal, wanted: list[Instance], evidence: Evidence | None) -> None:
        self._journal, self._evidence = journal, evidence
        self._near = neighbours(dict.fromkeys([*wanted, *journal.entries]))
        #: Of this run. The file keeps an earlier result in place of a later failure.
        self.failures: dict[Instance, Entry] = {}

    def needs(self, instance: Instance, time_limit: float | None) -> bool:
        entry = self._known(instance)
        if entry is None or (self._evidence is not None and not self._evidence.backs(entry)):
            return True
        if entry.status == "optimal" or entry.time_limit is None:
            return False
        return time_limit is None or time_limit > entry.time_limit

    def hints(self, instance: Instance) -> Hints:
        schedules, bounds = self._lenders(instance)
        schedule = None
        if schedules:
            lender = schedules[0]
            found_by = lender.found_by if lender.instance == instance else "neighbour"
            schedule = Found(self._journal.result(lender).schedule or [], found_by)
        return Hints(schedule, next(filter(None, map(self._proved, bounds)), None))

    def record(self, outcome: Result | Failure) -> None:
        if isinstance(outcome, Result) and self._evidence is not None:
            try:
                self._evidence.keep(outcome)
            except BdpError as error:
                outcome = Failure(outcome.instance, str(error))
        entry = self._journal.add(outcome)
        if isinstance(outcome, Failure):
            self.failures[entry.instance] = entry

    def settle(self, instances: list[Instance]) -> None:
        """Pass on what was learnt too late for a neighbour's search, until nothing moves."""
        queue = deque(instances)
        while queue:
            entry = self._known(queue.popleft())
            if entry is None or entry.status == "optimal":
                continue
            schedules, bounds = self._lenders(entry.instance)
            if (schedules[0].dinners, bounds[0].lower_bound) == (entry.dinners, entry.lower_bound):
                continue
            options = {"time_limit": 0, "keep_proof": self._evidence is not None}
            better = run_task(Task(entry.instance, self.hints(entry.instance), options))
            if isinstance(better, Result):
                better = replace(better, time_limit=entry.time_limit, seconds=entry.seconds)
            self.record(better)
            now = self._journal.entries[entry.instance]
            if (now.lower_bound, now.dinners) != (entry.lower_bound, entry.dinners):
                queue.extend(self._near[entry.instance])

    def _known(self, instance: Instance) -> Entry | None:
        entry = self._journal.entries.get(instance)
        return None if entry is None or entry.status == "error" else entry

    def _lenders(self, instance: Instance) -> tuple[list[Entry], list[Entry]]:
        """Who can lend a schedule, and who a bound, the best first. Its own entry wins a tie."""
        known = list(filter(None, map(self._known, [instance, *self._near[instance]])))
        harder = [entry for entry in known if instance.is_no_harder_than(entry.instance)]
        easier = [entry for entry in known if entry.instance.is_no_harder_than(instance)]
        harder.sort(key=lambda entry: entry.dinners)
        easier.sort(key=lambda entry: -entry.lower_bound)
        return harder, easier

    def _proved(self, entry: Entry) -> ProvedBound | None:
        """The entry's bound, traced to its origin; None if a proof is needed and not at hand."""
        reason = entry.neighbour_reason or entry.lower_bound_reason
        refutation = None
        if reason == "unsat" and self._evidence is not None:
            refutation = self._evidence.refutation(entry)
            if refutation is None:
                return None
        return ProvedBound(entry.neighbour or entry.instance, entry.lower_bound, reason, refutation)
