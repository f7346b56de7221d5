"""How large an event's fixed groups should be, so that they make the most of its tables."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import ceil, inf
from statistics import fmean

from bdp_sat.problem.conditions.rules import Rules
from bdp_sat.problem.instance import ceil_div

from .units import NO_HOME, home_of, seats_beside

#: A mix is made for the fewest dinners that it can have, and for so many times as many.
_SLACKS = (1, 1.03, 1.08, 1.2)
#: A search seldom uses more than this share of the tables that two visitors may share.
_USABLE_PAIRS = 0.85
_MOST_OF_EACH = 4  # equal sizes; ways to divide the chairs between the roles


class Room:
    """The tables as one side's groups see them. The people of the other side are their visitors."""

    def __init__(self, rules: Rules, side: int) -> None:
        self._rules, self.side = rules, side
        people = [person for person in rules.people if rules.needs[person]]
        own = [person for person in people if rules.side(person) == side]
        visitors = [person for person in people if rules.side(person) != side]
        self._people, self._visitors = len(own), len(visitors)
        #: The visitors whom a group has to meet, if it wants what its average member does.
        self._load = ceil_div(rules.meetings, len(own))
        homes = Counter(home_of(rules, [person]) for person in visitors)
        self._welcome = [homes[NO_HOME] + homes[table] for table in range(len(rules.limits))]
        # Nobody has a limit with themselves, so that entry is still their role's.
        self._allowance = rules.most[visitors[0]][visitors[0]]
        self._may_group = rules.most[own[0]][own[0]] >= min(len(rules.needs[p]) for p in own)
        self._seats: dict[int, list[int]] = {}

    def seats(self, size: int) -> list[int]:
        """The visitors' seats at each table that has any beside such a group, the most first."""
        if size not in self._seats:
            tables = enumerate(self._welcome)
            seats = (min(seats_beside(self._rules, n, self.side, size), may) for n, may in tables)
            self._seats[size] = sorted((one for one in seats if one > 0), reverse=True)
        return self._seats[size]

    def least_dinners(self, groups: Sequence[tuple[int, int]], company: float = inf) -> int:
        """For groups of these sizes and loads, each at a table of its own. Absences aside.

        `company` is the most visitors that a table has on average.
        """
        least = ceil_div(sum(load for _, load in groups), self._visitors)
        for size in {size for size, _ in groups}:
            seats = self.seats(size) or [1]
            loads = [load for own, load in groups if own >= size]
            tables = [ceil_div(load, seats[0]) for load in loads]
            best = seats[: len(loads)]
            room = min(sum(best), company * len(best))
            least = max(least, *tables, ceil_div(sum(tables), len(seats)), ceil(sum(loads) / room))
        return least

    def likely_dinners(self, groups: Sequence[tuple[int, int]]) -> int:
        """The same, where the visitors also may not meet too often."""
        return self.least_dinners(groups, self._company(sum(load for _, load in groups)))

    def sizes(self) -> Iterator[tuple[int, ...]]:
        """Those that are worth a try: one size for all, or a size for each group."""
        if not self._may_group:
            yield (1,)
            return
        divisions = self._divisions()
        equal = sorted({size for sizes in divisions for size in sizes}, reverse=True)
        equal.sort(key=lambda size: self.hope([size]))
        yield from ((size,) for size in equal[:_MOST_OF_EACH])
        mixes = {mix for sizes in divisions if len(sizes) > 1 for mix in self._mixes(sizes)}
        yield from sorted(sorted(mixes), key=self.hope)[: 2 * _MOST_OF_EACH]

    def hope(self, sizes: Sequence[int]) -> int:
        """The likely dinners, before any group is formed."""
        if len(sizes) == 1:
            sizes = [sizes[0]] * ceil_div(self._people, sizes[0])
        return self.likely_dinners([(size, self._load) for size in sizes])

    def _company(self, seats: int) -> float:
        """How many visitors a table can have on average, if they take so many seats in all."""
        return 1 + _USABLE_PAIRS * self._allowance * self._visitors * (self._visitors - 1) / seats

    def _divisions(self) -> set[tuple[int, ...]]:
        """For each number of chairs that is left to visitors, the groups that fill the tables."""
        rules, side = self._rules, self.side
        kinds = set(zip(rules.limits, rules.chairs, strict=True))
        divisions = set()
        for left in range(1, max(limit[1 - side] for limit in rules.limits) + 1):
            sizes = {min(one[side], chairs - min(left, one[1 - side])) for one, chairs in kinds}
            divisions.add(tuple(sorted((size for size in sizes if size > 0), reverse=True)))
        return divisions - {()}

    def _mixes(self, sizes: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        def is_enough(dinners: int) -> bool:
            mix = self._mix(sizes, dinners)
            return sum(mix) >= self._people and len(mix) * self._load <= dinners * self._visitors

        ample = range(self._people * self._load + 2)
        if (least := bisect_left(ample, True, 1, key=is_enough)) < len(ample):
            yield from (self._mix(sizes, ceil(least * slack)) for slack in _SLACKS)

    def _mix(self, sizes: tuple[int, ...], dinners: int) -> tuple[int, ...]:
        """From the largest size down, as many groups as their tables can serve."""
        mix: list[int] = []
        unseated = self._people
        company = self._company(ceil(self._people / fmean(sizes)) * self._load)
        for size in sizes:
            seats = enumerate(accumulate(self.seats(size)), 1)
            room = [min(total, company * tables) for tables, total in seats]
            while unseated > 0 and room:
                if dinners * room[min(len(mix), len(room) - 1)] < (len(mix) + 1) * self._load:
                    break
                mix.append(size)
                unseated -= size
        return tuple(mix)
