"""Ways for a group to act on an instance, and the search under one. See kernel/c/orbits.h."""

import random
from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import comb

from bdp_sat.bounds.plain.seat_bound import pairs_in_even_split
from bdp_sat.designs.algebra.actions import Group, Orbit, first_points, images_of
from bdp_sat.designs.algebra.symmetry import Shape
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search import tuning
from bdp_sat.search.engines.plain.drafts import seat_group
from bdp_sat.search.kernel.library import call
from bdp_sat.search.kernel.structs import GroupAction


@dataclass(frozen=True)
class Aim:
    """A number of dinners to reach."""

    instance: Instance
    dinners: int

    @property
    def layout_dinners(self) -> int:
        """With few tables there are very many dinners, and any dates will do."""
        return min(self.dinners, 2 * max(self.instance.groups, self.instance.suppliers // 2))

    def tables(self, shape: Shape) -> int:
        """The most in all, if spare groups take their share of tables away with them."""
        room = self.instance.tables * self.dinners * shape.groups // self.instance.groups
        return min(room, shape.groups * min(shape.dinners, self.dinners, shape.suppliers))

    def spare_pairs(self, shape: Shape) -> int:
        """The pairs of suppliers that need not be used; negative if the shape is impossible."""
        s, (each, more) = shape.suppliers, divmod(self.tables(shape), shape.groups)
        if shape.dinners < shape.groups or each * self.instance.max_suppliers_per_table < s:
            return -1
        used = (shape.groups - more) * pairs_in_even_split(s, each)
        return comb(s, 2) - used - more * pairs_in_even_split(s, each + 1)


@dataclass(frozen=True)
class Layout:
    """Suppliers, groups and dinners as orbits of a group.

    It may have spare people, and other dinners than the aim: its tables are then dated anew.
    """

    aim: Aim
    group: Group
    suppliers: tuple[Orbit, ...]
    groups: tuple[Orbit, ...]
    dinners: tuple[Orbit, ...]

    @cached_property
    def shape(self) -> Shape:
        return Shape(*(sum(orbit.length for orbit in one) for one in self._roles))

    @property
    def _roles(self) -> tuple[tuple[Orbit, ...], ...]:
        return self.suppliers, self.groups, self.dinners

    @property
    def variables(self) -> int:
        """About how many orbits of meetings it leaves to date."""
        return self.shape.suppliers * self.shape.groups // self.group.order

    @property
    def setup_work(self) -> float:
        """What a search costs before its first step."""
        s, groups, dinners = self.shape
        return 100 + self.group.order * (s + groups + dinners) / 25 + s * groups * dinners / 100

    def passes_counts(self) -> bool:
        """Whether the fixed points of each element could make up a schedule of their own."""
        shape, spare_pairs = self.shape, self.aim.spare_pairs(self.shape)
        sigma, tables = self.aim.instance.max_suppliers_per_table, self.aim.tables(shape)
        for fixed in map(Shape, *map(_fixed_points, self._roles)):
            if not fixed.suppliers:
                continue
            # A fixed supplier meets fixed groups at fixed dinners, and the others at the others.
            if not 0 <= fixed.dinners - fixed.groups <= shape.dinners - shape.groups:
                return False
            if fixed.groups and fixed.suppliers > sigma * fixed.dinners:
                return False
            # Two fixed suppliers can only share a fixed table.
            if fixed.groups < shape.groups and fixed.suppliers * shape.groups > tables:
                return False
            usable = tuning.ORBITS_PAIRS_A_FIXED_TABLE * fixed.groups * fixed.dinners
            if comb(fixed.suppliers, 2) - usable > spare_pairs:
                return False
        return spare_pairs >= 0

    def search(
        self, steps: int, rng: random.Random, heat: tuple[float, float] = tuning.ORBITS_HEAT
    ) -> tuple[int, "array[int]"]:
        """The fewest orbits of broken rules seen, and the base groups' dates at that point."""
        instance, shape = self.aim.instance, self.shape
        dinner_of = array("i", [0]) * (len(self.groups) * shape.suppliers)
        # More variables are more places for a flaw, so they need more cold.
        cooler = min(1, (tuning.ORBITS_VARIABLES[1] / max(self.variables, 1)) ** (1 / 3))
        hot, cold = (cooler * temperature for temperature in heat)
        arguments = GroupAction(
            order=self.group.order,
            suppliers=shape.suppliers,
            dinners=shape.dinners,
            bases=len(self.groups),
            largest=min(instance.max_suppliers_per_table, shape.suppliers),
            tables=self._tables_a_dinner,
            last_temperature=cold,
            supplier_image=images_of(self.suppliers),
            group_image=images_of(self.groups),
            dinner_image=images_of(self.dinners),
            base_group=array("i", first_points(self.groups)),
            quota=self._quotas(rng),
            dinner_of=dinner_of,
        )
        return call(arguments, steps, hot, rng).answer, dinner_of

    @property
    def _tables_a_dinner(self) -> int:
        dates_stand = self.shape.dinners == self.aim.dinners
        return (
            min(self.aim.instance.tables, self.shape.groups) if dates_stand else self.shape.groups
        )

    def _quotas(self, rng: random.Random) -> "array[int]":
        """The most tables for each base group, as even as whole orbits allow."""
        each, more = divmod(self.aim.tables(self.shape), self.shape.groups)
        quotas = array("i", [each]) * len(self.groups)
        for base in rng.sample(range(len(quotas)), len(quotas)):
            if self.groups[base].length <= more:
                quotas[base] += 1
                more -= self.groups[base].length
        return quotas

    def develop(self, dinner_of: "array[int]") -> Schedule:
        """A draft: the images of the base groups' tables, without the spare people."""
        instance, order, s = self.aim.instance, self.group.order, self.shape.suppliers
        supplier_image, dinner_image = images_of(self.suppliers), images_of(self.dinners)
        draft: Schedule = [[] for _ in range(self.shape.dinners)]
        for base, first in enumerate(first_points(self.groups)):
            orbit = self.groups[base]
            for group in range(first, min(first + orbit.length, instance.groups)):
                element, date_of = orbit.images.index(group - first), [0] * s
                for supplier, date in enumerate(dinner_of[base * s : (base + 1) * s]):
                    image = supplier_image[supplier * order + element]
                    date_of[image] = dinner_image[date * order + element]
                seat_group(
                    draft, group, date_of[: instance.suppliers], instance.max_suppliers_per_table
                )
        return draft


def _fixed_points(orbits: Sequence[Orbit]) -> list[int]:
    return list(map(sum, zip(*(orbit.fixed for orbit in orbits), strict=True)))
