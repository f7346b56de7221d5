"""The `matrix` encoding: it names no tables, but only the first party at each, who leads it.

Where a table seats two, its variables are just the meetings that can take place, dinner by dinner.
"""

from collections.abc import Container, Iterator
from functools import cache
from itertools import combinations

from bdp_sat.cards.blocks import Block
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.totalizer import sharp_at_most
from bdp_sat.encoder.common.alike import alike_dinners
from bdp_sat.errors import SolverError

from .event import PartyEvent
from .seating import Seating, Seats


class LedSeating(Seating):
    def __init__(self, event: PartyEvent) -> None:
        super().__init__(event)
        self._kinds_for = cache(event.kinds_for)
        order = _leading_order(event)
        self._pairs = [
            (u, v)
            for position, u in enumerate(order)
            if self._kinds_for(u) and self._may_lead(u)
            for v in order[position:]
            if event.terms(*_rising(u, v)).dinners
        ]
        dinners, kinds = len(event.dinners), len(event.kinds) if len(event.kinds) > 1 else 0
        meaning = "at dinner d, the first party of pair j leads the table of the second"
        self._joins = Block(1, meaning, j=len(self._pairs), d=dinners)
        meaning = "party u leads a table of kind q at dinner d"
        self._kind = Block(self._joins.end, meaning, u=len(event.parties), d=dinners, q=kinds)
        for j, (u, v) in enumerate(self._pairs):
            cells = self._joins(j, None)
            for d in event.terms(*_rising(u, v)).dinners:
                self.seats[d].setdefault(u, {})[v] = cells[d]

    @property
    def variables(self) -> int:
        return self._kind.end - 1

    def legend(self) -> list[str]:
        lines = self._joins.legend()
        if len(self.event.kinds) > 1:
            lines += self._kind.legend()
            for q, kind in enumerate(self.event.kinds):
                lines.append(f"kind {q} is table {', '.join(map(str, kind.tables))}")
        for first in range(0, len(self._pairs), 10):
            pairs = " ".join(f"({u},{v})" for u, v in self._pairs[first : first + 10])
            lines.append(f"pairs from j = {first}: {pairs}")
        return lines

    def sharing(self, dinner: int) -> Iterator[tuple[tuple[int, int], tuple[int, ...]]]:
        for leader, seats in self.seats[dinner].items():
            guests = [party for party in seats if party != leader]
            yield from ((_rising(leader, party), (seats[party],)) for party in guests)
            if any(self.event.kinds[q].chairs > 2 for q in self._kinds_for(leader)):
                for one, other in combinations(guests, 2):
                    yield _rising(one, other), (seats[one], seats[other])

    def break_symmetry(self, formula: FormulaBuilder) -> None:
        for earlier, later in alike_dinners(self.event):
            formula.lex_at_least(self._joins(None, earlier), self._joins(None, later))

    def _fit_room(self, dinner: int, formula: FormulaBuilder) -> None:
        event = self.event
        kinds = {leader: self._kinds(leader, dinner) for leader in self.seats[dinner]}
        is_open = {
            one for own in (*kinds.values(), *self.seats[dinner].values()) for one in own.values()
        }
        cells = (*self._joins(None, dinner), *self._kind(None, dinner, None))
        formula.add((-cell,) for cell in cells if cell not in is_open)
        for leader, seats in self.seats[dinner].items():
            self._lead(leader, seats, kinds[leader], formula)
        for q, kind in enumerate(event.kinds):
            sharp_at_most(formula, [own[q] for own in kinds.values() if q in own], len(kind.tables))

    def _may_lead(self, party: int) -> bool:
        """Where the suppliers come first, a table that a customer leads brings no meeting."""
        event = self.event
        return event.counts_seats or event.seats_pairs or not event.sides[party]

    def _kinds(self, leader: int, dinner: int) -> dict[int, int]:
        """The kinds of table that a party may lead, each with its variable."""
        if len(self.event.kinds) == 1:
            return {0: self.seats[dinner][leader][leader]}
        return {q: self._kind[leader, dinner, q] for q in self._kinds_for(leader)}

    def _lead(
        self, leader: int, seats: Seats, kinds: dict[int, int], formula: FormulaBuilder
    ) -> None:
        event, leads = self.event, seats[leader]
        guests = {party: seat for party, seat in seats.items() if party != leader}
        formula.add((-seat, leads) for seat in guests.values())
        if not event.counts_seats and not event.terms(leader, leader).wanted:
            formula.add([(-leads, *guests.values())])
        if len(event.kinds) > 1:
            formula.add([(-leads, *kinds.values()), *((-one, leads) for one in kinds.values())])
            formula.at_most(list(kinds.values()), 1)
            for party, seat in guests.items():
                if len(fitting := self._kinds_for(leader, party)) < len(kinds):
                    formula.add([(-seat, *(kinds[q] for q in fitting))])
        for q, chosen in kinds.items():
            kind, size = event.kinds[q], event.size(leader)
            left, right = (
                most - size * (event.sides[leader] == n) for n, most in enumerate(kind.limits)
            )
            rest = kind._replace(limits=(left, right), chairs=kind.chairs - size)
            self._limit(guests, rest, formula, chosen if len(kinds) > 1 else None)
        least = {
            chosen: event.kinds[q].least for q, chosen in kinds.items() if event.kinds[q].least
        }
        if least and event.spec.counts_unmet:
            self._fill(seats, least, formula)

    def _tables(self, dinner: int, true: Container[int]) -> Iterator[tuple[int, Seats]]:
        unused = [iter(kind.tables) for kind in self.event.kinds]
        for leader, seats in self.seats[dinner].items():
            for q in [q for q, one in self._kinds(leader, dinner).items() if one in true][:1]:
                if (table := next(unused[q], None)) is None:
                    raise SolverError("the model is false or incomplete: it uses too many tables")
                yield table, seats


def _leading_order(event: PartyEvent) -> list[int]:
    """At tables for two the busiest lead, so that few leaders count all the tables in use."""
    if not event.seats_pairs:
        return list(event.parties)
    return sorted(event.parties, key=lambda party: -len(event.rules.needs[event.members[party][0]]))


def _rising(one: int, other: int) -> tuple[int, int]:
    return (one, other) if one < other else (other, one)
