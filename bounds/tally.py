"""What is left of an event after its held dinners, boiled down to what counting needs.

docs/event-bounds.md defines the terms.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate, chain
from typing import NamedTuple

from ..problem.instance import Instance
from ..problem.rules import ANY, Rules, compile_rules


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
    """The suppliers, or the customers."""

    #: Who has each diary, by index within the role.
    guests: dict[Diary, Sequence[int]]
    #: Each table's seats for this role; 0 at a table where nobody can meet.
    seats: list[int]
    #: For each table, how many visits of the other role gain so many meetings with its hosts.
    callers: dict[int, Counter[int]] = field(default_factory=dict)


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
    suppliers, customers = (_Reader(rules, needs, seats, side).read() for side in (0, 1))
    return Tally(rules.held, (suppliers, customers))


def _plain(instance: Instance) -> Tally:
    """Everybody of a role is alike, so there is no need for a table of all pairs."""
    t, s, c, sigma, gamma = instance.parameters

    def side(people: int, seats: int, others: int, reach: int, allowance: int) -> Side:
        diary = Diary(_cut(others, reach), frozenset(), ((allowance, people - 1),), None)
        return Side({diary: range(people)}, [min(seats, people)] * min(t, s, c))

    return Tally(0, (side(s, sigma, c, gamma, 1), side(c, gamma, s, sigma, ANY)))


def _between_parties(rules: Rules) -> list[set[int]]:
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
        self, rules: Rules, needs: list[set[int]], seats: list[list[int]], side: int
    ) -> None:
        self._rules, self._needs = rules, needs
        self._seats, self._reach = seats[side], seats[1 - side]
        self._people = rules.people[rules.suppliers :] if side else rules.people[: rules.suppliers]
        self._done = [person for person in self._people if not needs[person]]
        self._host_of = {
            p: open_[0] for p, open_ in enumerate(rules.open_tables) if len(open_) == 1
        }
        self._party_of = {p: party for party in rules.parties if len(party) > 1 for p in party}
        self._special = self._host_of.keys() | self._party_of.keys()
        self._gains: dict[object, tuple[int, ...]] = {}

    def read(self) -> Side:
        guests = defaultdict(list)
        for index, person in enumerate(self._people):
            if self._needs[person]:
                guests[self._diary(person)].append(index)
        return Side(dict(guests), self._seats, self._callers())

    def _diary(self, person: int) -> Diary:
        rules, needs = self._rules, self._needs[person]
        key = len(needs), frozenset(needs & self._special), rules.open_tables[person]
        if key not in self._gains:
            self._gains[key] = self._gains_from(*key)
        most = rules.most[person]
        allowances = Counter(most[self._people.start : self._people.stop])
        allowances.subtract(most[other] for other in (person, *self._done))
        away = frozenset(dinner for dinner in rules.away[person] if dinner >= rules.held)
        return Diary(
            self._gains[key], away, tuple(sorted(allowances.items())), self._host_of.get(person)
        )

    def _gains_from(
        self, wanted: int, special: frozenset[int], tables: tuple[int, ...]
    ) -> tuple[int, ...]:
        """`special` are the hosts and the members of parties among the `wanted` people."""
        reach = max(self._reach[table] for table in tables)
        hosts = Counter(self._host_of[p] for p in special if p in self._host_of)
        parties = Counter(self._party_of[p] for p in special if p in self._party_of)
        ceilings = [
            _ceiling(wanted, _cut(wanted, reach), 1),
            _ceiling(wanted, chain(*(_cut(n, self._reach[t]) for t, n in hosts.items())), 1),
        ]
        for size in set(map(len, parties)):
            large = (members for party, members in parties.items() if len(party) >= size)
            ceilings.append(_ceiling(wanted, large, reach // size))
        met = [
            min(ceiling[visits] if visits < len(ceiling) else wanted for ceiling in ceilings)
            for visits in range(max(map(len, ceilings)) + 1)
        ]
        return tuple(filter(None, map(int.__sub__, met[1:], met)))

    def _callers(self) -> dict[int, Counter[int]]:
        wanted: dict[int, Counter[int]] = defaultdict(Counter)
        for person in self._host_of.keys() & self._people:
            wanted[self._host_of[person]].update(self._needs[person])
        return {
            table: Counter(
                chain(*(_cut(hosts, self._seats[table]) for hosts in by_caller.values()))
            )
            for table, by_caller in wanted.items()
        }


def _cut(people: int, size: int) -> tuple[int, ...]:
    """Into as many full pieces as there can be, and the rest."""
    full, rest = divmod(people, size)
    return (size,) * full + (rest,) * (rest > 0)


def _ceiling(wanted: int, pieces: Iterable[int], each_visit: int) -> list[int]:
    """The most met in 0, 1, … visits that take so many pieces each, all others being free."""
    largest_first = sorted(pieces, reverse=True)
    return list(accumulate(largest_first, initial=wanted - sum(largest_first)))[::each_visit]
