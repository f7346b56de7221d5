"""The conditions of a real event, as the organiser gave them.

docs/reference/events.md has their meaning.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, Literal

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.tables import Table

from . import values
from .dinner_sets import DinnerSet
from .values import Attendance, Pair, Span, check_limit

#: The keys of the five numbers.
PARAMETERS = (
    "tables",
    "suppliers",
    "customers",
    "max_suppliers_per_table",
    "max_customers_per_table",
)
#: The keys of a document that hold conditions: those of format 2, and those that need format 3.
CONDITION_KEYS = (
    *("hosts", "suppliers_meet", "customers_meet", "requests"),
    *("apart", "together", "absent", "held"),
)
FORMAT_3_KEYS = ("people", "people_meet", "acquainted", "seats", "attend", "minimize")
#: Conditions are compiled into a table of all pairs of guests.
MAX_GUESTS = 5_000

_SEATS = "a number, or the least and the most"


@dataclass(frozen=True)
class TableSpec:
    """One table of the room. An `Instance` fills in a role's limit that is left out."""

    name: str | None = None
    max_suppliers: int | None = None
    max_customers: int | None = None
    hosts: tuple[Guest, ...] = ()
    #: In place of the conditions' own.
    seats: Span | None = None

    def __post_init__(self) -> None:
        _freeze(self, "hosts", values.guests, "a list of Guest")
        _freeze(self, "seats", values.seats, _SEATS)
        if not isinstance(self.name, str | None):
            raise InputError(f"a table's name must be text, not {self.name!r}")
        check_limit("max_suppliers", self.max_suppliers)
        check_limit("max_customers", self.max_customers)


