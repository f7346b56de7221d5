"""Conditions as the keys of an instance's document, written and strictly read back."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Label, Role
from bdp_sat.problem.schedule import EMPTY_TABLE, Dinner, Table, schedule_to_document

from .keys import NO_CONDITIONS, Conditions, TableSpec

if TYPE_CHECKING:
    from bdp_sat.problem.instance import Instance

_ALLOWANCES = ("suppliers_meet", "customers_meet")
_MOST_TABLES = 100_000  # a held table's number takes that much room


def conditions_to_document(instance: "Instance") -> Iterator[tuple[str, Any]]:
    """The keys that differ from their defaults."""
    conditions, name = instance.conditions, instance.reference
    if conditions.tables:
        yield "tables", [_table_to_document(instance, table) for table in conditions.tables]
    if conditions.hosts:
        yield "hosts", f"{conditions.hosts}s"
    for key in _ALLOWANCES:
        if (most := getattr(conditions, key)) != getattr(NO_CONDITIONS, key):
            yield key, "any" if most is None else most
    if conditions.requests is not None:
        pairs = (map(Guest, BOTH_ROLES, pair) for pair in conditions.requests)
        yield "requests", [list(map(name, pair)) for pair in pairs]
    for key, entries in (("apart", conditions.apart), ("together", conditions.together)):
        if entries:
            yield key, [list(map(name, entry)) for entry in entries]
    if conditions.absent:
        yield "absent", {name(guest): list(dinners) for guest, dinners in conditions.absent}
    if conditions.held:
        yield "held", schedule_to_document(instance, conditions.held)


def _table_to_document(instance: "Instance", table: TableSpec) -> dict[str, Any]:
    document = {**vars(table), "hosts": list(map(instance.reference, table.hosts))}
    return {key: value for key, value in document.items() if value}


def conditions_from_document(plain: "Instance", document: dict[str, Any]) -> Conditions:
    """`plain` has the people whom the document's conditions name."""
    reader = _Reader(plain)
    readers = {
        "tables": reader.tables,
        "hosts": {f"{role}s": role for role in BOTH_ROLES}.__getitem__,
        **dict.fromkeys(_ALLOWANCES, _allowance),
        "requests": reader.requests,
        "apart": reader.entries,
        "together": reader.entries,
        "absent": reader.absences,
        "held": reader.held,
    }
    fields: dict[str, Any] = {}
    for key, read in readers.items():
        try:
            if key in document:
                fields[key] = read(document[key])
        except InputError:
            raise
        except (KeyError, TypeError, ValueError, AttributeError):
            raise InputError(f"the instance's {key!r} is damaged, or names a stranger") from None
    return Conditions(**fields)


def _allowance(value: Any) -> int | None:
    if value != "any" and type(value) is not int:
        raise TypeError
    return None if value == "any" else int(value)


def _listed(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise TypeError
    return value


class _Reader:
    """Each method raises a built-in error on a value of the wrong shape."""

    def __init__(self, plain: "Instance") -> None:
        self._guests = {plain.reference(guest): guest for guest in plain.guests}
        self._people: dict[tuple[Role, Label], int] = {
            (role, plain.label(role, person)): person for role, person in plain.guests
        }

    def tables(self, value: Any) -> list[TableSpec]:
        return [
            TableSpec(**{**table, "hosts": self._entry(table.get("hosts", []))})
            for table in (value if isinstance(value, list) else ())
        ]

    def requests(self, value: Any) -> list[tuple[int, int]]:
        pairs = self.entries(value)
        if any((one.role, other.role) != BOTH_ROLES for one, other in pairs):
            raise ValueError
        return [(one.person, other.person) for one, other in pairs]

    def entries(self, value: Any) -> list[list[Guest]]:
        return [self._entry(entry) for entry in _listed(value)]

    def absences(self, value: Any) -> dict[Guest, list[int]]:
        return {self._guests[name]: _listed(dinners) for name, dinners in value.items()}

    def held(self, value: Any) -> list[Dinner]:
        return [self._dinner(dinner) for dinner in _listed(value)]

    def _entry(self, names: Any) -> list[Guest]:
        return [self._guests[name] for name in _listed(names)]

    def _dinner(self, tables: Any) -> Dinner:
        dinner: Dinner = []
        for table in _listed(tables):
            if not len(dinner) < table["table"] <= _MOST_TABLES:
                raise ValueError
            dinner += [EMPTY_TABLE] * (table["table"] - 1 - len(dinner))
            sides = (
                tuple(self._people[role, label] for label in _listed(table[f"{role}s"]))
                for role in BOTH_ROLES
            )
            dinner.append(Table(*sides))
        return dinner
