"""A plan as its guests may see it: who sits where and when, and who hosts.

Whatever is shown to guests is made from a `Handout`, which has no requests, refusals or bounds.
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cached_property
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.problem.result import Result
from bdp_sat.views.wording.words import capital, guest_name

from .parts import NOT_REPLANNED
from .times import DinnerNames, when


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

    #: What a guest with no seat has.
    off = "free"
    #: Whether it is a researcher's view of five numbers, which does without a slip's niceties.
    is_bare = False

    def __init__(self, result: Result) -> None:
        instance = result.instance
        instance.fixed_dinners(result.dinners)  # refuses a plan that outlasts its timetable
        self.name, self.title = instance.name, instance.name or "Seating plan"
        #: The event's name and its days, where it has them.
        self.about = [text for text in (instance.name, when(instance)) if text]
        self.words, self.timetable = instance.words, instance.timetable
        self.dinner_names = DinnerNames(instance)
        self.names = [guest_name(instance, *guest) for guest in instance.guests]
        self.labels = [instance.label(*guest) for guest in instance.guests]
        self.guests = range(len(self.names))
        both = self.guests[: instance.suppliers], self.guests[instance.suppliers :]
        #: The guests of each role. With one role, the first side is also the last.
        self.sides = [side for side in both if side]
        self.roles = BOTH_ROLES[: len(self.sides)]
        self.hosts = self._hosts(result)
        self._changes = changes = result.changes
        #: How often the plan has been replanned, and where guests have lost a seat by that.
        self.revision = changes.revision if changes else 0
        self.given_up = {self.number(*who): at for who, at in changes.given_up} if changes else {}
        self._table_names = [table.name for table in instance.conditions.tables]
        self._seating = result.seating or []
        #: For the organiser alone, so these stay empty here.
        self.held = 0
        self.absences: Mapping[int, Set[int]] = {}
        self.missed: Mapping[int, Sequence[int]] = {}

    @cached_property
    def dinners(self) -> list[list[Sitting]]:
        shifted = list(self.sides[-1]).__getitem__
        return [
            [
                Sitting(number, position, suppliers, tuple(map(shifted, customers)))
                for position, (suppliers, customers) in enumerate(dinner, 1)
                if suppliers or customers
            ]
            for number, dinner in enumerate(self._seating, 1)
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

    def slips_to_replace(self) -> list[int]:
        """After a replan: the guests who must move, are new, or sit with somebody else."""
        if (changes := self._changes) is None:
            raise InputError(NOT_REPLANNED)
        return sorted(self.number(*one) for one in changes.changed + changes.new + changes.outdated)

    def has_entries(self, guest: int) -> bool:
        """Whether there is anything to put in their calendar. An empty one is not valid."""
        return bool(self.visits[guest]) or guest in self.given_up

    def by_side(self, sitting: Sitting) -> tuple[tuple[int, ...], ...]:
        return (sitting.suppliers, sitting.customers)[: len(self.sides)]

    def hosts_of(self, table: int) -> list[int]:
        return [guest for guest, hosted in self.hosts.items() if hosted == table]

    def absent_at(self, dinner: int) -> list[int]:
        return [guest for guest, away in self.absences.items() if dinner in away]

    def off_at(self, dinner: int) -> list[int]:
        """Who has no seat, and is not known to be absent."""
        busy = set(self.absent_at(dinner)).union(*(one.guests for one in self.dinners[dinner - 1]))
        return [guest for guest in self.guests if guest not in busy]

    def number(self, role: Role, person: int) -> int:
        return self.sides[BOTH_ROLES.index(role)][person]

    def role(self, guest: int) -> Role:
        return self.roles[guest not in self.sides[0]]

    def marked(self, guest: int) -> str:
        """The name, and whether the guest is a host."""
        return self.names[guest] + " (host)" * (guest in self.hosts)

    @property
    def side_headings(self) -> list[str]:
        return [capital(self.words.many(role)) for role in self.roles]

    def table_name(self, table: int) -> str | None:
        return self._table_names[table - 1] if table <= len(self._table_names) else None

    def table_title(self, table: int) -> str:
        return self.table_name(table) or f"Table {table}"

    def table_in_sentence(self, table: int) -> str:
        return self.table_name(table) or f"table {table}"

    def table_label(self, table: int) -> str:
        """For a column that is headed Table."""
        return self.table_name(table) or str(table)

    def _hosts(self, result: Result) -> dict[int, int]:
        """Each host's table."""
        conditions = result.instance.conditions
        dealt = self.sides[BOTH_ROLES.index(conditions.hosts)] if conditions.hosts else ()
        hosts = {guest: n % result.instance.tables + 1 for n, guest in enumerate(dealt)}
        for number, table in enumerate(conditions.tables, 1):
            hosts.update((self.number(*host), number) for host in table.hosts)
        return hosts
