"""The spec of one case, and the variables of its formula."""

from collections import defaultdict
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import combinations, count
from math import comb

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.system.deadline import checkpoint

from .cases import Case, least_pairs

#: A customer and one of that customer's dinners.
Cell = tuple[int, int]
#: For each customer, the dinner at which a supplier meets them.
Itinerary = tuple[int, ...]


@dataclass(frozen=True)
class CaseSpec(FormulaSpec):
    """The formula of one case. Only with all the others does its UNSAT prove anything."""

    case: Case = ()

    @classmethod
    def of(cls, whole: FormulaSpec, case: Case) -> "CaseSpec":
        return cls(**{one.name: getattr(whole, one.name) for one in fields(FormulaSpec)}, case=case)

    @property
    def restriction(self) -> str:
        return "the formula is that of one case, so UNSAT proves nothing about the instance"


class CaseVariables:
    """The itineraries come first, from 1. Then come the sizes of the cells, and their pairs."""

    def __init__(self, spec: CaseSpec) -> None:
        _, self._suppliers, customers, self._sigma, _ = spec.seated.parameters
        self.dinners_of = [
            [d for d, present in enumerate(spec.case) if k in present] for k in range(customers)
        ]
        needed = sum(least_pairs(self._suppliers, len(own)) for own in self.dinners_of)
        #: The pairs of suppliers that the customers' most even splits leave over.
        self.spare_pairs = comb(self._suppliers, 2) - needed

    @cached_property
    def room(self) -> dict[Cell, int]:
        """The suppliers of a table meet every other customer one by one, at other dinners."""
        room = {}
        for k, dinners in enumerate(self.dinners_of):
            most, others = (
                self.possible_sizes(k)[-1],
                self.dinners_of[:k] + self.dinners_of[k + 1 :],
            )
            for d in dinners:
                room[k, d] = min([most, *(len(own) - (d in own) for own in others)])
        return room

    @cached_property
    def is_overfull(self) -> bool:
        """Whether `room` leaves too few seats, or splits that are too uneven. Most cases end so."""
        pairs = 0
        for k, dinners in enumerate(self.dinners_of):
            # A table's n-th seat makes n − 1 new pairs, so the cheapest seats are taken.
            seats = sorted(n for d in dinners for n in range(self.room[k, d]))
            if len(seats) < self._suppliers:
                return True
            pairs += sum(seats[: self._suppliers])
        return pairs > comb(self._suppliers, 2)

    @cached_property
    def itineraries(self) -> dict[int, Itinerary]:
        """In lexicographic order. With one customer, `σ` suppliers may have the same one."""
        if self.is_overfull:
            return {}
        found: list[Itinerary] = [()]
        for dinners in self.dinners_of:
            checkpoint()
            found = [(*start, d) for start in found for d in dinners if d not in start]
        copies = self._sigma if len(self.dinners_of) == 1 else 1
        return dict(enumerate(sorted(found * copies), 1))

    @cached_property
    def size(self) -> dict[Cell, range]:
        """How many suppliers sit at the cell's table, in unary."""
        sizes, first = {}, len(self.itineraries) + 1
        for cell, room in self.room.items():
            sizes[cell] = range(first, first + room)
            first += room
        return sizes

    @cached_property
    def through(self) -> dict[tuple[Cell, Cell], list[int]]:
        """The itineraries through each two cells that have any."""
        found = defaultdict(list)
        for variable, itinerary in self.itineraries.items():
            for cells in combinations(enumerate(itinerary), 2):
                found[cells].append(variable)
        return dict(sorted(found.items()))

    @cached_property
    def pair(self) -> dict[tuple[Cell, Cell], int]:
        """Some supplier sits in both cells. They may be given in either order."""
        numbered = zip(self.through, count(self.count - len(self.through) + 1))
        return {key: variable for (a, b), variable in numbered for key in ((a, b), (b, a))}

    @property
    def count(self) -> int:
        return len(self.itineraries) + sum(map(len, self.size.values())) + len(self.through)

    def even_size(self, customer: int) -> int:
        """In the most even split, a table has so many suppliers, or one more."""
        return self._suppliers // len(self.dinners_of[customer])

    def possible_sizes(self, customer: int) -> list[int]:
        """A table of any other size would waste more than the spare pairs."""
        even = self.even_size(customer)
        sizes = range(self._sigma + 1)
        return [n for n in sizes if (n - even) * (n - even - 1) // 2 <= self.spare_pairs]
