"""The fewest dinners for an instance, as far as the time allows."""

import time
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ..bounds.counting import best_lower_bound, formula_bound
from ..bounds.shapes import work
from ..cards.cardinality import AUTO
from ..designs.construct import construct, one_supplier_a_table
from ..encoder.size import DEFAULT_MAX_CLAUSES
from ..engines.board import Found
from ..engines.settings import MAX_JOBS, METHODS, Settings
from ..problem.errors import InputError
from ..problem.instance import Instance
from ..problem.result import Result
from ..solvers.choice import DEFAULT_SOLVER, choose_solver
from ..solvers.deadline import Deadline
from .finishing import Finishing
from .hints import Hints
from .interval import Interval, Progress

if TYPE_CHECKING:
    from .shortfall import Shortfall

DEFAULT_TIME_LIMIT = 60
_QUICK_WORK = 300_000
_GRACE_SECONDS = 0.3


def optimize(
    instance: Instance,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    method: str = "auto",
    jobs: int | None = None,
    seed: int = 0,
    solver: str = DEFAULT_SOLVER,
    solver_cmd: str | None = None,
    encoding: str | None = None,
    cards: str = AUTO,
    symmetry: bool = True,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    keep_proof: bool = False,
    hints: Hints | None = None,
    on_progress: Progress | None = None,
    slack: bool = True,
    dinners: int | None = None,
    polish: float | None = None,
) -> Result:
    """The shortest schedule found, and the best lower bound proved.

    `time_limit=0` uses bounds and constructions only, and None sets no limit. `keep_proof` keeps
    what `write_certificate` needs. Ctrl-C ends the search, and marks the result `interrupted`.

    With `dinners`, it is the plan of at most that length that misses the fewest meetings, and
    `on_progress` hears of those. `polish` is the seconds for comfort; None suits them to the event.
    """
    started, deadline = time.monotonic(), Deadline(time_limit)
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    chosen = choose_solver(solver, solver_cmd)
    options = (encoding, cards, symmetry, max_clauses, keep_proof, slack)
    settings = Settings(method, seed, chosen, *options)
    _require_expressible(instance, settings, dinners)
    finishing = Finishing(instance, dinners, time_limit, polish, seed)
    searching = Deadline(finishing.search_seconds())

    interval, interrupted = _first_interval(instance)
    shortfall, schedule = None, None
    if not interrupted:
        interrupted = True
        with suppress(KeyboardInterrupt):
            interval.on_progress = on_progress if dinners is None else None
            interval.announce()
            _solve_programs(interval, searching if time_limit else None)
            if hints is not None:
                hints.apply(interval)
            shortfall = _first_shortfall(interval, dinners, on_progress)
            goal = shortfall or interval
            if goal.is_open and not searching.expired():
                from .portfolio import Portfolio  # the engines are half of the start-up time

                Portfolio(goal, settings, jobs).run(searching)
            for better in finishing.improve(goal.best.schedule, deadline):
                schedule = better
            interrupted = False

    goal = shortfall or _first_shortfall(interval, dinners, None) or interval
    bound, refutation = interval.evidence
    source = hints.bound if hints is not None and bound.reason == "neighbour" else None
    schedule = goal.best.schedule if schedule is None else schedule
    return Result(
        instance,
        schedule,
        *bound,
        found_by=goal.best.found_by,
        notes=tuple(interval.notes),
        neighbour=source and source.instance,
        neighbour_reason=source and source.reason,
        time_limit=time_limit,
        seconds=time.monotonic() - started,
        interrupted=interrupted,
        refutation=refutation,
        **({} if isinstance(goal, Interval) else goal.result_fields(schedule)),
    )


def _require_expressible(instance: Instance, settings: Settings, dinners: int | None) -> None:
    """Refuses now, and not in a worker, unknown names and what the encoding cannot say."""
    held = len(instance.conditions.held)
    spec = settings.exact_spec(instance, held + 1 if dinners is None else dinners)
    if dinners is not None:
        if dinners < held:
            count = instance.words.count(held, "dinner")
            raise InputError(f"held has {count}, so a plan cannot have only {dinners}")
        replace(spec, max_missed=1)


def _first_interval(instance: Instance) -> tuple[Interval, bool]:
    """And whether Ctrl-C cut it short."""
    try:
        first, interrupted = construct(instance), False
    except KeyboardInterrupt:
        first, interrupted = one_supplier_a_table(instance), True
    best = Found(first.schedule, first.name)
    return Interval(instance, best, (formula_bound(instance), None)), interrupted


def _first_shortfall(
    interval: Interval, dinners: int | None, on_progress: Progress | None
) -> "Shortfall | None":
    if dinners is None:
        return None
    from .shortfall import Shortfall

    shortfall = Shortfall.at_first(interval, dinners, on_progress)
    shortfall.announce()
    return shortfall


def _solve_programs(interval: Interval, deadline: Deadline | None) -> None:
    """The linear programs take up to a few seconds, which a time limit may not have."""
    bound = partial(best_lower_bound, interval.instance, interval.upper)
    if deadline is None or not interval.is_open or work(interval.instance) <= _QUICK_WORK:
        interval.offer_bound(bound())
        return
    from ..solvers.workers import WorkerDiedError, run_until

    with suppress(WorkerDiedError):
        if solved := run_until(Deadline(deadline.remaining() + _GRACE_SECONDS), bound):
            interval.offer_bound(solved)
