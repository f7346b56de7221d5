"""Who sits where: what the two ways to say it have in common.

A *place* is a numbered table in the `tables` encoding, and a table's first party in `matrix`.
"""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterator, Mapping

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.encoder.common.event import Kind
from bdp_sat.encoder.common.gates import attendance
from bdp_sat.problem.schedule import EMPTY_TABLE, Dinner, Table

from .event import PartyEvent

#: For each party that may sit at some place, the variable that says so.
Seats = Mapping[int, int]


class Seating(ABC):
    def __init__(self, event: PartyEvent) -> None:
        self.event = event
        #: `seats[dinner][place]`. A subclass fills it in, numbering from 1.
        self.seats: list[dict[int, dict[int, int]]] = [{} for _ in event.dinners]
        #: `places[dinner][party]`: the same variables by party. `encode` fills in the rest.
        self.places: list[dict[int, dict[int, int]]] = [{} for _ in event.dinners]
        self.present: list[dict[int, int]] = [{} for _ in event.dinners]
        #: One for each chair by which a used table may fall short.
        self.empty_chairs: list[int] = []

    @property
    @abstractmethod
    def variables(self) -> int:
        """How many there are before the helpers."""

    @abstractmethod
    def legend(self) -> list[str]: ...

    @abstractmethod
    def sharing(self, dinner: int) -> Iterator[tuple[tuple[int, int], tuple[int, ...]]]:
        """Two parties, and variables that together put them at one table: each way to do so."""

    @abstractmethod
    def break_symmetry(self, formula: FormulaBuilder) -> None: ...

    @abstractmethod
    def _fit_room(self, dinner: int, formula: FormulaBuilder) -> None: ...

    @abstractmethod
    def _tables(self, dinner: int, true: Container[int]) -> Iterator[tuple[int, Seats]]:
        """The number of the table at each place that is used."""

    def encode(self, formula: FormulaBuilder) -> None:
        """A party has one place at a dinner at most, and the places fit the room."""
        formula.new_variables(self.variables)
        for dinner, places in enumerate(self.places):
            for place, seats in self.seats[dinner].items():
                for party, seat in seats.items():
                    places.setdefault(party, {})[place] = seat
            own = [list(places[party].values()) for party in sorted(places)]
            self.present[dinner] = dict(zip(sorted(places), attendance(formula, own), strict=True))
            for choices in own:
                formula.at_most(choices, 1)
            self._fit_room(dinner, formula)

    def dinners(self, true: Container[int]) -> Iterator[Dinner]:
        rules, members = self.event.rules, self.event.members
        for number in self.event.dinners:
            dinner = [EMPTY_TABLE] * len(rules.limits)
            for table, seats in self._tables(number, true):
                people = [one for u, seat in seats.items() if seat in true for one in members[u]]
                suppliers = tuple(one for one in people if not rules.side(one))
                customers = tuple(one - rules.suppliers for one in people if rules.side(one))
                dinner[table] = Table(suppliers, customers)
            yield dinner

    def heads(self, seats: Seats, side: int | None = None) -> list[int]:
        """Each variable once for each member of its party; only those of one side, if given."""
        event = self.event
        return [
            seat
            for party, seat in seats.items()
            if side in (None, event.sides[party])
            for _ in event.members[party]
        ]

    def _limit(self, seats: Seats, kind: Kind, formula: FormulaBuilder, when: int | None) -> None:
        """No more guests than this kind of table takes: always, or `when` that variable holds."""
        sums = [(self.heads(seats, side), kind.limits[side]) for side in (0, 1)]
        if kind.chairs < sum(kind.limits):
            sums.append((self.heads(seats), kind.chairs))
        for heads, most in sums:
            if when is None:
                formula.at_most(heads, most)
            else:
                formula.at_most_if(when, heads, most)

    def _fill(self, seats: Seats, least: Mapping[int, int], formula: FormulaBuilder) -> None:
        """Where one of the variables in `least` holds, guests and empty chairs reach its number."""
        most_empty = max(least.values()) - 1
        if (limit := self.event.spec.max_unmet) is not None:
            most_empty = min(most_empty, limit)
        empty = formula.new_sorted_variables(most_empty)
        self.empty_chairs += empty
        chairs = [*self.heads(seats), *empty]
        for when, number in least.items():
            formula.at_least_if(when, chairs, number)
