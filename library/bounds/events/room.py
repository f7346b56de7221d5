"""The most meetings that one dinner has room for. docs/theory/event-bounds.md has the proofs."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import comb
from operator import mul

from .demands import Tally, best_of


@lru_cache(maxsize=4096)
def most_meetings(tally: Tally, present: tuple[int, ...]) -> int:
    """If so many of each role can come."""
    fullest = [packed(*side) for side in zip(present, (s.seats for s in tally.sides), strict=True)]
    if tally.one_role:
        return sum(comb(people, 2) for people in fullest[0])
    by_seats = (best_of(_seat_gains(tally, side), present[side]) for side in (0, 1))
    return min(sum(map(mul, *fullest)), *by_seats)


def most_new_pairs(tally: Tally, people: int) -> int:
    """Of one role, in a dinner after the first: no table can draw on more tables than there are."""
    seats = [limit for limit in tally.sides[0].seats if limit]
    origins = len(seats) + max(people - sum(seats), 0)
    pairs = 0
    for size in packed(people, seats):
        each, more = divmod(size, origins)
        pairs += comb(size, 2) - more * comb(each + 1, 2) - (origins - more) * comb(each, 2)
    return pairs


def packed(people: int, seats: list[int]) -> Iterator[int]:
    """The people at each table, if the largest are filled first."""
    for limit in sorted(seats, reverse=True):
        yield min(limit, people)
        people = max(0, people - limit)


@lru_cache(maxsize=8)
def _seat_gains(tally: Tally, side: int) -> Counter[int]:
    """What each further guest of the side adds to a table that the other role then fills."""
    gains = Counter[int]()
    tables = zip(tally.sides[side].seats, tally.other(side).seats, tally.chairs, strict=True)
    for (ours, theirs, chairs), alike in Counter(tables).items():
        gains[theirs] += alike * min(ours, chairs - theirs)
        # From here on, each takes the chair of one of the others.
        for seated in range(chairs - theirs + 1, min(ours, chairs // 2) + 1):
            gains[chairs - 2 * seated + 1] += alike
    return gains
