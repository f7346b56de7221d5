"""What costs no time in a plain plan whose people sit in fixed groups."""

from itertools import chain, islice
from operator import itemgetter

from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import EMPTY_TABLE, Dinner, Schedule, Table, trim_dinner

Group = tuple[int, ...]
SUPPLIERS, CUSTOMERS = 0, 1


def settle_groups(instance: Instance, schedule: Schedule) -> Schedule:
    """Even the customers' groups, and give one side a table each if there are enough."""
    t, s, c, sigma, gamma = instance.parameters
    groups = fixed_groups(schedule, CUSTOMERS) if c % gamma or instance.groups <= t else []
    if 0 < len(groups) <= t:
        schedule = at_home(schedule, CUSTOMERS, {group: n for n, group in enumerate(groups)})
    elif ceil_div(s, sigma) <= t and 0 < len(hosts := fixed_groups(schedule, SUPPLIERS)) <= t:
        schedule = at_home(schedule, SUPPLIERS, {group: n for n, group in enumerate(hosts)})
    if groups and max(map(len, groups)) - min(map(len, groups)) > 1:
        return _evened(schedule, groups)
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


def _evened(schedule: Schedule, groups: list[Group]) -> Schedule:
    """Customers move only between groups that meet the same suppliers."""
    size, longer = divmod(sum(map(len, groups)), len(groups))
    first = next(n for n, group in enumerate(groups) if len(group) != size + (n < longer))
    places: dict[Group, list[tuple[Dinner, int]]] = {group: [] for group in groups[first:]}
    schedule = list(map(list, schedule))
    for dinner in schedule:
        for number, table in enumerate(dinner):
            if table[CUSTOMERS] in places:
                places[table[CUSTOMERS]].append((dinner, number))
    alike: dict[frozenset[int], list[Group]] = {}
    for group, visits in places.items():
        met = chain.from_iterable(dinner[number].suppliers for dinner, number in visits)
        alike.setdefault(frozenset(met), []).append(group)
    for some in alike.values():
        for old, new in zip(some, deal(sorted(chain(*some)), len(some)), strict=True):
            for dinner, number in places[old]:
                dinner[number] = Table(dinner[number].suppliers, new)
    return schedule
