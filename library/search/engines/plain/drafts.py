"""Drafts, and their way through the local search.

A draft is a schedule of fixed groups that may have too many dinners, or too many tables in one.
"""

import random

from bdp_sat.problem.schedule import Schedule, Table
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Work

from .groups import GroupSearch


def seat_group(draft: Schedule, group: int, date_of: list[int], most: int) -> None:
    """Add the group's tables, given each supplier's dinner. A surplus gets a dinner of its own."""
    for date, suppliers in gather(date_of).items():
        draft[date].append(Table(tuple(suppliers[:most]), (group,)))
        for first in range(most, len(suppliers), most):
            draft.append([Table(tuple(suppliers[first : first + most]), (group,))])


def gather(keys: list[int]) -> dict[int, list[int]]:
    """The suppliers that have each key."""
    gathered: dict[int, list[int]] = {}
    for supplier, key in enumerate(keys):
        gathered.setdefault(key, []).append(supplier)
    return gathered


def shorten(
    board: Board, draft: Schedule, steps: int, found_by: str, rng: random.Random
) -> Work[int]:
    """Post ever shorter schedules from the draft, and return by how much the next one failed."""
    search, tables = GroupSearch(board, rng), sum(map(len, draft))
    while board.grouped_floor < board.upper:
        dinners = board.upper - 1
        surplus = tables - board.instance.tables * dinners
        if surplus > tuning.SAVED_TABLES + tuning.SAVED_TABLES_SHARE * tables:
            return surplus + sum(len(dinner) == 1 for dinner in draft) // 4
        cost, schedule = yield from search.repair(draft, dinners, steps, keep_tables=surplus <= 0)
        if schedule is None:
            return cost
        board.post_grouped(schedule, found_by)
    return 0
