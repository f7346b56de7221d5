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
from .finders import StandInSearch, is_crowded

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
        budget *= tuning.RELABELLED_GROWTH


def _promise(board: Board, settings: Settings) -> float:
    """A crowded event with nothing but its chairs to set it apart needs its stand-in's design."""
    rules = compile_conditions(board.instance)
    first = rules.most[0]
    is_plain = all(row is first for row in rules.most[: rules.suppliers]) and first[0] == 1
    if not is_plain or any(rules.away) or rules.dates or not (choices := views(board.instance)):
        return 1
    grouping, units, *_ = choices[0]
    stand_in = StandIn.generous(units, grouping.side) if units.is_level else None
    needs_design = stand_in is not None and is_crowded(stand_in.instance, board.lower)
    return tuning.RELABELLED_PROMISE if needs_design else 1


ENGINE = Engine(
    "relabelled",
    _search,
    Shares(3, finding=3, refuting=2, further=1),
    compiled=True,
    plain=False,
    conditions=True,
    promise=_promise,
)
