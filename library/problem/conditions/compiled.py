"""All that encoders, bounds and engines need to know of an event.

The suppliers are persons 0 to s − 1, and customer k is person s + k. An event of one role has only
suppliers. Dinners and tables count from 0. The checker and the referee do not use any of this.
"""

from array import array
from collections.abc import Iterator, Set
from dataclasses import dataclass, field
from itertools import filterfalse
from typing import Any

from bdp_sat.problem.guests import Guest

from .dinner_sets import DinnerSet

#: No limit: on the tables that two people share, or on somebody's visits.
ANY = 2**30

#: Two persons, the lower first.
Pair = tuple[int, int]


@dataclass
class Rules:
    """What the dinners after the held ones must obey. It is cached and shares rows: only read."""

    suppliers: int
    customers: int
    #: How many dinners have been held. The first one left to plan has this index.
    held: int
    #: For each person, the people whom they have yet to meet, and can.
    needs: list[Set[int]]
    #: `most[p][q]`: how many more tables the two may share.
    most: "list[array[int]]"
    #: The dinners closed to each person, and the tables open to them. A party's members agree.
    away: list[DinnerSet]
    open_tables: list[tuple[int, ...]]
    #: Each table's most suppliers and customers. Tables that nobody could need are left out.
    limits: list[tuple[int, int]]
    #: Everybody is in one party, mostly alone. They are sorted, so the suppliers' come first.
    parties: list[tuple[int, ...]]
    #: Each table's most guests of both roles, and the fewest that it should have when it is used.
    chairs: list[int]
    least_chairs: list[int]
    #: At how many more dinners each person may sit. A party's members agree.
    most_visits: list[int]
    #: For each person, those with whom a table is a wanted meeting, whether or not they have met.
    wanted: list[Set[int]] = field(default_factory=list)
    #: Groups of whom no two share a table. `most` says so too.
    rivals: list[frozenset[int]] = field(default_factory=list)
    #: The weights above 1, and the only dinners at which some pairs may share a table.
    weights: dict[Pair, int] = field(default_factory=dict)
    dates: dict[Pair, DinnerSet] = field(default_factory=dict)
    #: For those who have any, the people with whom even a first table is a repeat.
    acquainted: dict[int, Set[int]] = field(default_factory=dict)
    #: What `least_visits` is made of: the lower numbers, the own absences of those who attend
    #: all, and everybody's seats at the held dinners.
    attend_least: dict[int, int] = field(default_factory=dict)
    attend_all: dict[int, DinnerSet] = field(default_factory=dict)
    held_visits: dict[int, int] = field(default_factory=dict)
    #: The seats by which the held tables fell short. Every plan's `unmet` includes them.
    held_unmet: int = 0
    counts_breaks: bool = False
    #: Where breaks count: the held dinners at which each person had a wanted meeting.
    held_busy: dict[int, set[int]] = field(default_factory=dict)
    #: Wanted meetings that can never take place. They are not in `needs`; every plan misses them.
    impossible: list[Pair] = field(default_factory=list)
    #: For those who have seats in the previous plan, their (dinner, table), held ones included.
    previous: dict[int, frozenset[tuple[int, int]]] = field(default_factory=dict)

    @property
    def people(self) -> range:
        return range(self.suppliers + self.customers)

    @property
    def one_role(self) -> bool:
        return not self.customers

    @property
    def meetings(self) -> int:
        """How many meetings have yet to take place, and can."""
        return sum(map(len, self.needs)) // 2

    @property
    def lost_weight(self) -> int:
        """Of the impossible meetings."""
        return sum(self.weight(*pair) for pair in self.impossible)

    def needed_pairs(self) -> Iterator[Pair]:
        """In order."""
        for one in range(self.suppliers):
            yield from ((one, other) for other in sorted(self.needs[one]) if one < other)

    def weight(self, one: int, other: int) -> int:
        return self.weights.get((one, other) if one < other else (other, one), 1)

    def may_meet_at(self, one: int, other: int, dinner: int) -> bool:
        """As far as the dinners of a request say."""
        dates = self.dates.get((one, other) if one < other else (other, one))
        return dates is None or dinner in dates

    def least_visits(self, person: int, dinners: int) -> int:
        """The seats still due to somebody in a plan of `dinners`, even if they cannot be had."""
        least = self.attend_least.get(person, 0)
        if person in self.attend_all:
            least = dinners - len(self.attend_all[person].within(0, dinners))
        return max(least - self.held_visits.get(person, 0), 0)

    def side(self, person: int) -> int:
        """0 for a supplier and 1 for a customer: an index into a table, or its limits."""
        return int(person >= self.suppliers)

    def person(self, guest: Guest) -> int:
        return guest.person + self.suppliers * (guest.role == "customer")

    def guest(self, person: int) -> Guest:
        if self.side(person):
            return Guest("customer", person - self.suppliers)
        return Guest("supplier", person)


class AllBut(Set[int]):
    """A large set that many share, less a few of its members."""

    __slots__ = ("_all", "_but")

    def __init__(self, everybody: frozenset[int], but: Set[int]) -> None:
        self._all, self._but = everybody, everybody.intersection(but)

    @property
    def parts(self) -> tuple[frozenset[int], frozenset[int]]:
        """The large set, and those of it who are left out."""
        return self._all, self._but

    @classmethod
    def _from_iterable(cls, people: Any) -> frozenset[Any]:
        return frozenset(people)

    def __contains__(self, person: object) -> bool:
        return person in self._all and person not in self._but

    def __iter__(self) -> Iterator[int]:
        return filterfalse(self._but.__contains__, self._all)

    def __len__(self) -> int:
        return len(self._all) - len(self._but)

    def __sub__(self, other: Set[Any]) -> "AllBut":
        return AllBut(self._all, self._but.union(other))


def without(people: Set[int], some: Set[int]) -> Set[int]:
    """Their difference, which takes no more room than `some` where `people` are many."""
    if isinstance(people, frozenset) and len(people) > max(256, 4 * len(some)):
        return AllBut(people, some)
    return people - some
