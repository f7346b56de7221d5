"""An instance in a sentence or two: its guests, its room and its conditions."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from bdp_sat.problem.conditions.keys import TableSpec
from bdp_sat.problem.conditions.values import Attendance
from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.problem.instance import Instance
from bdp_sat.views.text.escapes import printable

from .words import count, listed

_MOST_TABLE_SIZES, _MOST_NAMES = 3, 3


class _Size(NamedTuple):
    guests: int
    text: str


def describe(instance: Instance) -> str:
    guests = " and ".join(map(instance.words.count, instance.parameters[1:3], instance.roles))
    sizes = Counter(_size(instance, table) for table in instance.conditions.tables or [TableSpec()])
    if len(sizes) == 1:
        room = f", each for {next(iter(sizes)).text}"
    elif len(sizes) <= _MOST_TABLE_SIZES:
        room = ": " + "; ".join(
            f"{count(alike, 'table')} for {size.text}" for size, alike in sizes.items()
        )
    else:
        smallest, *_, largest = sorted(sizes, key=lambda size: size.guests)
        room = f", the smallest for {smallest.text}, the largest for {largest.text}"
    return printable(f"{guests} at {count(instance.tables, 'table')}{room}")


def _size(instance: Instance, table: TableSpec) -> _Size:
    _, s, c, sigma, gamma = instance.parameters
    limits = (table.max_suppliers or sigma, table.max_customers or gamma)
    each = list(map(instance.words.count, limits, BOTH_ROLES))
    if (seats := table.seats or instance.conditions.seats) is None:
        return _Size(sum(limits), f"up to {' and '.join(each)}")
    text = f"{seats.least} to " if 0 < seats.least < seats.most else "up to " * (not seats.least)
    text += count(seats.most, "guest")
    tight = [n for n, everybody in enumerate((s, c)) if limits[n] < min(everybody, seats.most)]
    if tight and not instance.one_role:
        text += f" (at most {' and '.join(each[n] for n in tight)})"
    return _Size(seats.most, text)


def describe_conditions(instance: Instance) -> str | None:
    found = "; ".join(_conditions(instance))
    return printable(f"Conditions: {found}") if found else None


def _conditions(instance: Instance) -> Iterator[str]:
    conditions, words = instance.conditions, instance.words
    if conditions.hosts:
        yield f"the {words.many(conditions.hosts)} are hosts and keep their tables"
    elif hosts := [instance.call(host) for table in conditions.tables for host in table.hosts]:
        yield f"{listed(hosts, _MOST_NAMES)} {'is a host' if len(hosts) == 1 else 'are hosts'}"
    allowances = (conditions.suppliers_meet, conditions.customers_meet)
    for role, most, default in zip(BOTH_ROLES, allowances, (1, None), strict=True):
        if most != default:
            yield f"two {words.many(role)} {_sharing(most)}"
    if conditions.people_meet:
        yield f"two {words.many('supplier')} {_sharing(conditions.people_meet)}"
    if conditions.acquainted:
        yield f"{count(len(conditions.acquainted), 'group')} of guests who know each other"
    if conditions.requests is not None:
        terms = {"weighted": conditions.weights, "at set times": conditions.request_dinners}
        some = ", ".join(f"{len(pairs)} {term}" for term, pairs in terms.items() if pairs)
        yield count(len(conditions.requests), "requested meeting") + (some and f" ({some})")
    yield from _attendances(instance)
    if conditions.apart:
        yield f"{count(len(set(chain(*conditions.apart))), 'guest')} with somebody to avoid"
    if conditions.together:
        yield f"{count(len(set(chain(*conditions.together))), 'guest')} in parties"
    if conditions.absent:
        yield count(sum(len(dinners) for _, dinners in conditions.absent), "absence")
    if conditions.held:
        yield f"{words.count(len(conditions.held), 'dinner')} already held"
    if conditions.minimize:
        yield "as few breaks as possible"


def _attendances(instance: Instance) -> Iterator[str]:
    words, attend = instance.words, instance.conditions.attend

    def dinners(times: Attendance) -> str:
        if times == "all":
            return f"every {words.one('dinner')}"
        least = f"{times.least} to " if times.least else "at most "
        return least * (times.least < times.most) + words.count(times.most, "dinner")

    named = [(who, times) for who, times in attend if not isinstance(who, str)]
    for who, times in attend:
        if isinstance(who, str):
            yield f"each {words.one(who)} attends {dinners(times)}"
    if len(named) > _MOST_NAMES:
        yield f"{len(named)} guests attend a set number of {words.many('dinner')}"
    else:
        yield from (f"{instance.call(who)} attends {dinners(times)}" for who, times in named)


def _sharing(most: int | None) -> str:
    if most is None:
        return "may share a table any number of times"
    if most == 0:
        return "never share a table"
    return f"share a table at most {'once' if most == 1 else f'{most} times'}"
