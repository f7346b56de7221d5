"""Whom each guest has yet to meet, and the wanted meetings that can never take place."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, product

from bdp_sat.problem.conditions.dinner_sets import DinnerSet

from .event import Event, bits, each


class Needs:
    """Each list has a set of guests for each guest."""

    def __init__(self, event: Event) -> None:
        self._event = event
        self._party = [bits(party) for party in event.party]
        self.wanted = self._wanted()
        left = list(self.wanted)
        for *_, guests in event.held_tables:
            for guest in guests:
                left[guest] &= ~bits(guests)
        # Without the keys of format 3, such a meeting is a collision, and there is no plan at all.
        hopeless = self._hopeless(left) if event.instance.format_3_keys else [0] * len(left)
        self.impossible = [own & never for own, never in zip(left, hopeless, strict=True)]
        self.possible = [own & ~never for own, never in zip(left, hopeless, strict=True)]

    def in_a_complete_plan(self) -> list[int]:
        """Whole parties meet each other."""
        needs, parties = list(self.possible), {p for p in self._party if p.bit_count() > 1}
        for party in set(self._event.party) if parties else ():
            own, others = bits(party), 0
            for member in party:
                others |= needs[member] & ~own
            others |= sum(other for other in parties if other & others)
            for member in party:
                needs[member] = others | needs[member] & own
        return needs

    def _wanted(self) -> list[int]:
        event, conditions = self._event, self._event.instance.conditions
        if conditions.requests is not None:
            wanted = [0] * len(event.guests)
            for one, other in map(event.pair, conditions.requests):
                wanted[one] |= 1 << other
                wanted[other] |= 1 << one
            return wanted
        others = [(1 << role.stop) - (1 << role.start) for role in reversed(event.roles)]
        wanted = [others[event.role(guest)] for guest in event.guests]
        alone = [{guest} for guest in event.guests if event.instance.one_role]
        for excused in (*event.apart, *map(event.numbers, conditions.acquainted), *alone):
            kept = ~bits(excused)
            for guest in excused:
                wanted[guest] &= kept
        return wanted

    def _hopeless(self, left: list[int]) -> list[int]:
        """Those with whom a guest can never share a table again."""
        event, party = self._event, self._party
        kinds: dict[tuple[frozenset[int], int], int] = defaultdict(int)
        for guest in event.guests:
            tables = event.tables[guest] if event.visits_left[guest] else frozenset()
            kinds[tables, len(event.party[guest])] |= 1 << guest
        hopeless = [0] * len(event.guests)
        for (tables, size), guests in kinds.items():
            no_room = sum(
                others
                for (theirs, their_size), others in kinds.items()
                if not any(event.chairs[table] >= size + their_size for table in tables & theirs)
            )
            for guest in each(guests):
                hopeless[guest] = no_room & ~party[guest] if tables else no_room
        for one, other in (*self._barred(), *self._without_a_dinner(left)):
            for first, second in ((one, other), (other, one)):
                for member in event.party[first]:
                    hopeless[member] |= party[second]
        return hopeless

    def _barred(self) -> Iterator[tuple[int, int]]:
        event = self._event
        for guests in (*event.apart, *(guests for *_, guests in event.held_tables)):
            for one, other in combinations(guests, 2):
                if event.role(one) != event.role(other) or not event.exceptions[one][other]:
                    yield one, other

    def _without_a_dinner(self, left: list[int]) -> Iterator[tuple[int, int]]:
        """The dates of a request bind both guests' parties, whomever those meet."""
        event, suspects = self._event, set(self._event.dates)
        for one, other in event.dates:
            for member in event.party[one] if other in event.party[one] else ():
                suspects.update(product([member], each(left[member])))
        for one, other in suspects:
            pairs = combinations(sorted(event.party[one] | event.party[other]), 2)
            first, *rest = (event.dates[pair] for pair in pairs if pair in event.dates)
            usable = first - DinnerSet(range(event.held + 1)) - event.away[one] - event.away[other]
            for dates in rest:
                usable &= dates
            if not usable:
                yield one, other
