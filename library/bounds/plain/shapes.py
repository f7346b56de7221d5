"""The shape bound: a linear program over table shapes.

docs/theory/shape-bounds.md has the proof.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import product
from math import isqrt

from bdp_sat.problem.instance import Instance

from .farkas import Vector
from .partitions import best_partition

#: Past this much work, as `work` counts it, the bound is left out.
MAX_WORK = 10_000_000

#: The entries of a column that are not 0, by row.
Entries = dict[int, int]


class ShapeProgram:
    """Solvable if `dinners` are enough for a schedule whose fullest table has `z` suppliers.

    Certificates store multipliers in the order in which the rows are added.
    """

    def __init__(self, instance: Instance, dinners: int, z: int) -> None:
        t, s, c, _, gamma = instance.parameters
        gamma = min(gamma, c)
        self._s, self._c, self._dinners, self._z = s, c, dinners, z
        self.totals: list[int] = []
        self.slack_rows: list[int] = []
        self._slacks: list[Entries] = []
        self._customers = self._exactly(c)
        self._suppliers = self._exactly(s)
        self._pairs = self._at_most(s * (s - 1))
        self._tables = self._at_most(t * dinners)
        self._few_parts = self._at_most(gamma)
        self._customer_seats = {a: self._exactly(0) for a in range(1, z + 1)}
        self._supplier_seats = {b: self._exactly(0) for b in range(1, gamma + 1)}

    def best_columns(self, multipliers: Vector) -> Iterator[Vector]:
        yield from self._listed_columns
        yield from map(self._vector, self._customer_columns(multipliers))
        yield from map(self._vector, self._supplier_columns(multipliers))

    @cached_property
    def _listed_columns(self) -> list[Vector]:
        return [self._vector(entries) for entries in (*self._slacks, *self._table_columns())]

    def _vector(self, entries: Entries) -> Vector:
        return tuple([entries.get(row, 0) for row in range(len(self.totals))])

    def _exactly(self, total: int) -> int:
        """Adds a row, and returns its number."""
        self.totals.append(total)
        return len(self.totals) - 1

    def _at_most(self, total: int) -> int:
        self.slack_rows.append(len(self.totals))
        self._slacks.append({len(self.totals): 1})
        return self._exactly(total)

    def _at_least(self, total: int) -> int:
        self._slacks.append({len(self.totals): -1})
        return self._exactly(total)

    def _table_columns(self) -> Iterator[Entries]:
        return (self._table(a, b) for a, b in product(self._customer_seats, self._supplier_seats))

    def _table(self, a: int, b: int) -> Entries:
        return {
            self._pairs: a * (a - 1),
            self._tables: 1,
            self._customer_seats[a]: -b,
            self._supplier_seats[b]: -a,
        }

    def _customer_columns(self, multipliers: Vector) -> Iterator[Entries]:
        yield from self._best_customer(multipliers, 0, self._z - 1)
        yield from self._best_customer(multipliers, self._z, self._dinners)

    def _best_customer(
        self, multipliers: Vector, fewest: int, most: int, more_rows: Iterable[dict[int, int]] = ()
    ) -> Iterator[Entries]:
        """The best customer with so many tables, whose parts count in `more_rows` too."""
        blocks = [self._customer_seats, *more_rows]
        values = [sum(multipliers[rows[a]] for rows in blocks) for a in self._customer_seats]
        if parts := best_partition(self._s, values, fewest, min(most, self._dinners)):
            entries = {rows[a]: count for rows in blocks for a, count in enumerate(parts, 1)}
            yield entries | {self._customers: 1, self._few_parts: int(fewest < self._z)}

    def _supplier_columns(self, multipliers: Vector) -> Iterator[Entries]:
        rows = self._supplier_seats
        values = [multipliers[row] for row in rows.values()]
        if parts := best_partition(self._c, values, 0, self._dinners):
            yield {self._suppliers: 1} | {rows[b]: count for b, count in enumerate(parts, 1)}


def fullest_tables(instance: Instance) -> range:
    """The values of `z` to rule out. The first stands for all smaller ones too.

    While `z(z − 1) < s` no customer has fewer than `z` tables, so a larger `z` only adds columns.
    """
    s = instance.suppliers
    top = min(instance.max_suppliers_per_table, s)
    return range(min((1 + isqrt(4 * s - 3)) // 2, top), top + 1)


def shape_programs(instance: Instance, dinners: int) -> list[ShapeProgram] | None:
    """`dinners` are too few if none of these has a solution. None past the size limit."""
    if work(instance) > MAX_WORK:
        return None
    return [ShapeProgram(instance, dinners, z) for z in fullest_tables(instance)]


def work(instance: Instance, more_rows: int = 0) -> int:
    _, s, c, sigma, gamma = instance.parameters
    z, gamma = min(sigma, s), min(gamma, c)
    rows = 5 + z + gamma + more_rows
    knapsacks = s * z * z + c * gamma * gamma
    return len(fullest_tables(instance)) * rows * (10 * knapsacks + rows**3)
