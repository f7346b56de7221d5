"""Fixed groups for an event: parties of one role with like conditions, who then sit together.

Groups shrink the search by their size. They only restrict it, so they never yield a bound.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from itertools import cycle, islice
from typing import NamedTuple

from bdp_sat.problem.conditions.dinner_sets import NO_DINNERS, DinnerSet
from bdp_sat.problem.conditions.rules import ANY, Rules

from .sizes import Room
from .units import NO_HOME, Party, Units, home_of, seats_beside

# Groups with unlike requests are merged only while they are this few: it takes all pairs.
_MOST_MERGED = 300
_MOST_COMPARED = 100  # groups, for one party


class Grouping(NamedTuple):
    """Which role forms groups, and the sizes that they take in turn."""

    side: int
    sizes: tuple[int, ...]
    #: Whether groups that want to meet different people are merged too.
    mixed: bool = False


@dataclass
class _Group:
    seats: int
    people: list[int] = field(default_factory=list)
    away: DinnerSet = NO_DINNERS
    needs: frozenset[int] = frozenset()

    @property
    def room(self) -> int:
        return self.seats - len(self.people)


def groupings(rules: Rules, room: Room) -> Iterator[Grouping]:
    """The ones of the room's side that are worth a try."""
    varied = len(_alike(rules, _parties(rules, room.side))) > 1
    for sizes in room.sizes():
        yield Grouping(room.side, sizes)
        if varied and sizes[0] > 1:
            yield Grouping(room.side, sizes, mixed=True)


def form_groups(
    rules: Rules, grouping: Grouping, dinners: int = ANY, rng: random.Random | None = None
) -> Units:
    """Only absences among the first `dinners` count. With `rng`, ties fall differently."""
    parties = _parties(rules, grouping.side)
    if rng is not None:
        rng.shuffle(parties)
    former = _Former(rules, grouping, dinners, rng)
    alike = _alike(rules, parties).items()
    groups = [group for needs, some in alike for group in former.deal(some, needs)]
    if grouping.mixed:
        former.merge(groups)
    others = _parties(rules, 1 - grouping.side)
    return Units(rules, [*others, *(tuple(sorted(group.people)) for group in groups)])


def _parties(rules: Rules, side: int) -> list[Party]:
    own = (party for party in rules.parties if rules.side(party[0]) == side)
    return [party for party in own if any(rules.needs[person] for person in party)]


def _alike(rules: Rules, parties: list[Party]) -> dict[frozenset[int], list[Party]]:
    """By whom they have to meet."""
    alike: dict[frozenset[int], list[Party]] = {}
    for party in parties:
        needs = [rules.needs[person] for person in party]
        alike.setdefault(frozenset(needs[0]).union(*needs[1:]), []).append(party)
    return alike


class _Former:
    def __init__(
        self, rules: Rules, grouping: Grouping, dinners: int, rng: random.Random | None
    ) -> None:
        self._rng = rng
        self._rules, self._side, self._dinners = rules, grouping.side, dinners
        self._sizes = cycle(grouping.sizes)
        self._barred: dict[int, int] = {}
        self._party_of = {person: party for party in rules.parties for person in party}
        #: They sit at dinners of their own choosing, so they join no group.
        self._fussy = {person for pair in rules.dates for person in pair}
        self._fussy.update(person for person in rules.people if rules.most_visits[person] < ANY)
        #: For each person of the other role, the largest group that has a table with them.
        largest = cache(self._largest_beside)
        self._largest = [
            largest(rules.open_tables[p], len(self._party_of[p])) for p in rules.people
        ]

    def deal(self, parties: list[Party], needs: frozenset[int]) -> list[_Group]:
        """As few groups as can be, with the absences spread among them."""
        seats = self._seats_beside(needs)
        groups: list[_Group] = []
        unseated = sum(map(len, parties))
        while unseated > 0:
            size = min(next(self._sizes), seats)
            groups.append(_Group(min(size, unseated), needs=needs))
            unseated -= size
        # In an unequal room it matters whether the large groups or the small get the absences.
        waiting = groups[:] if self._rng is None else self._rng.sample(groups, len(groups))
        for party in sorted(parties, key=self._difficulty, reverse=True):
            away = self._away(party)
            choices = list(islice((g for g in waiting if len(party) <= g.room), _MOST_COMPARED))
            if away:
                choices.sort(key=lambda group: _more_absences(group.away, away))
            group = next((one for one in choices if self._admits(one, party)), None)
            if group is None:
                group = _Group(min(next(self._sizes), seats), needs=needs)
                groups.append(group)
                waiting.append(group)
            group.people += party
            group.away = _united(group.away, away)
            if group.room <= 0:
                waiting.remove(group)
        return [group for group in groups if group.people]

    def merge(self, groups: list[_Group]) -> None:
        """Join the groups with seats to spare that have the most requests in common."""
        for group in groups:
            group.seats = next(self._sizes)
        waiting = [group for group in groups if len(group.people) < group.seats][:_MOST_MERGED]
        while waiting:
            group = waiting.pop()
            waiting.sort(key=lambda other: len(other.needs ^ group.needs))
            other = next((one for one in waiting if self._may_merge(group, one)), None)
            if other is not None:
                other.people += group.people
                other.needs |= group.needs
                groups.remove(group)

    def _may_merge(self, one: _Group, other: _Group) -> bool:
        rules, needs, people = self._rules, one.needs | other.needs, one.people + other.people
        home = home_of(rules, people)
        return (
            self._admits(replace(other, needs=needs), one.people)
            and len(people) <= self._seats_beside(needs)
            and all(rules.most[p][q] for p in people for k in needs for q in self._party_of[k])
            and (home == NO_HOME or all(home in rules.open_tables[k] for k in needs))
        )

    def _admits(self, group: _Group, party: Sequence[int]) -> bool:
        rules, people = self._rules, [*group.people, *party]
        homes = {home_of(rules, [person]) for person in people} - {NO_HOME}
        return (
            len(people) <= group.seats
            and (not group.people or self._fussy.isdisjoint(people))
            and len(homes) <= 1
            and all(seats_beside(rules, home, self._side, len(people)) > 0 for home in homes)
            and all(rules.most[p][q] >= len(group.needs) for p in group.people for q in party)
        )

    def _seats_beside(self, needs: frozenset[int]) -> int:
        """The largest group that has a table with each of these people."""
        return min(map(self._largest.__getitem__, needs))

    def _largest_beside(self, tables: tuple[int, ...], size: int) -> int:
        return max((seats_beside(self._rules, n, 1 - self._side, size) for n in tables), default=0)

    def _away(self, party: Party) -> DinnerSet:
        away = self._rules.away[party[0]]
        return away and away.within(self._rules.held, self._dinners)

    def _difficulty(self, party: Party) -> tuple[int, int, int]:
        return len(party), len(self._away(party)), self._rivals(party[0])

    def _rivals(self, person: int) -> int:
        row = self._rules.most[person]
        if id(row) not in self._barred:
            self._barred[id(row)] = row.count(0)
        return self._barred[id(row)]


_united = lru_cache(maxsize=4096)(DinnerSet.__or__)


@lru_cache(maxsize=4096)
def _more_absences(before: DinnerSet, more: DinnerSet) -> int:
    return len(before | more) ** 2 - len(before) ** 2
