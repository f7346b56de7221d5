"""A mixer as four numbers, and how rounds of tables become its schedule."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from math import comb
from typing import NamedTuple

from bdp_sat.designs.families.matchings import Round
from bdp_sat.problem.conditions.keys import NO_CONDITIONS
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule, Table


class Mixer(NamedTuple):
    people: int
    seats: int
    tables: int
    #: The most tables that two share; None for any number.
    most: int | None = None

    @classmethod
    def of(cls, instance: Instance) -> "Mixer | None":
        """None unless all people are alike, and all tables."""
        given = instance.conditions
        seats = given.most_seats
        if not instance.one_role or seats is None or min(seats, instance.suppliers) < 2:
            return None
        rest = replace(given, tables=(), seats=None, people_meet=None, attend=(), minimize=None)
        spans = {given.seats_at(number) for number in range(len(given.tables))}
        if (
            rest != NO_CONDITIONS
            or len(spans) > 1
            or any(table.hosts for table in given.tables)
            or any(times != "all" for _, times in given.attend)
        ):
            return None
        people = instance.suppliers
        return cls(people, min(seats, people), instance.tables, given.people_meet)

    @property
    def seats_everybody(self) -> bool:
        return self.tables * self.seats >= self.people

    @property
    def pairs(self) -> int:
        return comb(self.people, 2)

    def least_missed(self, dinners: int) -> int:
        """The pairs that full tables leave out. It ends searches, and is no claim."""
        full, rest = divmod(self.people, self.seats)
        return max(self.pairs - dinners * (full * comb(self.seats, 2) + comb(rest, 2)), 0)

    def missed(self, rounds: Iterable[Round]) -> int:
        """The pairs who never meet."""
        met = [1 << person for person in range(self.people)]
        for tables in rounds:
            for table in tables:
                bits = sum(1 << person for person in table)
                for person in table:
                    met[person] |= bits
        return (self.people**2 - sum(bits.bit_count() for bits in met)) // 2

    def fit(self, tables: Round) -> Round:
        """One dinner in this room. Whoever has no place, or none any more, takes a free seat."""
        ranked = sorted((list(table[: self.seats]) for table in tables), key=len, reverse=True)
        kept = ranked[: self.tables]
        for table in ranked[self.tables :]:
            if len(emptiest := min(kept, key=len)) + len(table) <= self.seats:
                emptiest += table
        standing = sorted(set(range(self.people)).difference(*kept))
        while standing and len(kept) * self.seats < self.people and len(kept) < self.tables:
            kept.append([])
        for table in kept:
            while standing and len(table) < self.seats:
                table.append(standing.pop())
        return [tuple(table) for table in kept if table]

    def within_limit(self, rounds: list[Round]) -> list[Round]:
        """Whoever would share a table with somebody once too often stays at home."""
        if self.most is None:
            return rounds
        shared = [Counter[int]() for _ in range(self.people)]

        def seat(table: tuple[int, ...]) -> tuple[int, ...]:
            staying: list[int] = []
            for person in sorted(table):
                if all(shared[person][other] != self.most for other in staying):
                    shared[person].update(staying)
                    staying.append(person)
            return tuple(staying)

        return [[seat(table) for table in tables] for tables in rounds]


def as_schedule(rounds: Iterable[Round]) -> Schedule:
    dinners = ([Table(one, ()) for one in sorted(map(_sorted, tables)) if one] for tables in rounds)
    return [dinner for dinner in dinners if dinner]


def as_rounds(schedule: Schedule) -> list[Round]:
    return [[table.suppliers for table in dinner if table.suppliers] for dinner in schedule]


def _sorted(table: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(sorted(table))
