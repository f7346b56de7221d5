"""What `optimize` knows as it goes. Each stage leaves a result, wherever Ctrl-C may cut it."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING

from bdp_sat.bounds.counting import best_lower_bound, formula_bound
from bdp_sat.bounds.plain.shapes import work
from bdp_sat.designs.construct import Construction, construct, one_supplier_a_table
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.problem.schedule import Schedule
from bdp_sat.system.deadline import Deadline

from .engines.board import Found
from .finishing import Finishing
from .hints import Hints
from .portfolio.interval import Interval, Progress

if TYPE_CHECKING:
    from .portfolio.shortfall import Shortfall

_QUICK_WORK = 300_000
_GRACE_SECONDS = 0.3


class Stages:
    def __init__(
        self,
        instance: Instance,
        dinners: int | None,
        hints: Hints | None,
        time_limit: float | None,
        on_progress: Progress | None,
        on_plan: Callable[[Result], None] | None,
    ) -> None:
        self.interrupted = False
        self._started, self._time_limit = time.monotonic(), time_limit
        self._instance, self._dinners, self._hints = instance, dinners, hints
        self._on_progress, self._on_plan = on_progress, on_plan
        self._handed_over: Schedule | None = None
        self._first: Construction | None = None
        self._finished: Schedule | None = None

    @cached_property
    def _interval(self) -> Interval:
        name, schedule = self._first or one_supplier_a_table(self._instance)
        evidence = formula_bound(self._instance), None
        on_progress = self._announce if self._dinners is None else None
        return Interval(self._instance, Found(schedule, name), evidence, on_progress)

    @cached_property
    def goal(self) -> "Interval | Shortfall":
        """What the search is to close."""
        if self._dinners is None:
            return self._interval
        from .portfolio.shortfall import Shortfall

        return Shortfall.at_first(self._interval, self._dinners, self._announce)

    def bound(self, deadline: Deadline | None) -> None:
        """Constructions, counting and hints."""
        self._first = construct(self._instance)
        self._interval.announce()
        _solve_programs(self._interval, deadline)
        if self._hints is not None:
            self._hints.apply(self._interval)
        if self._dinners is not None:
            self.goal.announce()

    def finish(self, finishing: Finishing, deadline: Deadline) -> None:
        for better in finishing.improve(self.goal.best.schedule, deadline):
            self._finished = better
            self._hand_over()

    def result(self) -> Result:
        goal, (bound, refutation) = self.goal, self._interval.evidence
        schedule = self._schedule
        source = self._hints.bound if self._hints and bound.reason == "neighbour" else None
        return Result(
            self._instance,
            schedule,
            *bound,
            found_by=goal.best.found_by,
            notes=tuple(self._interval.notes),
            neighbour=source and source.instance,
            neighbour_reason=source and source.reason,
            time_limit=self._time_limit,
            seconds=time.monotonic() - self._started,
            interrupted=self.interrupted,
            refutation=refutation,
            **({} if isinstance(goal, Interval) else goal.result_fields(schedule)),
        )

    @property
    def _schedule(self) -> Schedule:
        return self.goal.best.schedule if self._finished is None else self._finished

    def _announce(self, lower: int, upper: int) -> None:
        if self._on_progress is not None:
            self._on_progress(lower, upper)
        self._hand_over()

    def _hand_over(self) -> None:
        if self._on_plan is not None and self._schedule != self._handed_over:
            self._handed_over = self._schedule
            self._on_plan(self.result())


def _solve_programs(interval: Interval, deadline: Deadline | None) -> None:
    """The linear programs take up to a few seconds, which a time limit may not have."""
    bound = partial(best_lower_bound, interval.instance, interval.upper)
    if deadline is None or not interval.is_open or work(interval.instance) <= _QUICK_WORK:
        interval.offer_bound(bound())
        return
    from bdp_sat.system.processes.workers import WorkerDiedError, run_until

    with suppress(WorkerDiedError):
        if solved := run_until(Deadline(deadline.remaining() + _GRACE_SECONDS), bound):
            interval.offer_bound(solved)
