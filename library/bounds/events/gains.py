"""How many meetings each further visit can gain a guest.

docs/theory/event-bounds.md has the proof.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, groupby, pairwise
from typing import NamedTuple

from bdp_sat.problem.conditions.rules import Rules

from .masks import mask_of, members


class Gains(NamedTuple):
    """The most that a first, second, … visit adds to a guest's meetings. They never rise."""

    #: Each gain, and for how many visits.
    steps: tuple[tuple[int, int], ...]

    @classmethod
    def of(cls, gains: Iterable[int]) -> "Gains":
        return cls(tuple((gain, len([*alike])) for gain, alike in groupby(gains) if gain))

    @classmethod
    def in_pieces(cls, people: int, size: int) -> "Gains":
        """As many full pieces as there can be, and the rest."""
        full, rest = divmod(people, size)
        return cls(tuple(step for step in ((size, full), (rest, 1)) if all(step)))

    @property
    def visits(self) -> int:
        return sum(times for _, times in self.steps)

    def within(self, visits: int) -> Iterator[tuple[int, int]]:
        for gain, times in self.steps:
            yield gain, min(times, visits)
            visits = max(visits - times, 0)

    def met(self, visits: int) -> int:
        return sum(gain * times for gain, times in self.within(visits))


class _Kind(NamedTuple):
    """Of a group of whom a visit can take only so many."""

    name: str
    #: The seats at the hosts' table, or the size of a party.
    size: int


#: How many groups there are of each kind with so many people that a guest needs.
_Overlaps = Counter[tuple[_Kind, int]]


class Targets:
    """The guests of one role, as those whom others have to meet. `seats` are theirs."""

    def __init__(self, rules: Rules, people: range, seats: list[int]) -> None:
        self._rules, self._seats, self._everybody = rules, seats, mask_of(people)
        hosts = defaultdict(list)
        for person in people:
            if len(own := rules.open_tables[person]) == 1:
                hosts[own[0]].append(person)
        groups: list[tuple[_Kind, Iterable[int]]] = [
            *((_Kind("hosts", seats[table]), who) for table, who in hosts.items()),
            *((_Kind("rivals", 1), entry) for entry in rules.rivals),
            *((_Kind("party", len(party)), party) for party in rules.parties if len(party) > 1),
        ]
        self._groups = [(kind, mask_of(who) & self._everybody) for kind, who in groups]
        self._groups_of = defaultdict(list)
        for number, (_, group) in enumerate(self._groups):
            for person in members(group):
                self._groups_of[person].append(number)
        self._grouped = mask_of(self._groups_of)
        self._all_overlaps = Counter((kind, group.bit_count()) for kind, group in self._groups)
        self._reaches: dict[tuple[int, int], int] = {}
        self._known: dict[object, Gains] = {}

    def with_whole_parties(self, needs: int) -> int:
        for kind, group in self._cut_by(needs)[0]:
            if kind.name == "party" and needs & group:
                needs |= group
        return needs

    def gains(self, needs: int, party: Sequence[int]) -> Gains:
        """Of a member of `party`, whose first visit meets those in it too."""
        rules, outside = self._rules, needs & ~mask_of(party)
        key = (
            outside.bit_count(),
            (needs ^ outside).bit_count(),
            self._reach(rules.open_tables[party[0]], len(party)),
            frozenset(self._overlaps(outside).items()),
            rules.most_visits[party[0]],
        )
        if key not in self._known:
            self._known[key] = _gains(*key)
        return self._known[key]

    def _reach(self, tables: tuple[int, ...], party: int) -> int:
        if (key := (id(tables), party)) not in self._reaches:
            chairs = self._seats if self._rules.one_role else self._rules.chairs
            beside = (min(self._seats[table], chairs[table] - party) for table in tables)
            self._reaches[key] = max([1, *beside])
        return self._reaches[key]

    def _cut_by(self, needs: int) -> tuple[list[tuple[_Kind, int]], bool]:
        """Groups, and whether all others lie wholly inside `needs`, or else wholly outside."""
        inside, outside = self._grouped & needs, self._grouped & ~needs
        dense = outside.bit_count() < inside.bit_count()
        numbers = {*chain(*(self._groups_of[p] for p in members(outside if dense else inside)))}
        return [self._groups[number] for number in numbers], dense

    def _overlaps(self, needs: int) -> _Overlaps:
        groups, dense = self._cut_by(needs)
        overlaps = Counter((kind, (group & needs).bit_count()) for kind, group in groups)
        if dense:
            overlaps += self._all_overlaps
            overlaps -= Counter((kind, group.bit_count()) for kind, group in groups)
        return overlaps


def _gains(
    wanted: int,
    in_party: int,
    reach: int,
    overlaps: Iterable[tuple[tuple[_Kind, int], int]],
    most_visits: int,
) -> Gains:
    hosts, parties, rivals = list[int](), defaultdict[int, list[int]](list), 0
    for (kind, people), times in overlaps:
        if kind.name == "hosts":
            hosts += _cut(people, max(kind.size, 1)) * times
        elif kind.name == "rivals":
            rivals = max(rivals, people)
        elif people:
            parties[kind.size] += [people] * times
    ceilings = [_ceiling(wanted, cut, 1) for cut in (_cut(wanted, reach), hosts, [1] * rivals)]
    for size in parties:
        large = chain(*(pieces for other, pieces in parties.items() if other >= size))
        ceilings.append(_ceiling(wanted, large, max(reach // size, 1)))
    longest = max(2, *map(len, ceilings))
    met = map(min, *(ceiling + [wanted] * (longest + 1 - len(ceiling)) for ceiling in ceilings))
    first, *later = (after - before for before, after in pairwise(met))
    return Gains.of([first + in_party, *later][:most_visits])


def _cut(people: int, size: int) -> list[int]:
    return [gain for gain, times in Gains.in_pieces(people, size).steps for _ in range(times)]


def _ceiling(wanted: int, pieces: Iterable[int], each_visit: int) -> list[int]:
    """The most met in 0, 1, … visits that take so many pieces each, all others being free."""
    largest_first = sorted(pieces, reverse=True)
    return list(accumulate(largest_first, initial=wanted - sum(largest_first)))[::each_visit]
