"""A plan as every view needs it: who sits where, who hosts, who is away and what has been held."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from bdp_sat.problem.guests import Noun, Role
from bdp_sat.problem.result import Result
from bdp_sat.views.wording.words import capital, guest_name


class Sitting(NamedTuple):
    """One table in use at one dinner, both numbered from 1."""

    dinner: int
    table: int
    suppliers: tuple[int, ...]
    customers: tuple[int, ...]

    @property
    def guests(self) -> tuple[int, ...]:
        return self.suppliers + self.customers


class Handout:
    """Guests are numbered from 0 here: the suppliers, and after them the customers."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.instance = instance = result.instance
        self.words = instance.words
        self.held = len(instance.conditions.held)
        self.suppliers = range(instance.suppliers)
        self.customers = range(instance.suppliers, instance.suppliers + instance.customers)
        self.guests = range(self.customers.stop)
        #: In the place of an evening, for those who do not meet over dinner.
        self.off = "evening off" if self.words.one("dinner") == "dinner" else "break"

    @cached_property
    def dinners(self) -> list[list[Sitting]]:
        shifted = list(self.customers).__getitem__
        return [
            [
                Sitting(number, position, suppliers, tuple(map(shifted, customers)))
                for position, (suppliers, customers) in enumerate(dinner, 1)
                if suppliers or customers
            ]
            for number, dinner in enumerate(self.result.seating or (), 1)
        ]

    def sittings(self) -> Iterator[Sitting]:
        return (sitting for dinner in self.dinners for sitting in dinner)

    @cached_property
    def visits(self) -> list[list[Sitting]]:
        """Each guest's sittings, in order."""
        visits: list[list[Sitting]] = [[] for _ in self.guests]
        for sitting in self.sittings():
            for guest in sitting.guests:
                visits[guest].append(sitting)
        return visits

    @cached_property
    def tables(self) -> dict[int, list[Sitting]]:
        """The sittings of each table that is ever used."""
        tables: dict[int, list[Sitting]] = {}
        for sitting in self.sittings():
            tables.setdefault(sitting.table, []).append(sitting)
        return dict(sorted(tables.items()))

    @cached_property
    def names(self) -> list[str]:
        return [guest_name(self.instance, *guest) for guest in self.instance.guests]

    @cached_property
    def hosts(self) -> dict[int, int]:
        """Each host's table."""
        conditions = self.instance.conditions
        dealt = {"supplier": self.suppliers, "customer": self.customers, None: range(0)}
        hosts = {g: n % self.instance.tables + 1 for n, g in enumerate(dealt[conditions.hosts])}
        for number, table in enumerate(conditions.tables, 1):
            hosts.update((self.number(*host), number) for host in table.hosts)
        return hosts

    def hosts_of(self, table: int) -> list[int]:
        return [guest for guest, hosted in self.hosts.items() if hosted == table]

    @cached_property
    def absences(self) -> dict[int, set[int]]:
        """The dinners of this plan that a guest cannot come to."""
        dinners = range(1, len(self.dinners) + 1)
        absences = {}
        for who, away in self.instance.conditions.absent:
            guest = self.number(*who)
            came = {sitting.dinner for sitting in self.visits[guest]}  # at a held dinner, after all
            absences[guest] = {dinner for dinner in away if dinner in dinners} - came
        return dict(sorted(absences.items()))

    def absent_at(self, dinner: int) -> list[int]:
        return [guest for guest, away in self.absences.items() if dinner in away]

    def off_at(self, dinner: int) -> list[int]:
        """Who could have come, and has no seat."""
        busy = set(self.absent_at(dinner)).union(*(one.guests for one in self.dinners[dinner - 1]))
        return [guest for guest in self.guests if guest not in busy]

    @cached_property
    def missed(self) -> dict[int, list[int]]:
        """For the guests who miss a meeting, whom they do not meet."""
        missed: dict[int, list[int]] = {}
        for supplier, customer in self._pairs(self.result.missed):
            missed.setdefault(supplier, []).append(customer)
            missed.setdefault(customer, []).append(supplier)
        return missed

    @cached_property
    def requests(self) -> set[tuple[int, int]] | None:
        requests = self.instance.conditions.requests
        return None if requests is None else set(self._pairs(requests))

    @cached_property
    def excused(self) -> set[tuple[int, int]]:
        """The suppliers and customers who are kept apart."""
        return {
            (one.person, self.number(*other))
            for entry in self.instance.conditions.apart
            for one in entry
            if one.role == "supplier"
            for other in entry
            if other.role == "customer"
        }

    def number(self, role: Role, person: int) -> int:
        return person if role == "supplier" else self.customers[person]

    def role(self, guest: int) -> Role:
        return "supplier" if guest in self.suppliers else "customer"

    def heading(self, noun: Noun) -> str:
        """The plural with a capital, as above a column."""
        return capital(self.words.many(noun))

    def dinner_title(self, dinner: int | str) -> str:
        return f"{capital(self.words.one('dinner'))} {self.dinner_label(dinner)}"

    def dinner_label(self, dinner: int | str) -> str:
        return (
            f"{dinner} (held)" if isinstance(dinner, int) and dinner <= self.held else str(dinner)
        )

    def table_name(self, table: int) -> str | None:
        listed = self.instance.conditions.tables
        return listed[table - 1].name if table <= len(listed) else None

    def table_title(self, table: int) -> str:
        return self.table_name(table) or f"Table {table}"

    def table_label(self, table: int) -> str:
        """For a column that is headed Table."""
        return self.table_name(table) or str(table)

    def _pairs(self, pairs: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
        return ((supplier, self.customers[customer]) for supplier, customer in pairs)
