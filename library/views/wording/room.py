"""An instance in a sentence or two: its guests, its room and its conditions."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.problem.instance import Instance
from bdp_sat.views.text.escapes import printable

from .words import count, listed

_MOST_TABLE_SIZES = 3


def describe(instance: Instance) -> str:
    def both(suppliers: int, customers: int) -> str:
        return " and ".join(map(instance.words.count, (suppliers, customers), BOTH_ROLES))

    t, s, c, sigma, gamma = instance.parameters
    tables = instance.conditions.tables
    sizes = Counter((one.max_suppliers or sigma, one.max_customers or gamma) for one in tables)
    if len(sizes) <= 1:
        room = f", each for up to {both(sigma, gamma)}"
    elif len(sizes) <= _MOST_TABLE_SIZES:
        room = ": " + "; ".join(
            f"{count(alike, 'table')} for up to {both(*size)}" for size, alike in sizes.items()
        )
    else:
        smallest, *_, largest = sorted(sizes, key=sum)
        room = f", the smallest for up to {both(*smallest)}, the largest for {both(*largest)}"
    return printable(f"{both(s, c)} at {count(t, 'table')}{room}")


def describe_conditions(instance: Instance) -> str | None:
    found = "; ".join(_conditions(instance))
    return printable(f"Conditions: {found}") if found else None


def _conditions(instance: Instance) -> Iterator[str]:
    conditions, words = instance.conditions, instance.words
    if conditions.hosts:
        yield f"the {words.many(conditions.hosts)} are hosts and keep their tables"
    elif hosts := [instance.call(host) for table in conditions.tables for host in table.hosts]:
        yield f"{listed(hosts, 3)} {'is a host' if len(hosts) == 1 else 'are hosts'}"
    allowances = (conditions.suppliers_meet, conditions.customers_meet)
    for role, most, default in zip(BOTH_ROLES, allowances, (1, None), strict=True):
        if most != default:
            yield f"two {words.many(role)} {_sharing(most)}"
    if conditions.requests is not None:
        yield count(len(conditions.requests), "requested meeting")
    if conditions.apart:
        yield f"{count(len(set(chain(*conditions.apart))), 'guest')} with somebody to avoid"
    if conditions.together:
        yield f"{count(len(set(chain(*conditions.together))), 'guest')} in parties"
    if conditions.absent:
        yield count(sum(len(dinners) for _, dinners in conditions.absent), "absence")
    if conditions.held:
        yield f"{words.count(len(conditions.held), 'dinner')} already held"


def _sharing(most: int | None) -> str:
    if most is None:
        return "may share a table any number of times"
    if most == 0:
        return "never share a table"
    return f"share a table at most {'once' if most == 1 else f'{most} times'}"
