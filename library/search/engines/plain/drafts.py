"""Plans that are nearly schedules, and their way through the group search."""

import random
from typing import NamedTuple

from bdp_sat.problem.schedule import Schedule, Table
from bdp_sat.search.engines.board import Board, Work

from .groups import GroupSearch

#: The group search can save about this share of a draft's tables.
_SPARE_TABLES = 0.03


class Draft(NamedTuple):
    """Tables of fixed groups, in too many dinners perhaps, or with too many to a dinner."""

    dinners: Schedule
    undated: list[Table]

    @property
    def tables(self) -> int:
        return sum(map(len, self.dinners)) + len(self.undated)

    @property
    def schedule(self) -> Schedule:
        """With a dinner of its own for each undated table."""
        return self.dinners + [[table] for table in self.undated]

    def seat(self, group: int, date_of: list[int], most: int) -> None:
        """Add the group's tables, given each supplier's dinner. The surplus waits for a date."""
        for date, company in gather(date_of).items():
            self.dinners[date].append(Table(tuple(company[:most]), (group,)))
            for first in range(most, len(company), most):
                self.undated.append(Table(tuple(company[first : first + most]), (group,)))


def gather(keys: list[int]) -> dict[int, list[int]]:
    """The suppliers that have each key."""
    gathered: dict[int, list[int]] = {}
    for supplier, key in enumerate(keys):
        gathered.setdefault(key, []).append(supplier)
    return gathered


def shorten(board: Board, draft: Draft, steps: int, found_by: str, rng: random.Random) -> Work[int]:
    """Post ever shorter schedules from the draft, and return by how much the next one failed."""
    search, start = GroupSearch(board, rng), draft.schedule
    while board.grouped_floor < board.upper:
        dinners = board.upper - 1
        surplus = draft.tables - board.instance.tables * dinners
        if surplus > 2 + _SPARE_TABLES * draft.tables:
            return surplus + len(draft.undated) // 4
        cost, schedule = yield from search.repair(start, dinners, steps, keep_tables=surplus <= 0)
        if schedule is None:
            return cost
        board.post_grouped(schedule, found_by)
    return 0
