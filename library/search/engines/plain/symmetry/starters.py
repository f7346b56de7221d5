"""The search for base tables whose images under a symmetry make up a whole schedule."""

import random
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product
from math import comb
from typing import NamedTuple

from bdp_sat.bounds.plain.seat_bound import pairs_in_even_split
from bdp_sat.designs.algebra.fields import abelian_groups
from bdp_sat.designs.algebra.symmetry import BaseTable, Shape, Symmetry
from bdp_sat.problem.instance import ceil_div
from bdp_sat.search.engines.board import Work
from bdp_sat.search.engines.plain.resources import Resources, symmetric_resources

_MOST_FIXED_DATED = 4  # groups or dinners
_MOST_FIXED_UNDATED = 9
_TRIES_A_GROUP = 5


class _FixedTables(NamedTuple):
    """The base tables of a group that the symmetry fixes."""

    #: Each has moving suppliers, and stands for a whole orbit of tables.
    moving: int
    #: Each has fixed suppliers, and is its own image.
    still: int


class Outcome(NamedTuple):
    #: The lowest cost seen; None if the search could not start.
    cost: int | None
    #: Empty unless the cost is 0.
    base: list[BaseTable]


@dataclass
class StarterSearch:
    """Base tables for `shape`, with at most `largest` suppliers each and `tables` to a dinner.

    If not `dated`, `tables` is their total, and a group has at most as many as there are dinners.
    """

    symmetry: Symmetry
    shape: Shape
    largest: int
    tables: int
    dated: bool = True
    #: The most suppliers at a fixed group's table, if fewer than `largest`.
    own_size: int | None = None

    @cached_property
    def orbits(self) -> Shape:
        """How many full orbits the suppliers, the groups and the dinners form."""
        both = zip(self.shape, self.symmetry.fixed, strict=True)
        return Shape(*((count - fixed) // self.symmetry.order for count, fixed in both))

    @cached_property
    def _resources(self) -> Resources:
        if self.dated:
            return symmetric_resources(self.symmetry, self.shape, self.tables)
        cells = max(self._counts)
        return symmetric_resources(self.symmetry, self.shape._replace(dinners=cells), None)

    @cached_property
    def _own_tables(self) -> _FixedTables:
        size = self.own_size or self.largest
        still = self.symmetry.fixed.suppliers
        return _FixedTables(ceil_div(self.orbits.suppliers, size), ceil_div(still, size))

    @cached_property
    def _counts(self) -> list[int]:
        """The most tables for each base group, if they share the room evenly."""
        order, fixed, own = self.symmetry.order, self.symmetry.fixed, self._own_tables
        if self.dated:
            room = self.orbits.dinners * self.tables + fixed.dinners * (self.tables // order)
        else:
            room = (self.tables - fixed.groups * own.still) // order
        room -= fixed.groups * own.moving
        bases, most = self.orbits.groups, min(self.shape.dinners, self.shape.suppliers)
        return [min((room + base) // bases, most) for base in range(bases)]

    def passes_counts(self) -> bool:
        """Whether there are enough dinners, tables and supplier pairs to go round."""
        return self._enough_dinners() and self._enough_tables() and self._enough_pairs()

    def _enough_dinners(self) -> bool:
        order, fixed, own = self.symmetry.order, self.symmetry.fixed, self._own_tables
        if not self.dated:
            return not fixed.groups or own.moving * order + own.still <= self.shape.dinners
        if fixed.groups and (own.moving > self.orbits.dinners or own.still > fixed.dinners):
            return False
        return fixed.suppliers <= self.orbits.dinners * order

    def _enough_tables(self) -> bool:
        """A moving group needs a table for each fixed supplier, or its images repeat their pair."""
        fewest = max(self.symmetry.fixed.suppliers, ceil_div(self.shape.suppliers, self.largest))
        return min(self._counts) >= fewest

    def _enough_pairs(self) -> bool:
        s, fixed, own = self.shape.suppliers, self.symmetry.fixed, self._own_tables
        still_pairs = comb(fixed.suppliers, 2)
        seen_still = pairs_in_even_split(fixed.suppliers, own.still) if own.still else 0
        if fixed.groups * seen_still > still_pairs:
            return False
        orbits_seen = sum(pairs_in_even_split(s, count) for count in self._counts)
        orbits_seen += fixed.groups * pairs_in_even_split(self.orbits.suppliers, own.moving)
        return orbits_seen * self.symmetry.order <= comb(s, 2) - still_pairs

    def attempt(self, steps: int, rng: random.Random) -> Work[Outcome]:
        """Seat the fixed groups at random, and search for the moving ones."""
        s, order = self.shape.suppliers, self.symmetry.order
        resources = replace(self._resources, room=self._resources.room[:])
        base = self._seat_fixed_groups(resources, rng)
        yield 50 + s * self.shape.groups / order + 10 * self.symmetry.fixed.groups * (5 + s / order)
        if base is None:
            return Outcome(None, [])
        cell_of = array("i")
        for count in self._counts:
            chosen = rng.sample(range(self.shape.dinners if self.dated else count), count)
            cell_of.extend(chosen[place % count] for place in rng.sample(range(s), s))
        cost = yield from resources.repair(cell_of, self.largest, steps, rng)
        if cost:
            return Outcome(cost, [])
        moving = resources.tables(cell_of)
        return Outcome(0, base + [table._replace(group=table.group * order) for table in moving])

    def _seat_fixed_groups(
        self, resources: Resources, rng: random.Random
    ) -> list[BaseTable] | None:
        """Random tables for the fixed groups, charged to `resources`; None if they always clash."""
        shape, fixed = self.shape, self.symmetry.fixed
        base: list[BaseTable] = []
        short_orbits: set[int] = set()
        for group in range(shape.groups - fixed.groups, shape.groups):
            for _ in range(_TRIES_A_GROUP):
                tables = self._random_tables(group, rng)
                if self._charge(tables, resources, short_orbits):
                    base += tables
                    break
            else:
                return None
        if resources.dinner:
            for date in range(shape.dinners - fixed.dinners, shape.dinners):
                free = self.tables - sum(table.dinner == date for table in base)
                if free < 0:
                    return None
                resources.room[resources.dinner[date]] = free // self.symmetry.order
        return base

    def _random_tables(self, group: int, rng: random.Random) -> list[BaseTable]:
        """An orbit of tables has one supplier from each of some orbits, and an orbit of dates."""
        shape, order, own = self.shape, self.symmetry.order, self._own_tables
        first_still, first_still_date = self.orbits.suppliers * order, self.orbits.dinners * order
        movers = [first + rng.randrange(order) for first in range(0, first_still, order)]
        parties = _deal(movers, own.moving, rng)
        parties += _deal(range(first_still, shape.suppliers), own.still, rng)
        dates = [0] * len(parties)
        if self.dated:
            cycles = rng.sample(range(0, first_still_date, order), own.moving)
            dates = [first + rng.randrange(order) for first in cycles]
            dates += rng.sample(range(first_still_date, shape.dinners), own.still)
        return [BaseTable(date, group, party) for date, party in zip(dates, parties, strict=True)]

    def _charge(
        self, tables: list[BaseTable], resources: Resources, short_orbits: set[int]
    ) -> bool:
        """Take what a fixed group's tables use, if all of it is still there.

        Still tables use short orbits. Those have no room in `resources`, yet each can serve one
        table that is its own image; `short_orbits` holds the ones that have.
        """
        moving, still = tables[: self._own_tables.moving], tables[self._own_tables.moving :]
        full = Counter(use for table in moving for use in self._uses(table, resources))
        if resources.dinner:
            full.update(resources.dinner[table.dinner] for table in moving)
        short = [use for table in still for use in self._uses(table, resources)]
        if any(count > resources.room[use] for use, count in full.items()):
            return False
        if len(set(short) - short_orbits) < len(short):
            return False
        for use, count in full.items():
            resources.room[use] -= count
        short_orbits.update(short)
        return True

    def _uses(self, table: BaseTable, resources: Resources) -> list[int]:
        """The table's supplier pairs, and its suppliers' evenings."""
        s, dinners = self.shape.suppliers, self.shape.dinners
        uses = [resources.pair[i * s + j] for i, j in combinations(table.suppliers, 2)]
        if resources.evening:
            uses += (resources.evening[i * dinners + table.dinner] for i in table.suppliers)
        return uses


def _deal(people: Sequence[int], tables: int, rng: random.Random) -> list[tuple[int, ...]]:
    shuffled = rng.sample(people, len(people))
    return [tuple(shuffled[first::tables]) for first in range(tables)]


def symmetries(shape: Shape, dated: bool = True) -> Iterator[Symmetry]:
    """The symmetries that move some suppliers and nearly all groups and dinners, largest first."""
    s, groups, dinners = shape
    most = _MOST_FIXED_DATED if dated else _MOST_FIXED_UNDATED
    for order in range(min(shape) if dated else min(s, groups), 1, -1):
        fixed = product(
            range(s % order, s - order + 1, order),
            range(groups % order, min(most, groups - order) + 1, order),
            range(dinners % order, min(most, dinners - order) + 1, order) if dated else [dinners],
        )
        for counts, moduli in product(fixed, abelian_groups(order)):
            yield Symmetry(moduli, Shape(*counts))
