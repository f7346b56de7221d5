"""A race among planes. Each drafts tables from a set of points, and the group search dates them."""

import random
from collections.abc import Iterator
from dataclasses import dataclass

from bdp_sat.designs.families.latin import dated_rows
from bdp_sat.problem.instance import Instance
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .drafts import shorten
from .groups import GroupSearch
from .plane_points import Plane

#: A step weighs every point of the plane, so larger orders are left out.
MAX_ORDER = 64
#: Below this many suppliers at the mean table, the other engines need no help.
_LEAST_MEAN_TABLE = 2.2
_LONGEST_ATTEMPT = 40
#: The work in vain, for each meeting, that halves the engine's share.
_PATIENCE = 2_500


@dataclass
class _Racer:
    plane: Plane
    #: The points to start from; None for random ones.
    design: list[int] | None
    attempts: int = 0
    #: These two count only while the aim stays the same.
    work: float = 0
    miss: int = 0

    @property
    def turn(self) -> float:
        """The lowest goes next: first those that have not tried, then the nearest misses."""
        return self.work * self.miss**2


def plane_search(board: Board, rng: random.Random) -> Run:
    yield 20_000  # most instances close sooner without it
    racers = list(_racers(board.instance, board.upper))
    aim = None
    while racers and board.grouped_floor < board.upper:
        if aim != board.upper - 1:
            aim = board.upper - 1
            for racer in racers:
                racer.work = racer.miss = 0
        racer = min(racers, key=lambda racer: racer.turn)
        weight = _weight(board.instance, racers)
        for work in _attempt(board, racer, rng):
            racer.work += work
            yield weight * work


def _weight(instance: Instance, racers: list[_Racer]) -> float:
    """A plane succeeds soon or never. So its work counts for more and more, to make way."""
    patience = _PATIENCE * instance.suppliers * instance.groups
    nearest = min(racer.miss for racer in racers)
    return max(1, nearest / 3) * (1 + sum(racer.work for racer in racers) / patience)


def _attempt(board: Board, racer: _Racer, rng: random.Random) -> Run:
    instance, plane = board.instance, racer.plane
    racer.attempts += 1
    length = min(racer.attempts, _LONGEST_ATTEMPT)
    # Where the plane's dates will not stand, all that counts is the number of tables.
    tables = instance.tables if instance.groups <= plane.order < board.upper else 0
    steps = length * instance.suppliers * (50 if racer.design else 500)
    draft = yield from plane.draft(racer.design, tables, steps, rng)
    miss = yield from shorten(board, draft, 3_000 * length, "plane_search", rng)
    racer.miss = min(miss, racer.miss or miss)


def _racers(instance: Instance, dinners: int) -> Iterator[_Racer]:
    """The orders nearest to the number of groups come first."""
    _, s, _, sigma, _ = instance.parameters
    groups = instance.groups
    orders = range(3 * min(groups, s) // 5, min(dinners + 2, s, MAX_ORDER) + 1)
    for q in sorted(orders, key=lambda q: (abs(q - groups), -q)):
        if q > 2 and min(dated_rows(q), sigma) * q >= s:
            plane = Plane(instance, q)
            if dated_rows(q) * q > s:
                yield _Racer(plane, None)
            yield from (_Racer(plane, design) for design in plane.designs())


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    t, s, _, sigma, _ = board.instance.parameters
    tables_a_group = min(t * board.grouped_floor / board.instance.groups, board.grouped_floor)
    if sigma < 3 or s < _LEAST_MEAN_TABLE * tables_a_group or not GroupSearch(board, rng).fits():
        return None
    return plane_search(board, rng)


ENGINE = Engine("plane_search", _start, Shares(4, finding=8, refuting=3, further=1), compiled=True)
