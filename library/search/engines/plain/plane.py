"""A race among planes. Each drafts tables from a set of points, and the group search dates them."""

import random
from collections.abc import Iterator
from dataclasses import dataclass

from bdp_sat.designs.families.latin import dated_rows
from bdp_sat.problem.instance import Instance
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.race import Race, Racer
from bdp_sat.search.engines.settings import Settings

from .drafts import shorten
from .groups import GroupSearch
from .plane_points import Plane


@dataclass
class _PlaneRacer(Racer):
    board: Board
    rng: random.Random
    plane: Plane
    #: The points to start from; None for random ones.
    design: list[int] | None
    attempts: int = 0
    #: Like its work, this counts only while the aim stays the same.
    miss: int = 0

    def turn(self) -> float:
        """First those that have not tried, then the nearest misses."""
        return self.work * self.miss**2

    def attempt(self) -> Run:
        board, instance = self.board, self.board.instance
        self.attempts += 1
        length = min(self.attempts, tuning.PLANE_LONGEST_ATTEMPT)
        # Where the plane's dates will not stand, all that counts is the number of tables.
        tables = instance.tables if instance.groups <= self.plane.order < board.upper else 0
        each = tuning.PLANE_DESIGN_STEPS if self.design else tuning.PLANE_RANDOM_STEPS
        steps = length * instance.suppliers * each
        draft = yield from self.plane.draft(self.design, tables, steps, self.rng)
        steps = length * tuning.PLANE_REPAIR_STEPS
        miss = yield from shorten(board, draft, steps, "plane_search", self.rng)
        self.miss = min(miss, self.miss or miss)


def plane_search(board: Board, rng: random.Random) -> Run:
    yield tuning.PLANE_DELAY
    racers = [_PlaneRacer(board, rng, *start) for start in _starts(board.instance, board.upper)]
    while racers and board.grouped_floor < board.upper:
        for racer in racers:
            racer.work = racer.miss = 0
        race, upper = Race(racers), board.upper
        while board.grouped_floor < upper == board.upper:
            weight = _weight(board.instance, racers)
            yield from (weight * work for work in race.advance())


def _weight(instance: Instance, racers: list[_PlaneRacer]) -> float:
    """A plane succeeds soon or never. So its work counts for more and more, to make way."""
    patience = tuning.PLANE_PATIENCE * instance.suppliers * instance.groups
    nearest = min(racer.miss for racer in racers)
    return max(1, nearest / 3) * (1 + sum(racer.work for racer in racers) / patience)


def _starts(instance: Instance, dinners: int) -> Iterator[tuple[Plane, list[int] | None]]:
    """The orders nearest to the number of groups come first."""
    _, s, _, sigma, _ = instance.parameters
    groups = instance.groups
    orders = range(3 * min(groups, s) // 5, min(dinners + 2, s, tuning.PLANE_MAX_ORDER) + 1)
    for q in sorted(orders, key=lambda q: (abs(q - groups), -q)):
        if q > 2 and min(dated_rows(q), sigma) * q >= s:
            plane = Plane(instance, q)
            if dated_rows(q) * q > s:
                yield plane, None
            yield from ((plane, design) for design in plane.designs())


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    t, s, _, sigma, _ = board.instance.parameters
    tables_a_group = min(t * board.grouped_floor / board.instance.groups, board.grouped_floor)
    if (
        sigma < 3
        or s < tuning.PLANE_LEAST_MEAN_TABLE * tables_a_group
        or not GroupSearch(board, rng).fits()
    ):
        return None
    return plane_search(board, rng)


ENGINE = Engine("plane_search", _start, Shares(4, finding=8, refuting=3, further=1), compiled=True)
