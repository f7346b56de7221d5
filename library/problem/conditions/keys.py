"""The conditions of a real event, as the organiser gave them.

docs/reference/events.md has their meaning.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.schedule import Table, trim_dinner

#: Conditions are compiled into a table of all pairs of guests.
MAX_GUESTS = 5_000


@dataclass(frozen=True)
class TableSpec:
    """One table of the room. An `Instance` fills in a limit that is left out."""

    name: str | None = None
    max_suppliers: int | None = None
    max_customers: int | None = None
    hosts: tuple[Guest, ...] = ()

    def __post_init__(self) -> None:
        _freeze(self, "hosts", _guests, "a list of Guest")
        if not isinstance(self.name, str | None):
            raise InputError(f"a table's name must be text, not {self.name!r}")
        _check_limit("max_suppliers", self.max_suppliers)
        _check_limit("max_customers", self.max_customers)


@dataclass(frozen=True)
class Conditions:
    """The defaults are the paper's problem. Lists become tuples, and `absent` may be a mapping."""

    #: Empty where the tables are only counted.
    tables: tuple[TableSpec, ...] = ()
    #: The role that is dealt round the tables.
    hosts: Role | None = None
    #: The most tables that two of a role share; None for any number.
    suppliers_meet: int | None = 1
    customers_meet: int | None = None
    #: The (supplier, customer) pairs that must meet; None for all.
    requests: tuple[tuple[int, int], ...] | None = None
    apart: tuple[tuple[Guest, ...], ...] = ()
    together: tuple[tuple[Guest, ...], ...] = ()
    #: Each guest with the dinners, from 1, that they miss.
    absent: tuple[tuple[Guest, tuple[int, ...]], ...] = ()
    #: A table's number is its position, as in a schedule.
    held: tuple[tuple[Table, ...], ...] = ()

    def __post_init__(self) -> None:
        if self.hosts not in (None, *BOTH_ROLES):
            raise InputError(f"hosts must be 'supplier' or 'customer', not {self.hosts!r}")
        for key in ("suppliers_meet", "customers_meet"):
            if getattr(self, key) == "any":
                raise InputError(f"{key} takes None for any number of tables, not 'any'")
            _check_limit(key, getattr(self, key), least=0)
        for key, freeze, shape in (
            ("tables", _tables, "a list of TableSpec"),
            ("requests", _requests, "(supplier, customer) pairs of indices, or None"),
            ("apart", _entries, "lists of Guest"),
            ("together", _entries, "lists of Guest"),
            ("absent", _absences, "each Guest with a list of dinners"),
            ("held", _held, "dinners, each a list of Table"),
        ):
            _freeze(self, key, freeze, shape)
        if any(len({guest.role for guest in party}) > 1 for party in self.together):
            raise InputError("together: a party holds both a supplier and a customer")

    def fitted(self, t: int, s: int, c: int, sigma: int, gamma: int) -> "Conditions":
        """With every table's limits spelt out, after checking that all its people exist."""
        if s + c > MAX_GUESTS:
            raise InputError(f"conditions allow {MAX_GUESTS:,} guests, and there are {s + c:,}")
        if self.tables and len(self.tables) != t:
            raise InputError(f"{len(self.tables)} tables are listed, but the instance has {t}")
        counts = {"supplier": s, "customer": c}
        for role, person in self._everybody_named():
            if type(person) is not int or not 0 <= person < counts.get(role, 0):
                raise InputError(f"the conditions name {role} {person!r}, from 0: there is none")
        tables = tuple(
            replace(
                table,
                max_suppliers=table.max_suppliers or sigma,
                max_customers=table.max_customers or gamma,
            )
            for table in self.tables
        )
        return replace(self, tables=tables)

    def _everybody_named(self) -> Iterator[tuple[Role, int]]:
        yield from chain(*self.apart, *self.together, *(table.hosts for table in self.tables))
        yield from (guest for guest, _ in self.absent)
        for pair in self.requests or ():
            yield from zip(BOTH_ROLES, pair, strict=True)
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


def _requests(pairs: Iterable[tuple[int, int]] | None) -> tuple[tuple[int, int], ...] | None:
    return None if pairs is None else tuple(dict.fromkeys((i, k) for i, k in pairs))


def _entries(entries: Iterable[Iterable[Guest]]) -> tuple[tuple[Guest, ...], ...]:
    return tuple(map(_guests, entries))


def _held(dinners: Iterable[Iterable[Table]]) -> tuple[tuple[Table, ...], ...]:
    return tuple(
        tuple(trim_dinner([Table(*map(tuple, table)) for table in dinner])) for dinner in dinners
    )


def _guests(guests: Iterable[Guest]) -> tuple[Guest, ...]:
    return tuple(dict.fromkeys(Guest(*guest) for guest in guests))


def _absences(given: Any) -> tuple[tuple[Guest, tuple[int, ...]], ...]:
    absent: dict[Guest, set[int]] = {}
    for guest, dinners in given.items() if isinstance(given, Mapping) else given:
        for dinner in dinners:
            if type(dinner) is not int or dinner < 1:
                raise InputError(f"absent: dinners count from 1, so there is none {dinner!r}")
            absent.setdefault(Guest(*guest), set()).add(dinner)
    return tuple((guest, tuple(sorted(dinners))) for guest, dinners in absent.items())


def _check_limit(key: str, value: object, least: int = 1) -> None:
    if value is not None and (type(value) is not int or value < least):
        raise InputError(f"{key} must be a whole number of at least {least}, not {value!r}")


NO_CONDITIONS = Conditions()
