"""Schedules that an abelian group leaves unchanged, and their growth from a few base tables."""

from collections.abc import Iterable
from math import prod
from typing import NamedTuple

from bdp_sat.problem.schedule import Schedule, Table

from .fields import translation


class Shape(NamedTuple):
    suppliers: int
    groups: int
    dinners: int


class BaseTable(NamedTuple):
    dinner: int
    group: int
    suppliers: tuple[int, ...]


class Symmetry(NamedTuple):
    """Suppliers, groups and dinners each form copies of the group, and then `fixed` ones follow."""

    moduli: tuple[int, ...]
    fixed: Shape

    @property
    def order(self) -> int:
        return prod(self.moduli)

    def actions(self, shape: Shape) -> list[list[list[int]]]:
        """For each group element: where it takes each supplier, each group and each dinner."""
        order = self.order
        return [
            [
                [first + x for first in range(0, count - fixed, order) for x in moved]
                + list(range(count - fixed, count))
                for count, fixed in zip(shape, self.fixed, strict=True)
            ]
            for moved in (translation(self.moduli, shift) for shift in range(order))
        ]

    def develop(self, shape: Shape, base: Iterable[BaseTable]) -> Schedule:
        """Every image of the base tables, once."""
        dinners: list[set[Table]] = [set() for _ in range(shape.dinners)]
        actions = self.actions(shape)
        for table in base:
            for supplier, group, dinner in actions:
                seated = tuple(sorted(supplier[i] for i in table.suppliers))
                dinners[dinner[table.dinner]].add(Table(seated, (group[table.group],)))
        return [sorted(dinner) for dinner in dinners]
