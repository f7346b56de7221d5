"""Suppliers as a maximal arc: points of a plane that every line meets in `k` or not at all.

As in latin.py, a group is a slope, a table is a line, and its dinner is where it crosses a line
that holds no supplier. About one line in `k` is empty, and needs no table.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from bdp_sat.designs.algebra.fields import Field
from bdp_sat.problem.schedule import Schedule, Table


class Arc(NamedTuple):
    """Denniston's arc of degree `k` in the plane of order `q`; both are powers of two, `k < q`."""

    q: int
    k: int

    @property
    def size(self) -> int:
        return self.q * self.k - self.q + self.k

    @property
    def tables_a_group(self) -> int:
        return self.size // self.k

    def points(self) -> list[tuple[int, int]]:
        """Each point as (x, y), shifted so that none has y = 0."""
        points = list(self._low_points())
        empty_row = min(set(range(self.q)) - {y for _, y in points})
        return [(x, y ^ empty_row) for x, y in points]

    def _low_points(self) -> Iterator[tuple[int, int]]:
        """Where an irreducible quadratic form is below `k`. Addition is XOR, so that is a group."""
        times, elements = Field(self.q).multiply, range(self.q)
        constant = min(set(elements) - {times(x, x) ^ x for x in elements})
        for y, x in product(elements, repeat=2):
            if times(x, x ^ y) ^ times(constant, times(y, y)) < self.k:
                yield x, y


def useful_arcs(suppliers: int, groups: int, most: int) -> Iterator[Arc]:
    """For each degree, the smallest arc that seats everybody, unless half of it would be idle."""
    for degree in range(1, min(most, suppliers).bit_length()):
        arc = Arc(2 << degree, 1 << degree)
        while arc.q < groups or arc.size < suppliers:
            arc = Arc(2 * arc.q, arc.k)
        if 2 * groups > arc.q and 2 * suppliers > arc.size:
            yield arc


def arc_schedule(arc: Arc, suppliers: int, groups: int) -> Schedule:
    """At most `q` dinners, none with more than `tables_a_group` tables."""
    times, points = Field(arc.q).multiply, arc.points()[:suppliers]
    dinners: Schedule = [[] for _ in range(arc.q)]
    for slope in range(groups):
        lines: dict[int, list[int]] = {}
        for supplier, (x, y) in enumerate(points):
            lines.setdefault(x ^ times(slope, y), []).append(supplier)
        for date, line in lines.items():
            dinners[date].append(Table(tuple(line), (slope,)))
    return [dinner for dinner in dinners if dinner]
