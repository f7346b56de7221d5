"""What is left to plan of an event, party by party. A guest who comes alone is a party of one."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from bdp_sat.encoder.common.event import Event, Kind
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.conditions.compiled import Pair


class Terms(NamedTuple):
    """Between two parties, or within one."""

    #: How many more tables they may share.
    most: int
    #: The meetings that are still needed, and those that are wanted though they may be over.
    needed: list[Pair]
    wanted: list[Pair]
    #: The dinners at which they may share one.
    dinners: list[int]


class PartyEvent(Event):
    """Parties are numbered in the order of their first members."""

    def __init__(self, spec: FormulaSpec) -> None:
        super().__init__(spec)
        rules = self.rules
        self.members = rules.parties
        self.parties = range(len(rules.parties))
        self.party_of = {one: u for u, party in enumerate(rules.parties) for one in party}
        self.sides = [rules.side(party[0]) for party in rules.parties]
        #: Whether a seat can be worth having with no meeting at it.
        self.counts_seats = spec.counts_unmet or spec.max_changed is not None
        self.seats_pairs = max(rules.chairs) <= 2
        self._terms: dict[tuple[int, int], Terms] = {}
        #: The dinners at which each party may come.
        self.free = [self._free_dinners(party) for party in rules.parties]
        self._only_if_wanted = [
            not self.counts_seats and len(party) == 1 and self.meets_at_once(party[0]) <= 1
            for party in rules.parties
        ]

    def size(self, party: int) -> int:
        return len(self.members[party])

    def meets_at_once(self, person: int) -> int:
        """The most people at one table whom this person may need to meet."""
        side = 0 if self.rules.one_role else 1 - self.rules.side(person)
        kinds = (self.kinds[q] for q in self.kinds_of[person])
        return max((min(kind.limits[side], kind.chairs - 1) for kind in kinds), default=0)

    def kinds_for(self, *parties: int) -> list[int]:
        """The kinds of table that are open to these parties, and seat them all."""
        guests = [0, 0]
        for party in parties:
            guests[self.sides[party]] += self.size(party)
        common = frozenset.intersection(*(self.kinds_of[self.members[u][0]] for u in parties))
        return [q for q in sorted(common) if _seats(self.kinds[q], guests)]

    def terms(self, one: int, other: int) -> Terms:
        """`one ≤ other`."""
        if (one, other) not in self._terms:
            self._terms[one, other] = self._between(one, other)
        return self._terms[one, other]

    def needy_parties(self) -> Iterator[tuple[int, int]]:
        """The pairs of parties, or a party twice, that have a meeting left."""
        pairs = ((self.party_of[p], self.party_of[q]) for p, q in self.rules.needed_pairs())
        return iter(sorted({(min(pair), max(pair)) for pair in pairs}))

    def _free_dinners(self, party: tuple[int, ...]) -> list[int]:
        if not self.rules.most_visits[party[0]]:
            return []
        free = [dinner for dinner in self.dinners if self.is_free(party[0], dinner)]
        return self._dated(free, list(combinations(party, 2)))

    def _between(self, one: int, other: int) -> Terms:
        rules, ones, others = self.rules, self.members[one], self.members[other]
        both = combinations(ones, 2) if one == other else product(ones, others)
        pairs = [(min(pair), max(pair)) for pair in both]
        needed = [(p, q) for p, q in pairs if q in rules.needs[p]]
        wanted = [(p, q) for p, q in pairs if q in rules.wanted[p]]
        if one == other:
            return Terms(len(self.dinners), needed, wanted, self.free[one])
        most = min(rules.most[p][q] for p, q in pairs)
        may_want = rules.one_role or self.sides[one] != self.sides[other]
        is_of_use = needed or (wanted and self.spec.counts_breaks)
        if (
            may_want
            and not is_of_use
            and (self._only_if_wanted[one] or self._only_if_wanted[other])
        ):
            most = 0
        if not most or not self.kinds_for(one, other):
            return Terms(0, needed, wanted, [])
        common = sorted(set(self.free[one]).intersection(self.free[other]))
        return Terms(most, needed, wanted, self._dated(common, pairs))

    def _dated(self, dinners: list[int], pairs: list[Pair]) -> list[int]:
        for dates in (self.rules.dates[pair] for pair in pairs if pair in self.rules.dates):
            dinners = [dinner for dinner in dinners if self.rules.held + dinner in dates]
        return dinners


def _seats(kind: Kind, guests: list[int]) -> bool:
    return (
        guests[0] <= kind.limits[0] and guests[1] <= kind.limits[1] and sum(guests) <= kind.chairs
    )
