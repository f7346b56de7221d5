"""Annealing single seats, for a complete plan of fewer dinners."""

import random

from bdp_sat.designs.events.planner import Planner
from bdp_sat.designs.events.units import Plan, Units
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.descent import descend
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.goals import Goal
from bdp_sat.search.engines.settings import Settings

from .annealer import SeatAnnealer
from .event import SeatEvent
from .recipes import for_meetings, suits_chains

_NAME = "seat_search"


def post_completed(board: Board, units: Units, planner: Planner, found_by: str) -> None:
    """A near miss needs a few more tables, and may still beat the best schedule."""
    if not planner.complete(board.upper - 1 - units.rules.held).missed:
        board.post_plan(units.schedule_of(board.instance, planner.plan), found_by)


def complete_seats(
    board: Board, event: SeatEvent, dinners: int, start: Plan, work: float, rng: random.Random
) -> Work[Plan | None]:
    """The best plan of this length, unless it is too far from complete to be of use."""
    annealer = SeatAnnealer(event, dinners, complete=True)
    annealer.start_from(start)
    chains = suits_chains(event) and rng.random() < tuning.SEATS_CHAIN_ATTEMPTS
    recipe = for_meetings(event, rng, bool(start), chains).priced(unmet=0, changed=0, moved_seat=0)
    yield annealer.setup_work + 500
    enough: dict[Goal, int] = {"missed_weight": 0}
    is_complete = yield from annealer.anneal(recipe, work, rng, enough.get)
    return annealer.best_plan() if is_complete or dinners < board.upper - 1 else None


def _search(board: Board, rng: random.Random) -> Run:
    yield tuning.SEATS_DELAY
    event = SeatEvent(board.instance)
    units, held = event.units, event.rules.held

    def attempt(dinners: int, work: int) -> Work[None]:
        start = units.plan_of(board.schedule) if rng.random() < tuning.SEATS_WARM_STARTS else []
        if event.fits(dinners - held):
            plan = yield from complete_seats(board, event, dinners, start, work, rng)
            if plan is not None:
                post_completed(board, units, Planner(units).keep(plan), _NAME)
        yield 10 * event.rules.meetings + 100

    if event.fits(max(board.lower - held, 1)):
        least, each, most = tuning.SEATS_FIRST_WORK
        work = min(least + each * event.rules.meetings, most)
        yield from descend(board, lambda: max(board.lower, held + 1), attempt, work)


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    instance = board.instance
    if instance.is_plain and instance.max_customers_per_table == 1:
        return None  # there are no groups to split, so local_search does the same sooner
    too_many = 9 * (instance.suppliers + instance.customers) ** 2 > tuning.EVENT_MAX_CELLS
    return None if too_many and instance.is_plain else _search(board, rng)


ENGINE = Engine(
    _NAME,
    _start,
    Shares(3, finding=2, refuting=4, further=1),
    compiled=True,
    conditions=True,
    promise=lambda board, settings: tuning.SEATS_PLAIN_PROMISE if board.instance.is_plain else 1,
)
