"""What is left of an event after its held dinners, boiled down to what counting needs.

docs/theory/event-bounds.md defines the terms.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from bdp_sat.problem.conditions.rules import ANY, Rules, compile_rules
from bdp_sat.problem.instance import Instance

from .gains import Gains, cut


class Diary(NamedTuple):
    """A guest who has meetings left."""

    #: The most that a first, second, … visit adds to their meetings. They never rise.
    gains: tuple[int, ...]
    #: The dinners from 0, none of them held, that they miss.
    away: frozenset[int]
    #: Each allowance that they have with others of their role, and with how many.
    allowances: tuple[tuple[int, int], ...]
    #: The one table open to them, if there is only one.
    table: int | None


@dataclass
class Side:
    """The suppliers, or the customers, or some of either."""

    #: Who has each diary, by index within the role.
    guests: dict[Diary, Sequence[int]]
    #: Each table's seats for this role; 0 at a table where nobody can meet.
    seats: list[int]
    #: For each table, how many visits of the other role gain so many meetings with its hosts.
    callers: dict[int, Counter[int]] = field(default_factory=dict)
    #: Those kept apart by one entry, who have one seat at each table.
    rivals: list["Side"] = field(default_factory=list)
    #: Those who miss all that one of them misses, where they are more than the room seats.
    absentees: list["Side"] = field(default_factory=list)


class Tally(NamedTuple):
    held: int
    sides: tuple[Side, Side]

    @property
    def meetings(self) -> int:
        return sum(sum(diary.gains) * len(who) for diary, who in self.sides[0].guests.items())


@lru_cache(maxsize=4)
def tally(instance: Instance, complete: bool) -> Tally:
    """In a `complete` plan, whoever has to meet one member of a party meets them all."""
    if instance.is_plain:
        return _plain(instance)
    rules = compile_rules(instance)
    needs = _between_parties(rules) if complete else rules.needs
    seats = _usable_seats(rules)
    apart = [set(map(rules.person, entry)) for entry in instance.conditions.apart]
    suppliers, customers = (_Reader(rules, needs, seats, apart, side).read() for side in (0, 1))
    return Tally(rules.held, (suppliers, customers))


def _plain(instance: Instance) -> Tally:
    """Everybody of a role is alike, so there is no need for a table of all pairs."""
    t, s, c, sigma, gamma = instance.parameters

    def side(people: int, seats: int, others: int, reach: int, allowance: int) -> Side:
        diary = Diary(cut(others, reach), frozenset(), ((allowance, people - 1),), None)
        return Side({diary: range(people)}, [min(seats, people)] * min(t, s, c))

    return Tally(0, (side(s, sigma, c, gamma, 1), side(c, gamma, s, sigma, ANY)))


def _between_parties(rules: Rules) -> list[Set[int]]:
    parties = [party for party in rules.parties if len(party) > 1]
    party_of = {person: party for party in parties for person in party}
    needs = list(rules.needs)
    for party in rules.parties if parties else ():
        wanted = set[int]().union(*(rules.needs[person] for person in party))
        wanted.update(*(party_of[other] for other in wanted & party_of.keys()))
        for person in party:
            needs[person] = wanted
    return needs


def _usable_seats(rules: Rules) -> list[list[int]]:
    """By side and table: the limit, or the number of people who may sit there if that is less."""
    admitted = [[0] * len(rules.limits) for _ in (0, 1)]
    for (side, tables), count in Counter(
        (rules.side(person), rules.open_tables[person]) for person in rules.people
    ).items():
        for table in tables:
            admitted[side][table] += count
    return [
        [
            min(limit[side], admitted[side][table]) if admitted[1 - side][table] else 0
            for table, limit in enumerate(rules.limits)
        ]
        for side in (0, 1)
    ]


class _Reader:
    """Reads the diaries of one side off the rules."""

    def __init__(
        self,
        rules: Rules,
        needs: list[Set[int]],
        seats: list[list[int]],
        apart: list[set[int]],
        side: int,
    ) -> None:
        self._rules, self._needs, self._apart = rules, needs, apart
        self._seats = seats[side]
        self._people = rules.people[rules.suppliers :] if side else rules.people[: rules.suppliers]
        self._done = [person for person in self._people if not needs[person]]
        self._gains = Gains(rules, seats[1 - side], apart)

    def read(self) -> Side:
        diaries = {person: self._diary(person) for person in self._people if self._needs[person]}

        def by_diary(people: Iterable[int]) -> dict[Diary, Sequence[int]]:
            guests = defaultdict(list)
            for person in sorted(people):
                guests[diaries[person]].append(person - self._people.start)
            return dict(guests)

        side = Side(by_diary(diaries), self._seats, self._callers())
        for entry in self._apart:
            if len(rivals := entry & diaries.keys()) > 1:
                side.rivals.append(Side(by_diary(rivals), [min(n, 1) for n in self._seats]))
        absent = {person: diary.away for person, diary in diaries.items() if diary.away}
        for away in dict.fromkeys(absent.values()):
            if len(alike := [p for p in absent if away <= absent[p]]) > sum(self._seats):
                side.absentees.append(Side(by_diary(alike), self._seats))
        return side

    def _diary(self, person: int) -> Diary:
        rules = self._rules
        gains = self._gains.of(self._needs[person], rules.open_tables[person])
        most = rules.most[person]
        allowances = Counter(most[self._people.start : self._people.stop])
        allowances.subtract(most[other] for other in (person, *self._done))
        away = frozenset(dinner for dinner in rules.away[person] if dinner >= rules.held)
        return Diary(
            gains, away, tuple(sorted(allowances.items())), self._gains.host_of.get(person)
        )

    def _callers(self) -> dict[int, Counter[int]]:
        wanted: dict[int, Counter[int]] = defaultdict(Counter)
        for person in self._gains.host_of.keys() & self._people:
            wanted[self._gains.host_of[person]].update(self._needs[person])
        return {
            table: Counter(chain(*(cut(hosts, self._seats[table]) for hosts in by_caller.values())))
            for table, by_caller in wanted.items()
        }
