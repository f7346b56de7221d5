"""Numbers for the tables, so that one side finds itself where it sat before."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache

from bdp_sat.designs.events.units import has_room
from bdp_sat.designs.matching import match
from bdp_sat.problem.conditions.rules import Rules
from bdp_sat.problem.schedule import EMPTY_TABLE, Dinner, Schedule, Table, trim_dinner

from .groups import Group, at_home, fixed_groups
from .seating import people_at


def own_tables(rules: Rules, schedule: Schedule, side: int) -> Schedule | None:
    """The plan with each of the side's groups at a table of its own, if there is one."""
    held, later = schedule[: rules.held], schedule[rules.held :]
    homes = _homes(rules, later, side, _last_tables(held, side))
    return held + at_home(later, side, homes) if homes else None


def familiar_tables(rules: Rules, schedule: Schedule, side: int) -> Schedule:
    """Dinner by dinner, as many as can go back to their last table."""
    plan = schedule[: rules.held]
    room, last = _Room(rules), _last_tables(plan, side)
    for dinner in schedule[rules.held :]:
        plan.append(_renumbered(room, dinner, side, last))
        last.update(_last_tables(plan[-1:], side))
    return plan


def _last_tables(dinners: Schedule, side: int) -> dict[int, int]:
    tables = (numbered for dinner in dinners for numbered in enumerate(dinner))
    return {person: number for number, table in tables for person in table[side]}


def _homes(rules: Rules, later: Schedule, side: int, last: dict[int, int]) -> dict[Group, int]:
    groups = fixed_groups(later, side)
    if not 0 < len(groups) <= len(rules.limits):
        return {}
    tables: dict[Group, list[Table]] = {group: [] for group in [*groups, ()]}
    for dinner in later:
        for table in dinner:
            tables[table[side]].append(table)
    room = _Room(rules)
    numbers = _assign(groups, last, lambda one: room.suitable(tables[groups[one]]))
    return {groups[one]: number for number, one in numbers.items()}


def _renumbered(room: "_Room", dinner: Dinner, side: int, last: dict[int, int]) -> Dinner:
    used = [table for table in dinner if table != EMPTY_TABLE]
    numbers = _assign([one[side] for one in used], last, lambda one: room.suitable([used[one]]))
    tables = [EMPTY_TABLE] * len(room.rules.limits)
    for number, one in numbers.items():
        tables[number] = used[one]
    return trim_dinner(tables)


class _Room:
    def __init__(self, rules: Rules) -> None:
        self.rules, self._numbers = rules, cache(self._fitting)
        self._hosts = {p for p in rules.people if len(rules.open_tables[p]) < len(rules.limits)}

    def suitable(self, tables: list[Table]) -> list[int]:
        """The numbers that would do for all of these."""
        loads = frozenset((len(table.suppliers), len(table.customers)) for table in tables)
        people = (person for table in tables for person in people_at(self.rules, table))
        hosts = self._hosts.intersection(people) if self._hosts else ()
        return self._numbers(loads, frozenset(self.rules.open_tables[host] for host in hosts))

    def _fitting(
        self, loads: frozenset[tuple[int, int]], choices: frozenset[tuple[int, ...]]
    ) -> list[int]:
        numbers = set(range(len(self.rules.limits))).intersection(*choices)
        return sorted(n for n in numbers if all(has_room(self.rules, n, load) for load in loads))


def _assign(
    groups: Sequence[Group], last: dict[int, int], suitable: Callable[[int], list[int]]
) -> dict[int, int]:
    """Which group gets each number: the strongest wishes first. Empty if some group gets none."""
    suitable = cache(suitable)
    wishes = Counter(
        (one, last[person])
        for one, group in enumerate(groups)
        for person in group
        if person in last
    )
    owner: dict[int, int] = {}
    wished: dict[int, int] = {}
    for (one, number), _ in wishes.most_common():
        if one not in wished and number not in owner and number in suitable(one):
            owner[number], wished[one] = one, number
    numbers = match(len(groups), suitable, start=wished)
    return {number: one for one, number in numbers.items()} if len(numbers) == len(groups) else {}
