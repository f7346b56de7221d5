"""For events: a schedule for the plain problem, relabelled, and then repaired by local search."""

import random

from bdp_sat.designs.events.first_plan import views
from bdp_sat.designs.events.relabel import StandIn
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .finders import StandInSearch
from .meeting_annealer import MeetingAnnealer
from .meetings import repair_and_post

_FOUND_BY = "relabelled"


def _search(board: Board, settings: Settings, rng: random.Random) -> Run:
    yield 5_000  # most events need nothing but the annealer
    rules = compile_rules(board.instance)
    grouping, units, _ = views(rules)[0]
    stand_in = StandIn.of(units, grouping.side, generous=True)
    if stand_in is None or not MeetingAnnealer.fits(units, grouping.side, board.upper):
        return
    search = StandInSearch(stand_in, board.lower - rules.held, settings, rng)
    budget = 50_000.0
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


ENGINE = Engine(
    "relabelled",
    _search,
    Shares(3, finding=3, refuting=2, further=1),
    compiled=True,
    plain=False,
    conditions=True,
)
