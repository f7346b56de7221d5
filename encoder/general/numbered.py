"""The `tables` encoding: a party sits at a numbered table. It reads like the rules."""

from collections.abc import Container, Iterator
from itertools import combinations, pairwise, product

from bdp_sat.cards.blocks import Block
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.encoder.common.alike import alike_dinners, alike_parties
from bdp_sat.encoder.common.gates import attendance

from .event import PartyEvent
from .seating import Seating, Seats


class NumberedSeating(Seating):
    def __init__(self, event: PartyEvent) -> None:
        super().__init__(event)
        shape = {"d": len(event.dinners), "b": len(event.rules.limits), "u": len(event.parties)}
        self._seat = Block(1, "party u sits at table b at dinner d", **shape)
        self._kind_of = {table: kind for kind in event.kinds for table in kind.tables}
        for party in event.parties:
            tables = sorted(b for q in event.kinds_for(party) for b in event.kinds[q].tables)
            for d, b in product(event.free[party], tables):
                self.seats[d].setdefault(b, {})[party] = self._seat[d, b, party]

    @property
    def variables(self) -> int:
        return self._seat.end - 1

    def legend(self) -> list[str]:
        return self._seat.legend()

    def sharing(self, dinner: int) -> Iterator[tuple[tuple[int, int], tuple[int, ...]]]:
        for seats in self.seats[dinner].values():
            for one, other in combinations(seats, 2):
                yield (one, other), (seats[one], seats[other])

    def break_symmetry(self, formula: FormulaBuilder) -> None:
        event, seat = self.event, self._seat
        for pair in alike_parties(event):
            formula.lex_at_least(*(seat(None, None, event.party_of[first]) for first in pair))
        for earlier, later in alike_dinners(event):
            formula.lex_at_least(seat(earlier, None, None), seat(later, None, None))
        for d, kind in product(event.dinners, event.kinds):
            for earlier, later in pairwise(kind.tables):
                formula.lex_at_least(seat(d, earlier, None), seat(d, later, None))

    def _fit_room(self, dinner: int, formula: FormulaBuilder) -> None:
        is_open = {seat for seats in self.seats[dinner].values() for seat in seats.values()}
        formula.add((-seat,) for seat in self._seat(dinner, None, None) if seat not in is_open)
        for table, seats in self.seats[dinner].items():
            kind = self._kind_of[table]
            self._limit(seats, kind, formula, None)
            if kind.least and self.event.spec.counts_unmet:
                (used,) = attendance(formula, [list(seats.values())])
                self._fill(seats, {used: kind.least}, formula)

    def _tables(self, dinner: int, true: Container[int]) -> Iterator[tuple[int, Seats]]:
        return iter(self.seats[dinner].items())
