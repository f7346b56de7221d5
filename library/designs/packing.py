"""Giving dates to tables that have none, or better dates to those that have."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from bdp_sat.problem.schedule import Schedule, Table

# Only so many of the latest dinners are looked at, which keeps the time linear.
_WINDOW = 2048


def pack(tables: Iterable[Table], limit: int) -> Schedule:
    """Put each table at the first dinner that has room and at which all its people are free."""
    dinners: Schedule = []
    # Sets of dinners as bits, counted from dinner `first`. Customer k has the key ~k.
    first = full = 0
    busy: dict[int, int] = defaultdict(int)
    since: dict[int, int] = defaultdict(int)
    for table in tables:
        people = (*table.suppliers, *(~k for k in table.customers))
        taken = full
        for person in people:
            if since[person] != first:
                busy[person] >>= first - since[person]
                since[person] = first
            taken |= busy[person]
        earliest = ~taken & (taken + 1)
        date = first + earliest.bit_length() - 1
        if date == len(dinners):
            dinners.append([])
        dinners[date].append(table)
        for person in people:
            busy[person] |= earliest
        if len(dinners[date]) == limit:
            full |= earliest
        if len(dinners) - first == 2 * _WINDOW:
            first, full = first + _WINDOW, full >> _WINDOW
    return dinners


def repack(schedule: Schedule, limit: int) -> Schedule:
    """The same tables in as few dinners as `pack` finds. A schedule that fits never grows."""
    packed = pack(chain.from_iterable(schedule), limit)
    fits = all(len(dinner) <= limit for dinner in schedule)
    return schedule if fits and len(schedule) <= len(packed) else packed


def interleave(rounds: Sequence[Sequence[tuple[int, ...]]]) -> Iterator[Table]:
    """Each group's tables at an even pace, so that nobody is left with many at the end."""
    steps = max(map(len, rounds))
    slots: list[list[Table]] = [[] for _ in range(steps)]
    for group, tables in enumerate(rounds):
        customers = (group,)
        for position, suppliers in enumerate(tables):
            slots[position * steps // len(tables)].append(Table(suppliers, customers))
    return chain.from_iterable(slots)
