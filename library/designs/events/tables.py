"""Giving each tableful of guests at one dinner its table, in a room of unequal tables and hosts."""

from functools import cache, partial

from bdp_sat.designs.matching import match
from bdp_sat.problem.conditions.rules import Rules

from .units import NO_HOME, Units, has_room


def _kinds(rules: Rules, numbers: list[int]) -> list[list[int]]:
    """These tables, in lists of equal ones, the smallest first."""
    kinds: dict[tuple[int, tuple[int, int]], list[int]] = {}
    for number in numbers:
        kinds.setdefault((rules.chairs[number], rules.limits[number]), []).append(number)
    return [kinds[kind] for kind in sorted(kinds)]


def place_tablefuls(units: Units, tablefuls: list[list[int]]) -> list[list[int]]:
    """A tableful for each table, which may be empty. As many as can be get one that fits.

    The others get what is left, if anything is, and the caller has to cut them down.
    """
    rules = units.rules
    tables: list[list[int]] = [[] for _ in rules.limits]
    if units.is_level:
        return [*filter(None, tablefuls), *tables][: len(tables)]
    roaming = []
    for tableful in filter(None, tablefuls):
        home = max(map(units.home.__getitem__, tableful))
        if home == NO_HOME or tables[home]:
            roaming.append(tableful)
        else:
            tables[home] = tableful
    if not roaming:
        return tables
    roaming.sort(key=lambda tableful: -sum(units.loads(tableful)))
    kinds = _kinds(rules, [number for number, table in enumerate(tables) if not table])

    @cache
    def fitting(*loads: int) -> list[int]:
        return [kind for kind, (first, *_) in enumerate(kinds) if has_room(rules, first, loads)]

    choices = [fitting(*units.loads(tableful)) for tableful in roaming]
    placed = match(len(choices), choices.__getitem__, room=lambda kind: len(kinds[kind]))
    for position, kind in placed.items():
        tables[kinds[kind].pop(0)] = roaming[position]
    unplaced = (tableful for position, tableful in enumerate(roaming) if position not in placed)
    left = (number for numbers in reversed(kinds) for number in numbers)
    for number, tableful in zip(left, unplaced, strict=False):
        tables[number] = tableful
    return tables


class UnusedTables:
    """Those of one dinner. The largest go first, and those of hosts last."""

    def __init__(self, units: Units, tables: list[list[int]]) -> None:
        self._units = units
        self._unused = {number for number, table in enumerate(tables) if not table}
        hosted = self._unused.intersection(units.home)
        kinds = partial(_kinds, units.rules)
        order = (kinds(sorted(one, reverse=True)) for one in (hosted, self._unused - hosted))
        self._kinds = [kind for some in order for kind in some]
        self._fitting: dict[tuple[int, int], list[list[int]]] = {}

    def __bool__(self) -> bool:
        return bool(self._unused)

    def find(self, tableful: list[int]) -> int | None:
        rules, loads = self._units.rules, self._units.loads(tableful)
        if (home := max(map(self._units.home.__getitem__, tableful))) != NO_HOME:
            return home if home in self._unused and has_room(rules, home, loads) else None
        if (key := (loads[0], loads[1])) not in self._fitting:
            self._fitting[key] = [
                one for one in self._kinds if one and has_room(rules, one[0], key)
            ]
        kinds = self._fitting[key]
        while kinds:
            if not kinds[-1]:
                kinds.pop()
            elif kinds[-1][-1] in self._unused:
                return kinds[-1][-1]
            else:
                kinds[-1].pop()
        return None

    def take(self, number: int) -> None:
        self._unused.remove(number)
