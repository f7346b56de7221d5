"""A race among symmetries, each with its own search for base tables."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, product

from bdp_sat.designs.algebra.symmetry import BaseTable, Shape
from bdp_sat.designs.transformations import drop_people
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import Table
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.plain.groups import GroupSearch
from bdp_sat.search.engines.settings import Settings

from .starters import StarterSearch, symmetries

#: Past this many suppliers times dinners, listing the orbits takes longer than it is worth.
MAX_CELLS = 40_000
_MOST_RACERS = 60
_DATING_STEPS = 200_000


@dataclass
class _Racer:
    dinners: int
    search: StarterSearch
    #: A symmetry with a lower handicap gets a larger share of the work.
    handicap: float
    work: float = 0
    lowest: int | None = None
    attempts: int = 0

    @property
    def seats(self) -> int:
        return self.search.shape.suppliers * self.search.orbits.groups

    @property
    def turn(self) -> float:
        """The lowest goes next. Near misses earn more work, until a small space is used up."""
        nearness = self.lowest or 1 + self.attempts / 3
        used_up = self.work / math.pow(10, min(self.seats, 70) / 3.5)
        return (self.work + 2_000) * self.handicap * nearness**2 * (1 + used_up)


def symmetric_search(board: Board, rng: random.Random) -> Run:
    racers: dict[int, list[_Racer]] = {}
    while board.grouped_floor < board.upper:
        targets = sorted({board.grouped_floor, board.upper - 1})
        racers = {d: racers[d] if d in racers else _racers(board.instance, d) for d in targets}
        racer = min(chain(*racers.values()), key=lambda racer: racer.turn, default=None)
        if racer is None:
            return
        for work in _attempt(board, racer, rng):
            racer.work += work
            yield work


def _attempt(board: Board, racer: _Racer, rng: random.Random) -> Work[None]:
    search = racer.search
    s, _, cells = search.shape
    if not racer.attempts:
        yield s * (s + cells) + search.symmetry.order * sum(search.shape)
    racer.attempts += 1
    steps = min(racer.attempts, 10) * racer.seats * max(100, racer.seats)
    cost, base = yield from search.attempt(min(steps, 3_000_000), rng)
    if cost is None:
        return
    racer.lowest = min(cost, racer.lowest or cost) or 1
    if cost == 0:
        yield from _post(board, racer, base, rng)


def _post(board: Board, racer: _Racer, base: list[BaseTable], rng: random.Random) -> Work[None]:
    instance, search = board.instance, racer.search
    padded = search.symmetry.develop(search.shape, base)
    schedule = drop_people(padded, instance.suppliers, instance.groups)
    yield 3.0 * instance.suppliers * instance.groups
    if not search.dated:
        tables: list[Table] = list(chain(*schedule))
        dated = yield from GroupSearch(board, rng).date(tables, racer.dinners, _DATING_STEPS)
        if dated is None:
            racer.handicap *= 2
            return
        schedule = dated
    board.post_grouped(schedule, "symmetric_search")


def _racers(instance: Instance, dinners: int) -> list[_Racer]:
    racers = []
    for search, spare in _searches(instance, dinners):
        if search.passes_counts():
            groups = search.shape.groups - search.symmetry.fixed.groups / 2
            racers.append(_Racer(dinners, search, (1 + spare) * groups / search.symmetry.order))
    return sorted(racers, key=lambda racer: racer.handicap)[:_MOST_RACERS]


def _searches(instance: Instance, dinners: int) -> Iterator[tuple[StarterSearch, int]]:
    """Each search, with the number of spare people that it adds to allow its symmetry."""
    t, s, _, sigma, _ = instance.parameters
    groups = instance.groups
    for more_suppliers, more_groups in product(range(2), repeat=2):
        spare = more_suppliers + more_groups
        shape = Shape(s + more_suppliers, groups + more_groups, dinners)
        if (
            t > 1
            and max(shape.groups, ceil_div(shape.suppliers, sigma)) <= dinners <= MAX_CELLS // s
        ):
            yield from ((StarterSearch(one, shape, sigma, t), spare) for one in symmetries(shape))
        # Dating tables afterwards only works if people have evenings off.
        if dinners <= max(groups, ceil_div(s, sigma)):
            continue
        if s * s <= MAX_CELLS:
            shape = shape._replace(dinners=min(dinners, s))
            total = t * dinners * shape.groups // groups
            # The best mix of tables has two neighbouring sizes, and fixed groups may take either.
            larger = min(ceil_div(s * groups, t * dinners), sigma)
            for one in symmetries(shape, dated=False):
                for size in {larger, max(larger - 1, 1)} if one.fixed.groups else {larger}:
                    yield StarterSearch(one, shape, sigma, total, False, size), spare


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    return symmetric_search(board, rng) if GroupSearch(board, rng).fits() else None


ENGINE = Engine(
    "symmetric_search", _start, Shares(4, finding=8, refuting=6, further=1), compiled=True
)
