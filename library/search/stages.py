"""What `optimize` knows as it goes. Each stage leaves a result, wherever Ctrl-C may cut it."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from bdp_sat.bounds.counting import best_lower_bound, formula_bound
from bdp_sat.bounds.plain.shapes import work
from bdp_sat.designs.construct import Construction, construct, one_supplier_a_table
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.result import NO_BOUND, Result
from bdp_sat.problem.schedule import Schedule
from bdp_sat.system.deadline import Deadline

from . import tuning
from .engines.board import Board
from .finishing import Finishing
from .hints import Hints
from .portfolio.standing import Progress, Standing


class Stages:
    def __init__(
        self,
        instance: Instance,
        dinners: int | None,
        time_limit: float | None,
        on_progress: Progress | None,
        on_plan: Callable[[Result], None] | None,
    ) -> None:
        self.interrupted = False
        self._started, self._time_limit = time.monotonic(), time_limit
        self._instance, self._dinners = instance, dinners
        self._on_progress, self._on_plan = on_progress, on_plan
        self._standing: Standing | None = None
        self._hints: Hints | None = None
        #: With fixed dinners: the length of a complete plan, and the meetings that must be missed.
        self._complete: int | None = None
        self._least_missed = NO_BOUND
        self._announced: tuple[int, int] | None = None
        self._handed_over: Schedule | None = None
        self._finished: Schedule | None = None

    def start(
        self, hints: Hints | None, max_changes: int | None, deadline: Deadline | None
    ) -> Standing:
        """Constructions, counting and hints."""
        instance, self._hints = self._instance, hints
        if self._dinners is None and instance.is_plain and not instance.previous:
            standing = self._stand(construct(instance))
        else:
            standing = self._start_event(max_changes, deadline)
        self._announce()
        if self._dinners is None or self._complete is not None:
            _solve_programs(standing, self._complete or standing.board.upper, deadline)
        if hints is not None:
            hints.apply(standing)
        return standing

    def finish(self, finishing: Finishing, deadline: Deadline) -> None:
        assert self._standing is not None
        board = self._standing.board
        if not board.has_plan:
            from .opening import explain_no_plan

            self._standing.add(explain_no_plan(board))
            return
        for better in finishing.improve(self._standing.copy_of_board(), deadline):
            self._finished = better
            self._announce()

    def result(self) -> Result:
        instance, standing = self._instance, self._standing
        if standing is None and instance.is_plain and self._dinners is None:
            standing = self._stand(one_supplier_a_table(instance))
        facts = partial(
            Result,
            time_limit=self._time_limit,
            seconds=time.monotonic() - self._started,
            interrupted=self.interrupted,
        )
        if standing is None:  # Ctrl-C came before an event's first plan
            note = "No first plan had been built yet."
            return facts(instance, None, len(instance.conditions.held), "held", notes=(note,))
        bound, schedule = standing.evidence("dinners"), self._schedule
        source = self._hints.bound if self._hints and bound.reason == "neighbour" else None
        complete = self._complete
        if self._dinners is not None and schedule and not standing.board.score.missed_weight:
            complete = min(complete or len(schedule), len(schedule))
        return facts(
            instance,
            schedule,
            bound.value,
            bound.reason,
            found_by=None if schedule is None else standing.found_by,
            notes=tuple(standing.notes),
            neighbour=source and source.instance,
            neighbour_reason=source and source.reason,
            refutation=bound.refutation,
            complete_dinners=complete,
            **standing.goal_fields(self._least_missed),
        )

    def _stand(self, first: Construction, most_changed: int | None = None) -> Standing:
        lower = GoalBound(*formula_bound(self._instance))
        board = Board(self._instance, lower.value, first.schedule, self._dinners, most_changed)
        self._standing = Standing(board, first.name, lower, self._announce)
        return self._standing

    def _start_event(self, max_changes: int | None, deadline: Deadline | None) -> Standing:
        # Plain instances need not load these.
        from bdp_sat.bounds.events.missed import missed_bound, weight_bound

        from .opening import open_event

        instance, dinners = self._instance, self._dinners
        opening = open_event(instance, dinners, max_changes)
        if dinners is None:
            return self._stand(opening.plan)
        self._complete = opening.complete_dinners
        self._least_missed = GoalBound(*missed_bound(instance, dinners))
        standing = self._stand(opening.plan, opening.most_changed)
        standing.offer_bound("missed_weight", self._least_missed)
        if "missed_weight" in standing.board.open_goals:
            share = deadline and Deadline(tuning.FLOW_SHARE * deadline.remaining())
            standing.offer_bound("missed_weight", weight_bound(instance, dinners, share))
        return standing

    @property
    def _schedule(self) -> Schedule | None:
        if self._standing is None or not self._standing.board.has_plan:
            return None
        return self._standing.board.schedule if self._finished is None else self._finished

    def _announce(self) -> None:
        if self._standing is None or (schedule := self._schedule) is None:
            return
        board = self._standing.board
        interval = board.lower, board.upper
        if self._dinners is not None:
            interval = self._standing.evidence("missed_weight").value, board.score.missed_weight
        if self._on_progress is not None and interval != self._announced:
            self._announced = interval
            self._on_progress(*interval)
        if self._on_plan is not None and schedule != self._handed_over:
            self._handed_over = schedule
            self._on_plan(self.result())


def _solve_programs(standing: Standing, upper: int, deadline: Deadline | None) -> None:
    """The linear programs take up to a few seconds, which a time limit may not have."""
    instance = standing.board.instance
    if standing.board.lower >= upper:
        return
    bound = partial(best_lower_bound, instance, upper)
    if deadline is None or instance.one_role or work(instance) <= tuning.QUICK_PROGRAM_WORK:
        standing.offer_bound("dinners", GoalBound(*bound()))
        return
    from bdp_sat.system.processes.workers import WorkerDiedError, run_until

    with suppress(WorkerDiedError):
        if solved := run_until(Deadline(deadline.remaining() + tuning.PROGRAM_GRACE), bound):
            standing.offer_bound("dinners", GoalBound(*solved))
