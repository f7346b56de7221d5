"""Sets of people and of dinners as the bits of a number, which is small and quick at any size."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Set
from itertools import chain, pairwise

from bdp_sat.problem.conditions.dinner_sets import DinnerSet


def mask_of(members: Iterable[int]) -> int:
    return sum(1 << member for member in members)


def members(mask: int) -> Iterator[int]:
    digits, place = f"{mask:b}"[::-1], -1
    while (place := digits.find("1", place + 1)) >= 0:
        yield place


def people_masks(sets: Iterable[Set[int]], everybody: range) -> Iterator[int]:
    """Many of the sets are one and the same, or lack only a few of `everybody`."""
    known: dict[int, int] = {}
    all_people, whole = frozenset(everybody), mask_of(everybody)
    for people in sets:
        if id(people) not in known:
            dense = 2 * len(people) > len(everybody)
            mask = whole ^ mask_of(all_people.difference(people)) if dense else mask_of(people)
            known[id(people)] = mask
        yield known[id(people)]


class Periods:
    """The dinners from `start` to `stop`, cut wherever a run of one of the sets starts or ends."""

    def __init__(self, start: int, stop: int, sets: Iterable[DinnerSet]) -> None:
        edges = chain(*((run.start, run.stop) for one in set(sets) for run in one.runs))
        self._edges = sorted({start, stop, *(edge for edge in edges if start < edge < stop)})
        self.ranges = [range(*ends) for ends in pairwise(self._edges)]
        self.all = (1 << len(self.ranges)) - 1

    def mask(self, dinners: DinnerSet) -> int:
        """The periods that one of the sets fills."""
        return sum(self._before(run.stop) - self._before(run.start) for run in dinners.runs)

    def dinners(self, mask: int) -> DinnerSet:
        return DinnerSet(self.ranges[period] for period in members(mask))

    def _before(self, dinner: int) -> int:
        return 1 << max(bisect_right(self._edges, dinner) - 1, 0)
