"""What the group search may not overdraw: supplier pairs, suppliers' evenings, dinners' tables."""

import math
import random
from array import array
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from itertools import combinations, product

from bdp_sat.designs.algebra.symmetry import BaseTable, Shape, Symmetry
from bdp_sat.search.kernel.cooling import repair
from bdp_sat.search.kernel.structs import GroupSeating


@dataclass(frozen=True)
class Resources:
    """Which resource each thing uses, and how much `room` each has. See kernel/c/groups.c.

    Without `evening` and `dinner` the cells are tables that have no date yet.
    """

    suppliers: int
    cells: int
    pair: "array[int]"
    evening: "array[int] | None"
    dinner: "array[int] | None"
    room: "array[int]"

    def repair(
        self,
        cell_of: "array[int]",
        largest: int,
        steps: int,
        rng: random.Random,
        keep_tables: bool = False,
    ) -> Generator[float, None, int]:
        """Move suppliers between cells until nothing is overdrawn; return the lowest cost seen."""
        groups = len(cell_of) // self.suppliers
        arguments = GroupSeating(
            suppliers=self.suppliers,
            groups=groups,
            cells=self.cells,
            largest=largest,
            resources=len(self.room),
            keep_tables=keep_tables,
            pair=self.pair,
            evening=self.evening,
            dinner=self.dinner,
            room=self.room,
            cell_of=cell_of,
        )
        offers = (0 if keep_tables else min(self.suppliers, 64)) + min(self.cells, 64)
        setup_steps = (len(cell_of) + (len(self.room) + groups * self.cells) // 16) // 32
        step_work = offers * largest / 80
        temperatures = _draw_temperatures(len(cell_of), keep_tables, rng)
        return repair(arguments, steps, temperatures, rng, step_work, setup_steps)

    def tables(self, cell_of: "array[int]") -> Iterator[BaseTable]:
        for group, first in enumerate(range(0, len(cell_of), self.suppliers)):
            cells: dict[int, list[int]] = {}
            for supplier, cell in enumerate(cell_of[first : first + self.suppliers]):
                cells.setdefault(cell, []).append(supplier)
            yield from (BaseTable(cell, group, tuple(cells[cell])) for cell in sorted(cells))


def _draw_temperatures(seats: int, keep_tables: bool, rng: random.Random) -> tuple[float, float]:
    """Near the best measured. A large plan has more places for a flaw, so it needs more cold."""
    factor = rng.uniform(0.85, 1.15)
    hot = factor * max(0.36 * math.pow(seats, -0.11), 0.12)
    cold = factor * max(0.52 * math.pow(seats, -0.22), 0.06)
    return hot, 0.85 * hot if keep_tables else min(hot, cold)


def plain_resources(suppliers: int, cells: int, tables: int | None) -> Resources:
    """With `tables` to a dinner the cells are dinners; with None they are undated tables."""
    pair = array("i")
    for i in range(suppliers):
        pair.extend(range(i, i * suppliers, suppliers))
        pair.extend(range(i * suppliers + i, (i + 1) * suppliers))
    room = array("i", [1]) * len(pair)
    if tables is None:
        return Resources(suppliers, cells, pair, None, None, room)
    evening = array("i", range(len(room), len(room) + suppliers * cells))
    room += array("i", [1]) * len(evening)
    dinner = array("i", range(len(room), len(room) + cells))
    return Resources(suppliers, cells, pair, evening, dinner, room + array("i", [tables]) * cells)


def symmetric_resources(symmetry: Symmetry, shape: Shape, tables: int | None) -> Resources:
    """One resource for each orbit. A short orbit has no room: its images would repeat it."""
    suppliers, _, cells = shape
    order = symmetry.order
    actions = symmetry.actions(shape)
    room = array("i", [0])
    pair = array("i", [0]) * (suppliers * suppliers)
    for i, j in combinations(range(suppliers), 2):
        if not pair[i * suppliers + j]:
            orbit = {(move[i], move[j]) for move, _, _ in actions}
            orbit |= {(y, x) for x, y in orbit}
            for x, y in orbit:
                pair[x * suppliers + y] = len(room)
            room.append(len(orbit) == 2 * order)
    if tables is None:
        return Resources(suppliers, cells, pair, None, None, room)

    evening = array("i", [0]) * (suppliers * cells)
    for i, d in product(range(suppliers), range(cells)):
        if not evening[i * cells + d]:
            orbit = {(move[i], date[d]) for move, _, date in actions}
            for x, y in orbit:
                evening[x * cells + y] = len(room)
            room.append(len(orbit) == order)
    dinner = array("i")
    while len(dinner) < cells:
        moves = len(dinner) < cells - symmetry.fixed.dinners
        dinner.extend([len(room)] * (order if moves else 1))
        room.append(tables if moves else tables // order)
    return Resources(suppliers, cells, pair, evening, dinner, room)
