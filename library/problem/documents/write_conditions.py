"""Conditions and schedules, as a stored document has them."""

from collections.abc import Iterator, Sequence
from typing import Any

from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.conditions.keys import NO_CONDITIONS, Conditions, TableSpec
from bdp_sat.problem.conditions.values import Span
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.references import References
from bdp_sat.problem.tables import EMPTY_TABLE, Table

ALLOWANCES = ("suppliers_meet", "customers_meet", "people_meet")
ENTRIES = ("apart", "together", "acquainted")
_LONGEST_LISTED_RUN = 100  # of dinners; a longer one is written as `3-10000`


def write_conditions(conditions: Conditions, names: References) -> Iterator[tuple[str, Any]]:
    """The keys that differ from their defaults."""
    name = names.of_guest
    if conditions.tables:
        yield "tables", [_table(table, names) for table in conditions.tables]
    if conditions.seats:
        yield "seats", _seats(conditions.seats)
    if conditions.hosts:
        yield "hosts", names.of_hosts(conditions.hosts)
    for key in ALLOWANCES:
        if (most := getattr(conditions, key)) != getattr(NO_CONDITIONS, key):
            yield key, "any" if most is None else most
    if conditions.requests is not None:
        yield "requests", list(_requests(conditions, names))
    for key in ENTRIES:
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
            for key, role in table_sides(names).items()
        }
        return {"table": number, **sides} if numbered else sides

    return [
        [written(number, table) for number, table in enumerate(dinner, 1) if table != EMPTY_TABLE]
        for dinner in schedule
    ]


def table_sides(names: References) -> dict[str, Role]:
    return {"people": "supplier"} if names.one_role else {f"{role}s": role for role in BOTH_ROLES}


def roles_of_a_pair(names: References) -> tuple[Role, Role]:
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
        both = [names.of_guest(guest) for guest in map(Guest, roles_of_a_pair(names), pair)]
        terms: dict[str, object] = {"weight": weights[pair]} if pair in weights else {}
        if pair in dated:
            terms["dinners"] = _dinners(dated[pair])
        yield {"between": both, **terms} if terms else both
