"""The shadow bound: the shape bound, plus which tables can share a dinner.

A customer meets the `h` suppliers of another table at `h` other dinners, so one who dines beside
such a table, in its shadow, attends more than `h`. docs/theory/shape-bounds.md has the proof.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from bdp_sat.problem.instance import Instance, ceil_div

from .farkas import Vector
from .shapes import Entries, ShapeProgram, fullest_tables, work

_LEAST_SIZE = 3  # pairs shade somebody only if s ≤ 4
_MAX_WORK = 34_000_000  # takes in tables of six and six, with up to 150 customers


class _Shadow(NamedTuple):
    """The rows for the shadow of tables with at least `h` suppliers."""

    h: int
    dinners: int
    #: By the number of suppliers at the table.
    unshaded_seats: dict[int, int]


class ShadowProgram(ShapeProgram):
    def __init__(self, instance: Instance, dinners: int, z: int) -> None:
        super().__init__(instance, dinners, z)
        self._t = instance.tables
        # The first z stands for the smaller ones too, so it need not occur.
        occurs = int(z > fullest_tables(instance)[0])
        self._fullest = self._at_least(occurs)
        self._shadows = [
            _Shadow(
                h,
                dinners=self._at_most(self._t * dinners),
                unshaded_seats={a: self._at_most(0) for a in self._customer_seats},
            )
            for h in _shading_sizes(instance, z)
        ]

    def _table_columns(self) -> Iterator[Entries]:
        neighbours = (0, *(shadow.h for shadow in self._shadows))
        for a, b, beside in product(self._customer_seats, self._supplier_seats, neighbours):
            yield self._table_beside(a, b, beside)

    def _table_beside(self, a: int, b: int, beside: int) -> Entries:
        """A table whose fullest neighbour at its dinner has `beside` suppliers."""
        entries = self._table(a, b) | {self._fullest: int(a == self._z)}
        for shadow in self._shadows:
            large, shaded = a >= shadow.h, beside >= shadow.h
            if shaded:
                entries[shadow.dinners] = int(large)
            else:
                entries[shadow.dinners] = self._t if large else 1
                entries[shadow.unshaded_seats[a]] = -b
        return entries

    def _customer_columns(self, multipliers: Vector) -> Iterator[Entries]:
        z = self._z
        first = self._shadows[0].h if self._shadows else z
        lengths = [(0, first - 1), *((p, p) for p in range(first, z + 1))]
        for fewest, most in lengths:
            avoided = [shadow.unshaded_seats for shadow in self._shadows if most <= shadow.h]
            yield from self._best_customer(multipliers, fewest, most, avoided)
        yield from self._best_customer(multipliers, z + 1, self._dinners)


def shadow_programs(instance: Instance, dinners: int) -> list[ShadowProgram] | None:
    """As `shape_programs`. None too where no table is full enough to shade anybody."""
    fullest = fullest_tables(instance)
    sizes = len(_shading_sizes(instance, fullest[-1]))
    if not sizes or work(instance, sizes * (fullest[-1] + 1)) > _MAX_WORK:
        return None
    return [ShadowProgram(instance, dinners, z) for z in fullest]


def _shading_sizes(instance: Instance, z: int) -> range:
    return range(max(ceil_div(instance.suppliers, z), _LEAST_SIZE), z + 1)
