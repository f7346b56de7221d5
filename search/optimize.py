"""The fewest dinners for an instance, as far as the time allows."""

import time
from contextlib import suppress
from functools import partial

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
from .hints import Hints
from .interval import Interval, Progress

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
) -> Result:
    """The shortest schedule found, and the best lower bound proved.

    `time_limit=0` uses bounds and constructions only, and None sets no limit. `keep_proof` keeps
    what `write_certificate` needs. Ctrl-C ends the search, and marks the result `interrupted`.
    """
    started, deadline = time.monotonic(), Deadline(time_limit)
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    chosen = choose_solver(solver, solver_cmd)
    settings = Settings(
        method, seed, chosen, encoding, cards, symmetry, max_clauses, keep_proof, slack
    )
    settings.exact_spec(instance, 1)  # refuses unknown names now, and not in a worker

    interrupted = True
    try:
        first, interrupted = construct(instance), False
    except KeyboardInterrupt:
        first = one_supplier_a_table(instance)
    best = Found(first.schedule, first.name)
    interval = Interval(instance, best, (formula_bound(instance), None), on_progress)
    if not interrupted:
        interrupted = True
        with suppress(KeyboardInterrupt):
            interval.announce()
            _solve_programs(interval, deadline if time_limit else None)
            if hints is not None:
                hints.apply(interval)
            if interval.is_open and not deadline.expired():
                from .portfolio import Portfolio  # the engines are half of the start-up time

                Portfolio(interval, settings, jobs).run(deadline)
            interrupted = False

    bound, refutation = interval.evidence
    source = hints.bound if hints is not None and bound.reason == "neighbour" else None
    return Result(
        instance,
        interval.best.schedule,
        *bound,
        found_by=interval.best.found_by,
        notes=tuple(interval.notes),
        neighbour=source and source.instance,
        neighbour_reason=source and source.reason,
        time_limit=time_limit,
        seconds=time.monotonic() - started,
        interrupted=interrupted,
        refutation=refutation,
    )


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
