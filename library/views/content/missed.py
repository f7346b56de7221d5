"""Whom each guest does not meet."""

from collections import Counter
from collections.abc import Iterator, Mapping
from operator import itemgetter

from bdp_sat.problem.checker.meetings import must_meet
from bdp_sat.problem.result import Result

from .handout import Handout


class MissedMeetings(Mapping[int, list[int]]):
    """For the guests who miss any. There may be millions, so a list is made when it is needed."""

    def __init__(self, handout: Handout, result: Result) -> None:
        self._handout, self._wanted = handout, must_meet(result.instance)
        columns = handout.sides[-1]
        #: How many meetings each guest misses.
        self.counts = Counter(map(itemgetter(0), result.missed))
        for other, number in Counter(map(itemgetter(1), result.missed)).items():
            self.counts[columns[other]] += number
        self._requested: dict[int, list[int]] = {}
        for one, other in result.missed if result.instance.conditions.requests else ():
            self._requested.setdefault(one, []).append(columns[other])
            self._requested.setdefault(columns[other], []).append(one)

    def __getitem__(self, guest: int) -> list[int]:
        if guest not in self.counts:
            raise KeyError(guest)
        if self._requested:
            return self._requested[guest]
        sides, visits = self._handout.sides, self._handout.visits[guest]
        others = sides[-1] if guest in sides[0] else sides[0]
        strangers = set(others).difference([guest], *(sitting.guests for sitting in visits))
        first = sides[-1].start
        return [
            other
            for other in sorted(strangers)
            if self._wanted(min(guest, other), max(guest, other) - first)
        ]

    def __contains__(self, guest: object) -> bool:
        return guest in self.counts

    def __iter__(self) -> Iterator[int]:
        return iter(self.counts)

    def __len__(self) -> int:
        return len(self.counts)
