"""Sets of people and of dinners as the bits of a number, which is small and quick at any size."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Set
from itertools import chain, pairwise

from bdp_sat.problem.conditions.compiled import AllBut
from bdp_sat.problem.conditions.dinner_sets import DinnerSet


def mask_of(members: Iterable[int]) -> int:
    return sum(1 << member for member in members)


def members(mask: int) -> Iterator[int]:
    digits, place = f"{mask:b}"[::-1], -1
    while (place := digits.find("1", place + 1)) >= 0:
        yield place


def people_masks(sets: Iterable[Set[int]]) -> Iterator[int]:
    """Many of the sets are one and the same, or lack only a few of one that they share."""
    known: dict[int, int] = {}
    for people in sets:
        shared, but = people.parts if isinstance(people, AllBut) else (people, frozenset[int]())
        if id(shared) not in known:
            known[id(shared)] = mask_of(shared)
        yield known[id(shared)] ^ mask_of(but)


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
