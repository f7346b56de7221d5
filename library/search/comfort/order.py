"""Without the kernel: whole dinners change places, for fewer evenings off."""

import random
from collections import Counter
from itertools import chain

from bdp_sat.problem.conditions.rules import Rules
from bdp_sat.problem.schedule import Schedule

from .seating import OFF, people_at, to_seats

_STAYS_A_SECOND = 2_500_000
_STAYS_A_STEP = 20  # what a step costs besides its stays


def reorder(rules: Rules, schedule: Schedule, seconds: float, rng: random.Random) -> Schedule:
    """Hill climbing that swaps two dinners. A stay is a bit for each dinner attended."""
    schedule = list(schedule)
    movable = [when for when in range(rules.held, len(schedule)) if schedule[when]]
    sizes = Counter(
        sum(1 << when for when, table in enumerate(row) if table != OFF)
        for row in to_seats(rules, schedule)
    )
    del sizes[0]
    stays, weights = list(sizes), list(sizes.values())

    def length(stays: list[int]) -> int:
        spans = ((stay // (stay & -stay)).bit_length() for stay in stays)
        return sum(map(int.__mul__, spans, weights))

    def may_move(source: int, target: int) -> bool:
        people = chain(*(people_at(rules, table) for table in schedule[source]))
        return not any(target in rules.away[person] for person in people)

    now, least = length(stays), sum(stay.bit_count() * size for stay, size in sizes.items())
    steps = int(seconds * _STAYS_A_SECOND / (len(stays) + _STAYS_A_STEP))
    for _ in range(min(steps, 10 * len(movable) * (len(movable) - 1))):
        if now == least:
            break
        a, b = rng.sample(movable, 2)
        both = 1 << a | 1 << b
        swapped = [stay if stay & both in (0, both) else stay ^ both for stay in stays]
        if (then := length(swapped)) <= now and may_move(a, b) and may_move(b, a):
            stays, now = swapped, then
            schedule[a], schedule[b] = schedule[b], schedule[a]
    return schedule
