"""The engines for plain instances, put to work on a plain instance that stands in for an event."""

import random
from math import comb

from bdp_sat.bounds.counting import best_lower_bound
from bdp_sat.bounds.plain.seat_bound import pairs_in_even_split
from bdp_sat.designs.construct import construct
from bdp_sat.designs.events.relabel import StandIn
from bdp_sat.designs.events.units import Plan
from bdp_sat.problem.instance import Instance
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Work
from bdp_sat.search.engines.engine import Shares
from bdp_sat.search.engines.plain import groups, plane
from bdp_sat.search.engines.plain.symmetry import orbits
from bdp_sat.search.engines.plain.symmetry.regular import race_regular_layouts
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.engines.turns import take_turns

#: They keep customers in fixed groups, as a stand-in does.
FINDERS = (groups.ENGINE, plane.ENGINE, orbits.ENGINE)
#: For a room that is too crowded for annealing alone, most of the work goes to symmetries.
DESIGN_FINDERS = (
    *FINDERS,
    orbits.ENGINE._replace(
        start=lambda board, settings, rng: race_regular_layouts(board, rng),
        shares=Shares(tuning.STAND_IN_ORBITS_SHARE),
    ),
)


def is_crowded(instance: Instance, dinners: int) -> bool:
    """Whether it is small, and so many dinners use most of the pairs of suppliers."""
    s, groups = instance.suppliers, instance.groups
    tables = max(min(instance.tables * dinners // groups, dinners, s), 1)
    is_small = s * groups <= tuning.ORBITS_FULL_SHARE_MEETINGS
    return is_small and groups * pairs_in_even_split(s, tables) >= tuning.CROWDED_PAIRS * comb(s, 2)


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
        finders = DESIGN_FINDERS if is_crowded(stand_in.instance, self._board.lower) else FINDERS
        self._run = take_turns(finders, 0, self._board, settings, rng)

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
