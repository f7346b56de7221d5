"""Conditions as the keys of an instance's document, written and strictly read back."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.references import References
from bdp_sat.problem.tables import EMPTY_TABLE, Dinner, Table

from .dinner_sets import DinnerSet
from .keys import NO_CONDITIONS, Conditions, TableSpec
from .values import Pair, Span

_ALLOWANCES = ("suppliers_meet", "customers_meet", "people_meet")
_ENTRIES = ("apart", "together", "acquainted")
_MOST_TABLES = 100_000  # a held table's number takes that much room
_LONGEST_LISTED_RUN = 100  # of dinners; a longer one is written as `3-10000`
_RANGE = re.compile(r"([0-9]{1,18})(?:-|\.\.)([0-9]{1,18})")


def write_conditions(conditions: Conditions, names: References) -> Iterator[tuple[str, Any]]:
    """The keys that differ from their defaults."""
    name = names.of_guest
    if conditions.tables:
        yield "tables", [_table(table, names) for table in conditions.tables]
    if conditions.seats:
        yield "seats", _seats(conditions.seats)
    if conditions.hosts:
        yield "hosts", names.of_hosts(conditions.hosts)
    for key in _ALLOWANCES:
        if (most := getattr(conditions, key)) != getattr(NO_CONDITIONS, key):
            yield key, "any" if most is None else most
    if conditions.requests is not None:
        yield "requests", list(_requests(conditions, names))
    for key in _ENTRIES:
        if entries := getattr(conditions, key):
            yield key, [list(map(name, entry)) for entry in entries]
    if conditions.absent:
        yield "absent", {name(guest): _dinners(dinners) for guest, dinners in conditions.absent}
    if conditions.attend:
        attend = (
            (name(who) if isinstance(who, Guest) else names.of_role(who), str(times))
            for who, times in conditions.attend
        )
        yield "attend", dict(attend)
    if conditions.minimize:
        yield "minimize", conditions.minimize
    if conditions.held:
        yield "held", write_schedule(conditions.held, names, numbered=True)


def write_schedule(
    schedule: Sequence[Sequence[Table]], names: References, numbered: bool
) -> list[list[dict[str, Any]]]:
    def written(number: int, table: Table) -> dict[str, Any]:
        sides = {
            key: [names.label(Guest(role, person)) for person in table[role == "customer"]]
            for key, role in _sides(names).items()
        }
        return {"table": number, **sides} if numbered else sides

    return [
        [written(number, table) for number, table in enumerate(dinner, 1) if table != EMPTY_TABLE]
        for dinner in schedule
    ]


def _sides(names: References) -> dict[str, Role]:
    return {"people": "supplier"} if names.one_role else {f"{role}s": role for role in BOTH_ROLES}


def _of_a_pair(names: References) -> tuple[Role, Role]:
    return ("supplier", "supplier") if names.one_role else BOTH_ROLES


def _table(table: TableSpec, names: References) -> dict[str, Any]:
    hosts, seats = list(map(names.of_guest, table.hosts)), table.seats and _seats(table.seats)
    document = {**vars(table), "hosts": hosts, "seats": seats}
    return {key: value for key, value in document.items() if value}


def _seats(seats: Span) -> int | str:
    return str(seats) if seats.least else seats.most


def _dinners(dinners: DinnerSet) -> list[int | str]:
    listed: list[int | str] = []
    for run in dinners.runs:
        listed += run if len(run) <= _LONGEST_LISTED_RUN else [f"{run[0]}-{run[-1]}"]
    return listed


def _requests(conditions: Conditions, names: References) -> Iterator[object]:
    weights, dated = dict(conditions.weights), dict(conditions.request_dinners)
    for pair in conditions.requests or ():
        both = [names.of_guest(guest) for guest in map(Guest, _of_a_pair(names), pair)]
        terms: dict[str, object] = {"weight": weights[pair]} if pair in weights else {}
        if pair in dated:
            terms["dinners"] = _dinners(dated[pair])
        yield {"between": both, **terms} if terms else both


def read_conditions(document: dict[str, Any], names: References) -> Conditions:
    reader = _Reader(names)
    readers = {
        "tables": reader.tables,
        "seats": _span,
        "hosts": names.role,
        **dict.fromkeys(_ALLOWANCES, _allowance),
        "requests": reader.requests,
        **dict.fromkeys(_ENTRIES, reader.entries),
        "absent": reader.absences,
        "attend": reader.attendances,
        "minimize": {"breaks": "breaks"}.__getitem__,
        "held": reader.held,
    }
    fields: dict[str, Any] = {"weights": reader.weights, "request_dinners": reader.dated}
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


def _span(value: Any) -> int | tuple[int, int]:
    return value if type(value) is int else _ends(value)


def _ends(text: str) -> tuple[int, int]:
    if not (match := _RANGE.fullmatch(text)) or int(match[1]) > int(match[2]):
        raise ValueError
    return int(match[1]), int(match[2])


def _runs(value: Any) -> list[Any]:
    def run(text: str) -> range:
        first, last = _ends(text)
        return range(first, last + 1)

    return [run(one) if isinstance(one, str) else one for one in _listed(value)]


def _listed(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise TypeError
    return value


class _Reader:
    """Each method raises a built-in error on a value of the wrong shape."""

    def __init__(self, names: References) -> None:
        self._names = names
        self.weights: dict[Pair, int] = {}
        self.dated: dict[Pair, list[Any]] = {}

    def tables(self, value: Any) -> list[TableSpec]:
        def spec(table: dict[str, Any]) -> TableSpec:
            read: dict[str, Any] = {"hosts": self._entry(table.get("hosts", []))}
            if "seats" in table:
                read["seats"] = _span(table["seats"])
            return TableSpec(**table | read)

        return list(map(spec, value)) if isinstance(value, list) else []

    def requests(self, value: Any) -> list[Pair]:
        return list(map(self._request, _listed(value)))

    def entries(self, value: Any) -> list[list[Guest]]:
        return [self._entry(entry) for entry in _listed(value)]

    def absences(self, value: Any) -> list[tuple[Guest, list[Any]]]:
        return [(self._names.guest(name), _runs(dinners)) for name, dinners in value.items()]

    def attendances(self, value: Any) -> dict[Guest | Role, object]:
        return {
            self._names.guest_or_role(who): times if times == "all" else _span(times)
            for who, times in value.items()
        }

    def held(self, value: Any) -> list[Dinner]:
        return [self._dinner(dinner) for dinner in _listed(value)]

    def _request(self, request: Any) -> Pair:
        terms = request if isinstance(request, dict) else {"between": request}
        one, other = self._entry(terms["between"])
        unknown = terms.keys() - {"between", "weight", "dinners"}
        if unknown or (one.role, other.role) != _of_a_pair(self._names):
            raise ValueError
        pair = one.person, other.person
        if "weight" in terms:
            self.weights[pair] = terms["weight"]
        if "dinners" in terms:
            self.dated[pair] = _runs(terms["dinners"])
        return pair

    def _entry(self, names: Any) -> list[Guest]:
        return list(map(self._names.guest, _listed(names)))

    def _dinner(self, tables: Any) -> Dinner:
        dinner: Dinner = []
        for table in _listed(tables):
            if not len(dinner) < table["table"] <= _MOST_TABLES:
                raise ValueError
            dinner += [EMPTY_TABLE] * (table["table"] - 1 - len(dinner))
            sides = [
                tuple(self._names.seated(role, label) for label in _listed(table[key]))
                for key, role in _sides(self._names).items()
            ]
            dinner.append(Table.of_people(*sides) if self._names.one_role else Table(*sides))
        return dinner
