"""For events: a schedule for the plain problem, relabelled, and then repaired by local search."""

import random

from bdp_sat.designs.events.first_plan import views
from bdp_sat.designs.events.relabel import StandIn
from bdp_sat.problem.conditions.rules import compile_conditions
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .annealer import MeetingAnnealer
from .descent import repair_and_post
from .finders import StandInSearch

_FOUND_BY = "relabelled"


def _search(board: Board, settings: Settings, rng: random.Random) -> Run:
    yield tuning.RELABELLED_DELAY
    if not (choices := views(board.instance)):
        return
    grouping, units, *_ = choices[0]
    rules, stand_in = units.rules, StandIn.generous(units, grouping.side)
    if stand_in is None or not MeetingAnnealer.fits(units, grouping.side, board.upper):
        return
    search = StandInSearch(stand_in, board.lower - rules.held, settings, rng)
    budget = tuning.RELABELLED_FIRST_WORK
    while True:
        yield from search.advance(budget)
        if (dinners := max(search.dinners + rules.held, board.lower)) < board.upper:
            draft = search.draft()
            later = rng.choice([dinners, board.upper - 1]) - rules.held
            annealer = MeetingAnnealer(units, grouping.side, later)
            annealer.start_from(draft)
            yield 20_000 + 20 * annealer.meetings
            yield from repair_and_post(board, annealer, int(budget / 8), rng, _FOUND_BY)
        elif search.is_over:
            return
        budget *= 1.2


def _promise(board: Board, settings: Settings) -> float:
    """With nothing but its chairs to set it apart, an event is as hard as its stand-in."""
    rules = compile_conditions(board.instance)
    rows = {id(row) for row in rules.most}
    is_uniform = len(rows) <= 2 and not any(rules.away) and not rules.dates
    is_level = len(set(zip(rules.limits, rules.chairs, strict=True))) == 1
    is_open = all(len(tables) == len(rules.limits) for tables in rules.open_tables)
    return tuning.RELABELLED_PROMISE if is_uniform and is_level and is_open else 1


ENGINE = Engine(
    "relabelled",
    _search,
    Shares(3, finding=3, refuting=2, further=1),
    compiled=True,
    plain=False,
    conditions=True,
    promise=_promise,
)
