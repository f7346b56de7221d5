"""Fixed groups for an event: parties of one role with like conditions, who then sit together.

Groups shrink the search by their size. They only restrict it, so they never yield a bound.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import cycle
from typing import NamedTuple

from bdp_sat.problem.conditions.rules import ANY, Rules

from .units import NO_HOME, Units, home_of

Party = tuple[int, ...]

# Groups with unlike requests are merged only while they are this few: it takes all pairs.
_MOST_MERGED = 300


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
    away: set[int] = field(default_factory=set)
    needs: set[int] = field(default_factory=set)


def groupings(rules: Rules) -> Iterator[Grouping]:
    """The ones that are worth a try, the usual one first."""
    for side in (1, 0):
        limits = sorted((limit[side] for limit in rules.limits), reverse=True)
        uniform = [(size,) for size in dict.fromkeys(limits)]
        people = rules.people[rules.suppliers :] if side else rules.people[: rules.suppliers]
        varied = any(rules.needs[person] != rules.needs[people[0]] for person in people)
        for sizes in [*uniform[:3], *[tuple(limits)] * (len(uniform) > 1)]:
            yield Grouping(side, sizes)
            if varied and sizes[0] > 1:
                yield Grouping(side, sizes, mixed=True)


def form_groups(
    rules: Rules, grouping: Grouping, dinners: int = ANY, rng: random.Random | None = None
) -> Units:
    """Only absences among the first `dinners` count. With `rng`, ties fall differently."""
    parties = [party for party in rules.parties if rules.side(party[0]) == grouping.side]
    if rng is not None:
        rng.shuffle(parties)
    alike: dict[frozenset[int], list[Party]] = {}
    for party in parties:
        alike.setdefault(frozenset().union(*(rules.needs[p] for p in party)), []).append(party)
    alike.pop(frozenset(), None)
    former = _Former(rules, grouping, dinners)
    groups = [group for needs, some in alike.items() for group in former.deal(some, needs)]
    if grouping.mixed:
        former.merge(groups)
    others = [party for party in rules.parties if rules.side(party[0]) != grouping.side]
    return Units(rules, [*others, *(tuple(sorted(group.people)) for group in groups)])


class _Former:
    def __init__(self, rules: Rules, grouping: Grouping, dinners: int) -> None:
        self._rules, self._side, self._dinners = rules, grouping.side, dinners
        self._sizes = cycle(grouping.sizes)
        self._party_of = {person: party for party in rules.parties for person in party}

    def deal(self, parties: list[Party], needs: frozenset[int]) -> list[_Group]:
        """As few groups as can be, with the absences spread among them."""
        seats = self._seats_beside(needs)
        groups: list[_Group] = []
        unseated = sum(map(len, parties))
        while unseated > 0:
            size = min(next(self._sizes), seats)
            groups.append(_Group(min(size, unseated), needs=set(needs)))
            unseated -= size
        waiting = groups[:]
        for party in sorted(parties, key=self._difficulty, reverse=True):
            away = self._away(party)
            choices = waiting
            if away:
                choices = sorted(waiting, key=lambda g: len(g.away | away) ** 2 - len(g.away) ** 2)
            group = next((one for one in choices if self._admits(one, party)), None)
            if group is None:
                group = _Group(min(next(self._sizes), seats), needs=set(needs))
                groups.append(group)
                waiting.append(group)
            group.people += party
            group.away |= away
            if len(group.people) >= group.seats:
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
            and len(homes) <= 1
            and all(len(people) <= rules.limits[home][self._side] for home in homes)
            and all(rules.most[p][q] >= len(group.needs) for p in group.people for q in party)
        )

    def _seats_beside(self, needs: frozenset[int] | set[int]) -> int:
        """The largest group that has a table with each of these people."""
        places = {self._rules.open_tables[person] for person in needs}
        return min(max(self._rules.limits[b][self._side] for b in one) for one in places)

    def _away(self, party: Party) -> set[int]:
        return {d for d in self._rules.away[party[0]] if self._rules.held <= d < self._dinners}

    def _difficulty(self, party: Party) -> tuple[int, int, int]:
        return len(party), len(self._away(party)), self._rules.most[party[0]].count(0)
