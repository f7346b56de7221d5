"""Suppliers as any set of points in a plane. The inner loop is kernel/c/plane.c.

A group is a slope, a table is a line that holds a supplier, and its dinner is where it crosses
the one row that has no points. Groups beyond the last slope meet suppliers within the rows. An
order that has no field has only a few rows, from orthogonal Latin squares.
"""

import random
from array import array
from dataclasses import dataclass
from functools import cached_property

from bdp_sat.designs.families.arcs import useful_arcs
from bdp_sat.designs.families.latin import count_fewest_tables, fewest_tables, line_dates
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule, Table
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Work
from bdp_sat.search.kernel.library import call
from bdp_sat.search.kernel.structs import PlanePoints

from .drafts import gather, seat_group


@dataclass
class Plane:
    instance: Instance
    order: int

    @cached_property
    def _dates(self) -> list[list[int]]:
        return line_dates(self.order)

    @cached_property
    def _further_groups(self) -> int:
        return max(self.instance.groups - self.order, 0)

    @cached_property
    def _row_price(self) -> "array[int]":
        groups, sigma = self._further_groups, self.instance.max_suppliers_per_table
        sizes = range(self.order + 2)
        tables = (count_fewest_tables(size, groups, sigma) if groups else 0 for size in sizes)
        return array("i", (tuning.PLANE_TABLE_PRICE * count for count in tables))

    def designs(self) -> list[list[int]]:
        """Point sets to start from: whole rows, and any maximal arc of this order."""
        q, (_, s, _, sigma, _) = self.order, self.instance.parameters
        arcs = (arc for arc in useful_arcs(s, min(self.instance.groups, q), sigma) if arc.q == q)
        return [list(range(s)), *([(y - 1) * q + x for x, y in arc.points()] for arc in arcs)]

    def draft(
        self, design: list[int] | None, tables: int, steps: int, rng: random.Random
    ) -> Work[Schedule]:
        """Anneal the points of `design`, or random ones, towards so many tables a dinner."""
        q, s = self.order, self.instance.suppliers
        slopes = rng.sample(range(q), min(self.instance.groups, q))
        points = array("i", rng.sample(design or range(len(self._dates)), s))
        step_work = 0.1 + len(self._dates) / 800
        steps = min(steps, int(tuning.PLANE_MOST_WORK / step_work))
        hot, cold = tuning.PLANE_DESIGN_HEAT if design else tuning.PLANE_RANDOM_HEAT
        arguments = PlanePoints(
            order=q,
            slopes=len(slopes),
            points=len(self._dates),
            chosen=s,
            tables=tables,
            largest=self.instance.max_suppliers_per_table,
            table_price=tuning.PLANE_TABLE_PRICE,
            excess_price=tuning.PLANE_EXCESS_PRICE,
            last_temperature=tuning.PLANE_TABLE_PRICE * cold,
            row_price=self._row_price,
            lines_of=self._lines_of(slopes),
            best=points,
        )
        call(arguments, steps, tuning.PLANE_TABLE_PRICE * hot, rng)
        yield steps * step_work + (len(self._dates) / 8 + s) * len(slopes)
        return self._tables(points, slopes)

    def _lines_of(self, slopes: list[int]) -> "array[int]":
        q, lines = self.order, array("i")
        for point, dates in enumerate(self._dates):
            lines.extend([group * q + dates[slope] for group, slope in enumerate(slopes)])
            lines.append(len(slopes) * q + point // q)
        return lines

    def _tables(self, points: "array[int]", slopes: list[int]) -> Schedule:
        sigma = self.instance.max_suppliers_per_table
        draft: Schedule = [[] for _ in range(self.order)]
        draft += ([table] for table in self._within_rows(points))
        for group, slope in enumerate(slopes):
            seat_group(draft, group, [self._dates[point][slope] for point in points], sigma)
        return draft

    def _within_rows(self, points: "array[int]") -> list[Table]:
        groups, sigma = self._further_groups, self.instance.max_suppliers_per_table
        rows = gather([point // self.order for point in points]) if groups else {}
        return [
            Table(tuple(row[place] for place in places), (group,))
            for row in rows.values()
            for group, tables in enumerate(fewest_tables(len(row), groups, sigma), self.order)
            for places in tables
        ]
