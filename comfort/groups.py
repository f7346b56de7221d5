"""What costs no time in a plain plan whose people sit in fixed groups."""

from itertools import chain, islice
from operator import itemgetter

from ..problem.instance import Instance, ceil_div
from ..problem.schedule import EMPTY_TABLE, Schedule, Table, trim_dinner

Group = tuple[int, ...]
SUPPLIERS, CUSTOMERS = 0, 1


def settle_groups(instance: Instance, schedule: Schedule) -> Schedule:
    """Even the customers' groups, and give one side a table each if there are enough."""
    t, s, c, sigma, gamma = instance.parameters
    if c % gamma and (groups := fixed_groups(schedule, CUSTOMERS)):
        schedule = _evened(instance, schedule, groups)
    for side, fewest in ((CUSTOMERS, instance.groups), (SUPPLIERS, ceil_div(s, sigma))):
        if fewest <= t and 0 < len(groups := fixed_groups(schedule, side)) <= t:
            return at_home(schedule, side, {group: home for home, group in enumerate(groups)})
    return schedule


def fixed_groups(schedule: Schedule, side: int) -> list[Group]:
    """The side's groups in order, or none if anybody ever changes company."""
    groups = set(map(itemgetter(side), chain.from_iterable(schedule))) - {()}
    return sorted(groups) if len(set().union(*groups)) == sum(map(len, groups)) else []


def at_home(schedule: Schedule, side: int, homes: dict[Group, int]) -> Schedule:
    width = max(homes.values()) + 1
    seated = []
    for dinner in schedule:
        tables = [EMPTY_TABLE] * width
        for table in dinner:
            if table[side]:
                tables[homes[table[side]]] = table
        seated.append(trim_dinner(tables))
    return seated


def deal(people: list[int], hands: int) -> list[Group]:
    """Runs of the list whose lengths differ by one at most, the longer first."""
    size, longer = divmod(len(people), hands)
    rest = iter(people)
    return [tuple(islice(rest, size + (hand < longer))) for hand in range(hands)]


def is_complete(instance: Instance, schedule: Schedule) -> bool:
    meetings = sum(len(left) * len(right) for left, right in chain.from_iterable(schedule))
    return meetings == instance.suppliers * instance.customers


def _evened(instance: Instance, schedule: Schedule, groups: list[Group]) -> Schedule:
    """Customers move only between groups that meet the same suppliers."""
    if max(map(len, groups)) - min(map(len, groups)) < 2:
        return schedule
    met: dict[Group, list[int]] = {group: [] for group in [*groups, ()]}
    for suppliers, customers in chain.from_iterable(schedule):
        met[customers] += suppliers
    alike: dict[frozenset[int] | None, list[Group]] = {}
    for group in groups:
        meets_all = len(met[group]) == instance.suppliers
        alike.setdefault(None if meets_all else frozenset(met[group]), []).append(group)
    changed = {
        old: new
        for some in alike.values()
        for old, new in zip(some, deal(sorted(chain(*some)), len(some)), strict=True)
        if old != new
    }
    return [
        [Table(table[0], changed[table[1]]) if table[1] in changed else table for table in dinner]
        for dinner in schedule
    ]