@dataclass(frozen=True)
class Conditions:
    """The defaults are the paper's problem. Lists become tuples, and mappings tuples of items."""

    #: Empty where the tables are only counted.
    tables: tuple[TableSpec, ...] = ()
    #: The role that is dealt round the tables.
    hosts: Role | None = None
    #: The most tables that two of a role share; None for any number.
    suppliers_meet: int | None = 1
    customers_meet: int | None = None
    #: The pairs that must meet; None for all.
    requests: tuple[Pair, ...] | None = None
    apart: tuple[tuple[Guest, ...], ...] = ()
    together: tuple[tuple[Guest, ...], ...] = ()
    #: Each guest with the dinners, from 1, that they miss.
    absent: tuple[tuple[Guest, DinnerSet], ...] = ()
    #: A table's number is its position, as in a schedule.
    held: tuple[tuple[Table, ...], ...] = ()
    #: In an event of one role, this stands in for `suppliers_meet`.
    people_meet: int | None = None
    acquainted: tuple[tuple[Guest, ...], ...] = ()
    #: The chairs at each table. A number sets no least.
    seats: Span | None = None
    #: For a role, or for a guest, whose own entry wins. A number is the least and the most.
    attend: tuple[tuple[Guest | Role, Attendance], ...] = ()
    #: The requests that weigh more than 1.
    weights: tuple[tuple[Pair, int], ...] = ()
    #: The requests whose two share a table at these dinners only, from 1.
    request_dinners: tuple[tuple[Pair, DinnerSet], ...] = ()
    minimize: Literal["breaks"] | None = None

    def __post_init__(self) -> None:
        if self.hosts not in (None, *BOTH_ROLES):
            raise InputError(f"hosts must be 'supplier' or 'customer', not {self.hosts!r}")
        if self.minimize not in (None, "breaks"):
            raise InputError(f"minimize must be 'breaks', not {self.minimize!r}")
        for key, least in (("suppliers_meet", 0), ("customers_meet", 0), ("people_meet", 1)):
            if getattr(self, key) == "any":
                raise InputError(f"{key} takes None for any number of tables, not 'any'")
            check_limit(key, getattr(self, key), least)
        for key, freeze, shape in _SHAPES:
            _freeze(self, key, freeze, shape)
        if any(len({guest.role for guest in party}) > 1 for party in self.together):
            raise InputError("together: a party holds both a supplier and a customer")

    def seats_at(self, table: int) -> Span | None:
        """The chairs of the table with this index from 0; None where they are not counted."""
        return (self.tables[table].seats if table < len(self.tables) else None) or self.seats

    @property
    def most_seats(self) -> int | None:
        """The chairs of the largest table; None unless every table's are counted."""
        spans = [table.seats or self.seats for table in self.tables] or [self.seats]
        return max(span.most for span in spans if span) if all(spans) else None

    @property
    def has_lower_numbers(self) -> bool:
        """Whether a plan can leave seats `unmet`."""
        spans = (self.seats, *(table.seats for table in self.tables), *dict(self.attend).values())
        return any(span == "all" or (span and span.least) for span in spans)

    def fitted(self, t: int, s: int, c: int, sigma: int, gamma: int) -> "Conditions":
        """In one spelling, after checking that all its people exist. One role has `c` = 0."""
        if s + c > MAX_GUESTS:
            raise InputError(f"conditions allow {MAX_GUESTS:,} guests, and there are {s + c:,}")
        if self.tables and len(self.tables) != t:
            raise InputError(f"{len(self.tables)} tables are listed, but the instance has {t}")
        counts = {"supplier": s, "customer": c}
        for role, person in self._everybody_named(BOTH_ROLES if c else BOTH_ROLES[:1] * 2):
            if type(person) is not int or not 0 <= person < counts.get(role, 0):
                raise InputError(f"the conditions name {role} {person!r}, from 0: there is none")
        fitted = self._for_two_roles(sigma, gamma) if c else self._for_one_role()
        terms = dict(fitted.weights).keys() | dict(fitted.request_dinners).keys()
        for pair in terms and terms - set(fitted.requests or ()):
            raise InputError(f"the pair {pair} has a weight or dinners, and is not in requests")
        return fitted

    def _for_two_roles(self, sigma: int, gamma: int) -> "Conditions":
        if self.people_meet is not None:
            raise InputError("people_meet goes with people; use suppliers_meet or customers_meet")
        tables = tuple(
            replace(
                table,
                max_suppliers=table.max_suppliers or sigma,
                max_customers=table.max_customers or gamma,
            )
            for table in self.tables
        )
        return replace(self, tables=tables)

    def _for_one_role(self) -> "Conditions":
        for key in ("hosts", "suppliers_meet", "customers_meet"):
            if getattr(self, key) != getattr(NO_CONDITIONS, key):
                raise InputError(f"{key} needs two roles, and people are of one")
        if any(table.max_suppliers or table.max_customers for table in self.tables):
            raise InputError("a table for people has seats, and no limit for a role")
        if "customer" in dict(self.attend):
            raise InputError("attend names the customers, and people are of one role")
        if self.most_seats is None:
            raise InputError("people need seats: the chairs at every table")
        if any(one == other for one, other in self.requests or ()):
            raise InputError("requests: nobody can meet themselves")
        return replace(
            self,
            requests=self.requests and tuple(map(_rising, self.requests)),
            weights=tuple((_rising(pair), weight) for pair, weight in self.weights),
            request_dinners=tuple((_rising(pair), when) for pair, when in self.request_dinners),
        )

    def _everybody_named(self, of_a_pair: tuple[Role, ...]) -> Iterator[tuple[Role, int]]:
        yield from chain(*self.apart, *self.together, *self.acquainted)
        yield from chain(*(table.hosts for table in self.tables))
        yield from (who for who, _ in (*self.absent, *self.attend) if isinstance(who, Guest))
        for pair in self.requests or ():
            yield from zip(of_a_pair, pair, strict=True)
        for table in chain(*self.held):
            for role, people in zip(BOTH_ROLES, table, strict=True):
                yield from ((role, person) for person in people)


def _freeze(owner: object, key: str, freeze: Callable[[Any], object], shape: str) -> None:
    try:
        object.__setattr__(owner, key, freeze(getattr(owner, key)))
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError(f"{key} must be {shape}") from None


def _tables(tables: Iterable[TableSpec]) -> tuple[TableSpec, ...]:
    tables = tuple(tables)
    if not all(isinstance(table, TableSpec) for table in tables):
        raise TypeError
    return tables


def _rising(pair: Pair) -> Pair:
    return min(pair), max(pair)


_SHAPES: tuple[tuple[str, Callable[[Any], object], str], ...] = (
    ("tables", _tables, "a list of TableSpec"),
    ("requests", values.pairs, "(supplier, customer) pairs of indices, or None"),
    ("apart", values.entries, "lists of Guest"),
    ("together", values.entries, "lists of Guest"),
    ("absent", values.absences, "each Guest with a list of dinners"),
    ("held", values.held, "dinners, each a list of Table"),
    ("acquainted", values.entries, "lists of Guest"),
    ("seats", values.seats, _SEATS),
    ("attend", values.attendances, f"each Guest or role with 'all', {_SEATS}"),
    ("weights", values.weights, "each requested pair with a whole number"),
    ("request_dinners", values.request_dinners, "each requested pair with a list of dinners"),
)

NO_CONDITIONS = Conditions()
