"""What is left of an event after its held dinners, boiled down to what counting needs.

docs/theory/event-bounds.md defines the terms.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from bdp_sat.problem.conditions.dinner_sets import DinnerSet

from .gains import Gains


class Demand(NamedTuple):
    """Of a guest who has meetings left."""

    wanted: int
    gains: Gains
    #: The dinners from 0, none of them held, that they miss.
    away: DinnerSet
    #: Each allowance that they have with others of their role, and with how many.
    allowances: tuple[tuple[int, int], ...]
    #: The one table open to them, if there is only one.
    table: int | None


#: Who has each demand, by index within the role.
Guests = Mapping[Demand, Sequence[int]]


@dataclass
class Side:
    """The guests of one role, or some of them."""

    guests: Guests
    #: Each table's seats for this role; 0 at a table where nobody can meet.
    seats: list[int]
    #: For each table, how many visits of those who need its hosts gain so many of them.
    callers: dict[int, Counter[int]] = field(default_factory=dict)
    #: Those kept apart by one entry, who have one seat at each table.
    rivals: list["Side"] = field(default_factory=list)
    #: Those who miss all that one of them misses, where they are more than the room seats.
    absentees: list["Side"] = field(default_factory=list)

    @cached_property
    def arrivals(self) -> Counter[int]:
        return arrivals((one.away, len(alike)) for one, alike in self.guests.items())


class Window(NamedTuple):
    """So many dated meetings, of one person or else of anybody, have only these dinners."""

    meetings: int
    dinners: DinnerSet
    person: int | None = None


@dataclass(eq=False)
class Tally:
    held: int
    #: The suppliers and the customers, or the people of one role.
    sides: tuple[Side, ...]
    chairs: list[int]
    #: By person, as in the rules.
    demands: Mapping[int, Demand] = field(default_factory=dict)
    windows: list[Window] = field(default_factory=list)
    #: From this dinner on, all are alike.
    settled: int = 0

    @property
    def one_role(self) -> bool:
        return len(self.sides) == 1

    @property
    def meetings(self) -> int:
        return self.of_ends(wanted_by(self.sides[0].guests))

    def other(self, side: int) -> Side:
        """Whom that side has to meet."""
        return self.sides[-1 - side]

    def of_ends(self, ends: int) -> int:
        """The meetings behind a sum over guests of one role, who may have them with each other."""
        return (ends + 1) // 2 if self.one_role else ends

    def open_dinners(self, one: Demand, dinners: int) -> int:
        return dinners - self.held - before(one.away, dinners)

    def presence(self, dinners: int, *groups: Side) -> Iterable[tuple[tuple[int, ...], int]]:
        """How many of each group can come, and at how many of the dinners left that is so."""
        times = Counter[tuple[int, ...]]()
        for period, present in stretches(self.held, dinners, *(one.arrivals for one in groups)):
            times[present] += period.stop - period.start
        return times.items()


def wanted_by(guests: Guests) -> int:
    return sum(one.wanted * len(alike) for one, alike in guests.items())


def before(dinners: DinnerSet, stop: int) -> int:
    """How many of them."""
    return sum(min(run.stop, stop) - run.start for run in dinners.runs if run.start < stop)


def arrivals(absences: Iterable[tuple[DinnerSet, int]]) -> Counter[int]:
    """From absences, and of how many, to how many more can come from each dinner on."""
    changes = Counter[int]()
    for away, people in absences:
        changes[0] += people
        for run in away.runs:
            changes[run.start] -= people
            changes[run.stop] += people
    return changes


def stretches(
    start: int, stop: int, *groups: Counter[int]
) -> Iterator[tuple[range, tuple[int, ...]]]:
    """Each run of dinners with the same attendance, from each group's `arrivals`."""
    inner = {edge for group in groups for edge in group if start < edge < stop}
    present = [sum(n for edge, n in group.items() if edge <= start) for group in groups]
    for first, end in pairwise(sorted({start, stop, *inner})):
        yield range(first, end), tuple(present)
        present = [n + group.get(end, 0) for n, group in zip(present, groups, strict=True)]


def best_of(gains: Mapping[int, int], seats: int) -> int:
    """The sum of so many of the largest gains. Each comes with how often it can be had."""
    total = 0
    for gain in sorted(gains, reverse=True):
        taken = min(seats, gains[gain])
        total, seats = total + gain * taken, seats - taken
    return total
