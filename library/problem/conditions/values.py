"""The values of the conditions' keys, checked and made immutable.

Each function raises `TypeError` or `ValueError` on a value of the wrong shape.
"""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.tables import Table, trim_dinner

from .dinner_sets import NO_DINNERS, DinnerSet

#: A supplier and a customer, by index. In an event of one role: two people, the lower first.
Pair = tuple[int, int]

#: For σ or γ where `seats` is limit enough. It becomes the number of guests of that role.
NO_LIMIT = 2**62

MAX_WEIGHT = 10**9


class Span(NamedTuple):
    """`4..10`. The upper number is a rule, and the lower one a goal."""

    least: int
    most: int

    def __str__(self) -> str:
        return f"{self.least}..{self.most}"


Attendance = Span | Literal["all"]


def check_limit(key: str, value: object, least: int = 1) -> None:
    if value is not None and (type(value) is not int or value < least):
        raise InputError(f"{key} must be a whole number of at least {least}, not {value!r}")


def seats(given: Any) -> Span | None:
    if given is None:
        return None
    least, most = _span("seats", (0, given) if isinstance(given, int) else given, 1)
    return Span(least if least > 1 else 0, most)  # a table that is used has one guest


def attendances(given: Any) -> tuple[tuple[Guest | Role, Attendance], ...]:
    attend: dict[Guest | Role, Attendance] = {}
    for who, times in _items(given):
        who = "supplier" if who == "people" else who
        span = (times, times) if isinstance(times, int) else times
        attend[who if who in BOTH_ROLES else Guest(*who)] = (
            "all" if times == "all" else _span("attend", span, 0)
        )
    return tuple(attend.items())


def pairs(given: Iterable[Pair] | None) -> tuple[Pair, ...] | None:
    return None if given is None else tuple(dict.fromkeys((i, k) for i, k in given))


def weights(given: Any) -> tuple[tuple[Pair, int], ...]:
    weight_of = {(i, k): weight for (i, k), weight in _items(given)}
    for weight in weight_of.values():
        if type(weight) is not int or not 1 <= weight <= MAX_WEIGHT:
            wanted = f"a whole number from 1 to {MAX_WEIGHT:,}"
            raise InputError(f"a weight must be {wanted}, not {weight!r}")
    return tuple(sorted(item for item in weight_of.items() if item[1] > 1))


def request_dinners(given: Any) -> tuple[tuple[Pair, DinnerSet], ...]:
    dated = {(i, k): _dinners("requests", dinners) for (i, k), dinners in _items(given)}
    if not all(dated.values()):
        raise InputError("requests: the dinners of a request cannot be an empty list")
    return tuple((pair, dated[pair]) for pair in sorted(dated))


def absences(given: Any) -> tuple[tuple[Guest, DinnerSet], ...]:
    absent: dict[Guest, DinnerSet] = {}
    for guest, listed in _items(given):
        if dinners := _dinners("absent", listed):
            absent[Guest(*guest)] = absent.get(Guest(*guest), NO_DINNERS) | dinners
    return tuple(absent.items())


def guests(given: Iterable[Guest]) -> tuple[Guest, ...]:
    return tuple(dict.fromkeys(Guest(*guest) for guest in given))


def entries(given: Iterable[Iterable[Guest]]) -> tuple[tuple[Guest, ...], ...]:
    return tuple(map(guests, given))


def held(dinners: Iterable[Iterable[Table]]) -> tuple[tuple[Table, ...], ...]:
    return tuple(
        tuple(trim_dinner([Table(*map(tuple, table)) for table in dinner])) for dinner in dinners
    )


def _items(given: Any) -> Any:
    return given.items() if isinstance(given, Mapping) else given


def _span(key: str, given: Any, lowest: int) -> Span:
    least, most = given
    if least is None or most is None:
        raise TypeError
    check_limit(key, most, lowest)
    check_limit(key, least, 0)
    if least > most:
        raise InputError(f"{key} is {least}..{most}, but the lower number comes first")
    return Span(least, most)


def _dinners(key: str, given: Any) -> DinnerSet:
    if not isinstance(given, DinnerSet | range):
        given = list(given)
        for odd in (one for one in given if type(one) not in (int, range)):
            raise InputError(f"{key}: dinners count from 1, so there is none {odd!r}")
    if (dinners := DinnerSet(given)) and dinners[0] < 1:
        raise InputError(f"{key}: dinners count from 1, so there is none {dinners[0]}")
    return dinners
