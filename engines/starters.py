"""The search for base tables whose images under a symmetry make up a whole schedule."""

import random
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product
from math import comb

from ..bounds.seats import pairs_in_even_split
from ..designs.algebra import abelian_groups
from ..designs.symmetry import BaseTable, Shape, Symmetry
from ..problem.instance import ceil_div
from .board import Work
from .resources import Resources, symmetric_resources

_MOST_FIXED_DATED = 4  # groups or dinners
_MOST_FIXED_UNDATED = 9
_TRIES_A_GROUP = 5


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
    def _resources(self) -> Resources:
        if self.dated:
            return symmetric_resources(self.symmetry, self.shape, self.tables)
        return symmetric_resources(self.symmetry, (*self.shape[:2], max(self._counts)), None)

    @cached_property
    def _own_tables(self) -> tuple[int, int]:
        """A fixed group's orbits of tables, and its tables of fixed suppliers."""
        still, size = self.symmetry.fixed[0], self.own_size or self.largest
        orbits = (self.shape[0] - still) // self.symmetry.order
        return ceil_div(orbits, size), ceil_div(still, size)

    @cached_property
    def _counts(self) -> list[int]:
        """The most tables for each base group, if they share the room evenly."""
        (s, groups, cells), order = self.shape, self.symmetry.order
        _, still_groups, still_dinners = self.symmetry.fixed
        moving, still = self._own_tables
        if self.dated:
            cycles = (cells - still_dinners) // order
            room = cycles * self.tables + still_dinners * (self.tables // order)
        else:
            room = (self.tables - still_groups * still) // order
        room, bases = room - still_groups * moving, (groups - still_groups) // order
        return [min((room + base) // bases, cells, s) for base in range(bases)]

    def passes_counts(self) -> bool:
        """Whether there are enough tables, dinners and supplier pairs to go round."""
        (s, _, cells), order = self.shape, self.symmetry.order
        still, still_groups, still_dinners = self.symmetry.fixed
        own_moving, own_still = self._own_tables
        if self.dated:
            cycles = (cells - still_dinners) // order
            if still > cycles * order or (
                still_groups and (own_moving > cycles or own_still > still_dinners)
            ):
                return False
        elif still_groups and own_moving * order + own_still > cells:
            return False
        if min(self._counts) < max(still, ceil_div(s, self.largest)):
            return False
        needed = sum(pairs_in_even_split(s, count) for count in self._counts)
        needed += still_groups * pairs_in_even_split((s - still) // order, own_moving)
        if still and still_groups * pairs_in_even_split(still, own_still) > comb(still, 2):
            return False
        return needed * order <= comb(s, 2) - comb(still, 2)

    def attempt(self, steps: int, rng: random.Random) -> Work[tuple[int | None, list[BaseTable]]]:
        """The lowest cost seen (None if it could not start) and, at cost 0, the base tables."""
        (s, groups, cells), order = self.shape, self.symmetry.order
        resources = replace(self._resources, room=self._resources.room[:])
        base = self._seat_fixed_groups(resources, rng)
        yield 50 + s * groups / order + 10 * self.symmetry.fixed[1] * (5 + s / order)
        if base is None:
            return None, []
        cell_of = array("i")
        for count in self._counts:
            chosen = rng.sample(range(cells if self.dated else count), count)
            cell_of.extend(chosen[place % count] for place in rng.sample(range(s), s))
        cost = yield from resources.repair(cell_of, self.largest, steps, rng)
        if cost:
            return cost, []
        moving = resources.tables(cell_of)
        return 0, base + [table._replace(group=table.group * order) for table in moving]

    def _seat_fixed_groups(
        self, resources: Resources, rng: random.Random
    ) -> list[BaseTable] | None:
        """Random tables for the fixed groups, charged to `resources`; None if they always clash."""
        (_, groups, cells), order = self.shape, self.symmetry.order
        _, still_groups, still_dinners = self.symmetry.fixed
        base: list[BaseTable] = []
        left = dict(enumerate(resources.room)) if still_groups else {}
        for group in range(groups - still_groups, groups):
            for _ in range(_TRIES_A_GROUP):
                tables = self._random_tables(group, rng)
                uses = Counter(use for table in tables for use in self._uses(table, resources))
                # A negative key is a short orbit, which one table of fixed suppliers may use.
                if all(count <= left.get(use, 1) for use, count in uses.items()):
                    break
            else:
                return None
            base += tables
            for use, count in uses.items():
                left[use] = left.get(use, 1) - count
                if use >= 0:
                    resources.room[use] = left[use]
        if resources.dinner:
            for date in range(cells - still_dinners, cells):
                taken = sum(table.dinner == date for table in base)
                if taken > self.tables:
                    return None
                resources.room[resources.dinner[date]] = (self.tables - taken) // order
        return base

    def _random_tables(self, group: int, rng: random.Random) -> list[BaseTable]:
        """An orbit of tables has one supplier from each of some orbits, and an orbit of dates."""
        (s, _, cells), order = self.shape, self.symmetry.order
        still, _, still_dinners = self.symmetry.fixed
        moving, staying = self._own_tables
        movers = [first + rng.randrange(order) for first in range(0, s - still, order)]
        parties = _deal(movers, moving, rng) + _deal(range(s - still, s), staying, rng)
        dates = [0] * len(parties)
        if self.dated:
            cycles = rng.sample(range(0, cells - still_dinners, order), moving)
            dates = [first + rng.randrange(order) for first in cycles]
            dates += rng.sample(range(cells - still_dinners, cells), staying)
        return [BaseTable(date, group, party) for date, party in zip(dates, parties, strict=True)]

    def _uses(self, table: BaseTable, resources: Resources) -> list[int]:
        s, _, cells = self.shape
        uses = [resources.pair[i * s + j] for i, j in combinations(table.suppliers, 2)]
        if resources.evening:
            uses += (resources.evening[i * cells + table.dinner] for i in table.suppliers)
        if table.suppliers[0] >= s - self.symmetry.fixed[0]:
            return [-use for use in uses]
        return [*uses, resources.dinner[table.dinner]] if resources.dinner else uses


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
            yield Symmetry(moduli, counts)
