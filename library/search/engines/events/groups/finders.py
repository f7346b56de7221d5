"""The engines for plain instances, put to work on a plain instance that stands in for an event."""

import random

from bdp_sat.bounds.counting import best_lower_bound
from bdp_sat.designs.construct import construct
from bdp_sat.designs.events.relabel import StandIn
from bdp_sat.designs.events.units import Plan
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Work
from bdp_sat.search.engines.engine import Shares
from bdp_sat.search.engines.plain import groups, plane
from bdp_sat.search.engines.plain.symmetry import orbits
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.engines.turns import take_turns

#: They keep customers in fixed groups, as a stand-in does. Designs get the most work, since the
#: event's own annealers find whatever annealing can.
FINDERS = (
    groups.ENGINE,
    plane.ENGINE,
    orbits.ENGINE._replace(shares=Shares(tuning.STAND_IN_ORBITS_SHARE)),
)


class StandInSearch:
    """What it finds is a draft. Nothing that it learns is a bound for the event."""

    def __init__(
        self, stand_in: StandIn, dinners: int, settings: Settings, rng: random.Random
    ) -> None:
        self.stand_in, self._rng = stand_in, rng
        schedule = construct(stand_in.instance).schedule
        lower = best_lower_bound(stand_in.instance, len(schedule)).value
        self._board = Board(stand_in.instance, max(lower, dinners), schedule)
        self._exhausted = False
        self._run = take_turns(FINDERS, 0, self._board, settings, rng)

    @property
    def dinners(self) -> int:
        return self._board.upper

    @property
    def is_over(self) -> bool:
        return self._exhausted or self._board.lower >= self._board.upper

    def advance(self, budget: float) -> Work[None]:
        """Search until the schedule is shorter, or the budget is spent."""
        board = self._board
        before = board.upper
        while budget > 0 and not self.is_over and board.upper == before:
            work = next(self._run, None)
            self._exhausted = work is None
            budget -= work or 0
            yield work or 0
        board.findings.clear()

    def draft(self) -> Plan:
        return self.stand_in.draft(self._board.schedule, self._rng)
