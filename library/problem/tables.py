"""A table at one dinner, and the lists that make a schedule of them."""

from collections.abc import Iterable
from typing import NamedTuple


class Table(NamedTuple):
    """Indices from 0 within each role. In an event of one role, everybody is a supplier."""

    suppliers: tuple[int, ...]
    customers: tuple[int, ...]

    @classmethod
    def of_people(cls, people: Iterable[int]) -> "Table":
        return cls(tuple(people), ())

    @property
    def people(self) -> tuple[int, ...]:
        """Who sits here, in an event of one role."""
        if self.customers:
            raise ValueError("a table of two roles has suppliers and customers")
        return self.suppliers


Dinner = list[Table]
Schedule = list[Dinner]

EMPTY_TABLE = Table((), ())


def trim_dinner(dinner: Dinner) -> Dinner:
    """Drop the unused tables at its end, in place."""
    while dinner and dinner[-1] == EMPTY_TABLE:
        dinner.pop()
    return dinner
