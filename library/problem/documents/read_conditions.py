"""The strict inverse of `write_conditions`."""

import re
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import Conditions, TableSpec
from bdp_sat.problem.conditions.values import Pair
from bdp_sat.problem.guests import Guest, Role
from bdp_sat.problem.references import References
from bdp_sat.problem.tables import EMPTY_TABLE, Dinner, Table

from .write_conditions import ALLOWANCES, ENTRIES, roles_of_a_pair, table_sides

_MOST_TABLES = 100_000  # a held table's number takes that much room
_RANGE = re.compile(r"([0-9]{1,18})(?:-|\.\.)([0-9]{1,18})")


def read_conditions(document: dict[str, Any], names: References) -> Conditions:
    reader = _Reader(names)
    readers = {
        "tables": reader.tables,
        "seats": _span,
        "hosts": names.role,
        **dict.fromkeys(ALLOWANCES, _allowance),
        "requests": reader.requests,
        **dict.fromkeys(ENTRIES, reader.entries),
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
        if unknown or (one.role, other.role) != roles_of_a_pair(self._names):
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
                for key, role in table_sides(self._names).items()
            ]
            dinner.append(Table.of_people(*sides) if self._names.one_role else Table(*sides))
        return dinner
