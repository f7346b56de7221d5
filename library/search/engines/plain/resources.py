"""What the group search may not overdraw: supplier pairs, suppliers' evenings, dinners' tables."""

import math
import random
from array import array
from collections.abc import Generator, Iterator
from dataclasses import dataclass

from bdp_sat.designs.algebra.symmetry import BaseTable
from bdp_sat.search import tuning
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
    scale = 1 + tuning.GROUPS_HEAT_VARIATION * rng.uniform(-1, 1)
    hot, cold = (
        scale * max(factor * math.pow(seats, exponent), least)
        for factor, exponent, least in (tuning.GROUPS_HOT, tuning.GROUPS_COLD)
    )
    return hot, tuning.GROUPS_DATING_COOLING * hot if keep_tables else min(hot, cold)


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
