"""Local search with customers in fixed groups. The inner loop is kernel/c/groups.c."""

import random
from array import array
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from bdp_sat.designs.algebra.symmetry import BaseTable
from bdp_sat.designs.families.matchings import Round
from bdp_sat.designs.packing import interleave, pack
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import Schedule, Table
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.descent import descend
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .resources import Resources, plain_resources


class Repaired(NamedTuple):
    #: The fewest broken rules seen.
    cost: int
    #: Only at cost 0.
    schedule: Schedule | None


class GroupSearch:
    """Three ways to reach a number of dinners, taken in turn."""

    def __init__(self, board: Board, rng: random.Random) -> None:
        self._board, self._rng = board, rng
        self._tables, self._suppliers, _, sigma, _ = board.instance.parameters
        self._groups, self._largest = board.instance.groups, min(sigma, self._suppliers)

    def fits(self) -> bool:
        s, dinners = self._suppliers, self._board.upper
        return (
            5 * s * (s + dinners) + self._groups * dinners * (self._largest + 1)
            <= tuning.GROUPS_MAX_CELLS
        )

    def run(self) -> Run:
        steps = (
            tuning.GROUPS_FIRST_STEPS + tuning.GROUPS_STEPS_A_SEAT * self._suppliers * self._groups
        )
        return descend(self._board, lambda: self._board.grouped_floor, self._attempt, steps)

    def _attempt(self, dinners: int, steps: int) -> Work[None]:
        board = self._board
        if (schedule := (yield from self._tables_first(dinners, steps))) is not None:
            board.post_grouped(schedule, "local_search")
        # With one table a dinner any dates will do, so the other two ways have nothing to add.
        if self._tables == 1 or dinners >= board.upper:
            return
        warm = self._rng.random() < tuning.GROUPS_WARM_STARTS
        best = as_groups(board.instance, board.schedule) if warm else None
        # Where dinners are far from crowded, the tables are the hard part.
        crowding = min(1, self._tables * self._largest / self._suppliers)
        _, schedule = yield from self.repair(best or [], dinners, int(steps * crowding) + 1)
        if schedule is not None:
            board.post_grouped(schedule, "local_search")

    def _tables_first(self, dinners: int, steps: int) -> Work[Schedule | None]:
        """Find tables that repeat no pair, as many as there is room for, and then date them."""
        s, groups = self._suppliers, self._groups
        total = min(self._tables * dinners, groups * min(dinners, s))
        resources = plain_resources(s, ceil_div(total, groups), None)
        cell_of = array("i")
        for group in range(groups):
            count = (total + group) // groups
            if count * self._largest < s:
                return None
            cell_of.extend(place % count for place in self._rng.sample(range(s), s))
        yield len(cell_of) / 2
        yield from resources.repair(cell_of, self._largest, steps, self._rng)
        rounds = _without_repeats(resources.tables(cell_of), groups)
        yield len(cell_of) / 2
        # A near miss needs a few more tables, and may still beat the best schedule.
        dinners = max(dinners, ceil_div(sum(map(len, rounds)), self._tables), *map(len, rounds))
        if dinners >= self._board.upper:
            return None
        return (yield from self._date(list(interleave(rounds)), dinners, steps))

    def _date(self, tables: list[Table], dinners: int, steps: int) -> Work[Schedule | None]:
        """Fit tables that break no rule among themselves into so many dinners."""
        packed = pack(tables, self._tables)
        yield 4 * len(tables)
        if len(packed) <= dinners:
            return packed
        return (yield from self.repair(packed, dinners, steps, keep_tables=True)).schedule

    def repair(
        self, start: Schedule, dinners: int, steps: int, keep_tables: bool = False
    ) -> Work[Repaired]:
        """A schedule near `start`, which may have too many dinners or tables, or lack meetings."""
        resources = plain_resources(self._suppliers, dinners, self._tables)
        cell_of = self._squeeze(start, dinners)
        yield len(cell_of)
        phases = [(True, tuning.GROUPS_DATING_FACTOR * steps)] * keep_tables + [(False, steps)]
        costs = []
        for whole_tables, budget in phases:
            search = resources.repair(cell_of, self._largest, budget, self._rng, whole_tables)
            costs.append((yield from search))
            if costs[-1] == 0:
                return Repaired(0, _dated(resources, cell_of))
        return Repaired(min(costs), None)

    def _squeeze(self, start: Schedule, dinners: int) -> "array[int]":
        """Keep the fullest dinners of `start`, and seat everybody else somewhere at random."""
        s, rng = self._suppliers, self._rng
        cell_of = array("i", [-1]) * (self._groups * s)
        sizes: list[dict[int, int]] = [{} for _ in range(self._groups)]
        ranked = sorted(start, key=len, reverse=True)
        dated = ((d, table) for d, dinner in enumerate(ranked[:dinners]) for table in dinner)
        undated = ((None, table) for table in chain(*ranked[dinners:]))
        for date, (suppliers, (group,)) in chain(dated, undated):
            if date is None and len(sizes[group]) == dinners:
                continue
            while date is None or date in sizes[group]:
                date = rng.randrange(dinners)
            sizes[group][date] = len(suppliers)
            for supplier in suppliers:
                cell_of[group * s + supplier] = date
        for group, size in enumerate(sizes):
            date = rng.randrange(dinners)
            for seat in rng.sample(range(group * s, (group + 1) * s), s):
                if cell_of[seat] < 0:
                    while size.get(date, 0) == self._largest:
                        date = rng.randrange(dinners)
                    cell_of[seat], size[date] = date, size.get(date, 0) + 1
        return cell_of


def as_groups(instance: Instance, schedule: Schedule) -> Schedule | None:
    """The schedule with each group as one customer; None if a table breaks up a group."""
    size, c = instance.max_customers_per_table, instance.customers
    groups = {tuple(range(k, min(k + size, c))): (k // size,) for k in range(0, c, size)}
    if any(table.customers not in groups for table in chain(*schedule)):
        return None
    return [[Table(people, groups[others]) for people, others in dinner] for dinner in schedule]


def _without_repeats(tables: Iterable[BaseTable], groups: int) -> list[Round]:
    """Each group's tables, with whoever would repeat a pair at a table of their own."""
    rounds: list[Round] = [[] for _ in range(groups)]
    met: dict[int, int] = defaultdict(int)  # each supplier's tablemates so far, as bits
    for _, group, suppliers in tables:
        staying, bits = [], 0
        for supplier in suppliers:
            if met[supplier] & bits:
                rounds[group].append((supplier,))
            else:
                staying.append(supplier)
                bits |= 1 << supplier
        for supplier in staying:
            met[supplier] |= bits
        rounds[group].append(tuple(staying))
    return rounds


def _dated(resources: Resources, cell_of: "array[int]") -> Schedule:
    schedule: Schedule = [[] for _ in range(resources.cells)]
    for dinner, group, suppliers in resources.tables(cell_of):
        schedule[dinner].append(Table(suppliers, (group,)))
    return schedule


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    search = GroupSearch(board, rng)
    return search.run() if search.fits() else None


ENGINE = Engine("local_search", _start, Shares(4, finding=6, refuting=1, further=1), compiled=True)
