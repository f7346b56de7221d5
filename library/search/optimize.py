"""The best plan for an instance, as far as the time allows."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from bdp_sat.cards.cardinality import AUTO
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.sat.cubes.options import CubeProgress, Splitting
from bdp_sat.sat.solvers.choice import DEFAULT_SOLVER, choose_solver
from bdp_sat.system.cores import check_jobs
from bdp_sat.system.deadline import Deadline

from .engines.settings import METHODS, Settings
from .finishing import Finishing
from .hints import Hints
from .portfolio.standing import Progress
from .stages import Stages

DEFAULT_TIME_LIMIT = 60


def optimize(
    instance: Instance,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    method: str = "auto",
    engines: str | Iterable[str] | None = None,
    jobs: int | None = None,
    seed: int = 0,
    solver: str = DEFAULT_SOLVER,
    solver_cmd: str | None = None,
    encoding: str | None = None,
    cards: str = AUTO,
    symmetry: bool = True,
    slack: bool = True,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    keep_proof: bool = False,
    dinners: int | None = None,
    polish: float | None = None,
    scheduler: str | None = None,
    journal: str | Path | None = None,
    hints: Hints | None = None,
    on_progress: Progress | None = None,
    on_cubes: CubeProgress | None = None,
    on_note: Callable[[str], None] | None = None,
    on_plan: Callable[[Result], None] | None = None,
    max_changes: int | None = None,
) -> Result:
    """The shortest schedule found, and the best lower bound proved.

    `time_limit=0` uses bounds and constructions only, and None sets no limit. `keep_proof` keeps
    what `write_certificate` needs. Ctrl-C ends the search, and marks the result `interrupted`.
    `engines` are names, in a list or with commas between them; "-name" leaves one out.
    `on_plan` gets the result so far with each new plan, and may raise KeyboardInterrupt to stop.

    With `dinners`, it is the plan of at most that length that misses the fewest meetings, and
    `on_progress` hears of those. `polish` is the seconds for comfort; None suits them to the event.

    An instance with a `previous` plan is changed for as few guests as can be. `max_changes` limits
    them, beyond those who are forced to; `dinners` is then that plan's length, unless it is given.
    A timetable's length stands in for `dinners`.
    """
    deadline = Deadline(time_limit)
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    check_jobs(jobs)
    dinners = instance.fixed_dinners(dinners)
    if max_changes is not None:
        dinners = _dinners_to_replan(instance, dinners, max_changes)
    chosen = choose_solver(solver, solver_cmd)
    options = (encoding, cards, symmetry, max_clauses, keep_proof, slack)
    settings = Settings(method, seed, chosen, *options)
    _require_expressible(instance, settings, dinners)
    splitting = Splitting(scheduler, journal, on_cubes, on_note)
    splitting.check(chosen)
    if engines is not None:
        settings = _with_engines(settings, engines, instance, dinners, splitting)
    finishing = Finishing(instance, dinners, time_limit, polish, seed)
    searching = Deadline(finishing.search_seconds())

    stages = Stages(instance, dinners, time_limit, on_progress, on_plan)
    try:
        standing = stages.start(hints, max_changes, searching if time_limit else None)
        if standing.is_open and not searching.expired():
            from .portfolio.splitting import search  # the engines are half of the start-up time

            search(standing, settings, jobs, searching, splitting)
        stages.finish(finishing, deadline)
    except KeyboardInterrupt:
        stages.interrupted = True
    return stages.result()


def _dinners_to_replan(instance: Instance, dinners: int | None, max_changes: int) -> int:
    """A limit on the changes may cost meetings, so it fixes the dinners."""
    if type(max_changes) is not int or max_changes < 0:
        raise InputError(f"--max-changes must be a whole number from 0, not {max_changes!r}")
    if instance.previous is None:
        raise InputError(
            "--max-changes needs the plan that guests already have: "
            "add held: {file: plan.json, dinners: 0} to the instance"
        )
    length = max(len(instance.previous.schedule), len(instance.conditions.held), 1)
    return length if dinners is None else dinners


def _with_engines(
    settings: Settings,
    engines: str | Iterable[str],
    instance: Instance,
    dinners: int | None,
    splitting: Splitting,
) -> Settings:
    from .engines.catalogue import choose_engines

    names = choose_engines(engines, instance, dinners)
    if settings.method == "sat" and names != ("sat",):
        raise InputError("--method sat runs the engine sat alone; leave out --engines or --method")
    if splitting.is_asked and "sat" not in names:
        raise InputError("--scheduler and --journal are for the engine sat: add it to --engines")
    return replace(settings, engines=names)


def _require_expressible(instance: Instance, settings: Settings, dinners: int | None) -> None:
    """Refuses now, and not in a worker, unknown names and what the encoding cannot say."""
    held = len(instance.conditions.held)
    spec = settings.exact_spec(instance, held + 1 if dinners is None else dinners)
    if dinners is not None:
        if dinners < held:
            count = instance.words.count(held, "dinner")
            raise InputError(f"held has {count}, so a plan cannot have only {dinners}")
        replace(spec, max_missed=1)
