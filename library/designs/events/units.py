"""An event seen as units: people of one role who always sit together, such as a party."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain

from bdp_sat.problem.conditions.rules import Rules
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule, Table, after_held, tidy

#: The dinners after the held ones, each a list of tables, each a list of units.
Plan = list[list[list[int]]]

NO_HOME = -1


class Units:
    """The suppliers' units come first. Dinners count from the first that is not yet held."""

    def __init__(self, rules: Rules, members: Iterable[tuple[int, ...]]) -> None:
        self.rules = rules
        self.members = sorted(one for one in members if any(rules.needs[p] for p in one))
        self.unit_of = {person: unit for unit, one in enumerate(self.members) for person in one}
        self.size = [len(one) for one in self.members]
        self.side = [rules.side(one[0]) for one in self.members]
        split = self.side.count(0)
        self.of_side = range(split), range(split, len(self.members))
        #: For each unit, how many wanted meetings it holds by sitting with each other unit.
        self.wanted = [
            Counter(map(self.unit_of.__getitem__, chain(*(rules.needs[p] for p in one))))
            for one in self.members
        ]
        self.away = [
            {d - rules.held for person in one for d in rules.away[person] if d >= rules.held}
            for one in self.members
        ]
        #: The only table open to each unit, where there is but one among several.
        self.home = [home_of(rules, one) for one in self.members]
        #: Whether any table serves as well as any other.
        self.is_level = len(set(rules.limits)) == 1 and set(self.home) <= {NO_HOME}

    def __len__(self) -> int:
        return len(self.members)

    @cached_property
    def most(self) -> "list[array[int]]":
        return self.least_of(self.rules.most)

    def least_of(self, allowance: "Sequence[array[int]]") -> "list[array[int]]":
        """An allowance between people, as one between units."""
        firsts = [one[0] for one in self.members]
        larger = [(unit, one) for unit, one in enumerate(self.members) if len(one) > 1]
        rows = []
        for one in self.members:
            mine: Sequence[int] = allowance[one[0]]
            if len(one) > 1:
                mine = list(map(min, *(allowance[person] for person in one)))
            row = array("i", map(mine.__getitem__, firsts))
            for unit, other in larger:
                row[unit] = min(map(mine.__getitem__, other))
            rows.append(row)
        return rows

    def loads(self, table: Iterable[int]) -> list[int]:
        """How many suppliers and customers these units are."""
        loads = [0, 0]
        for unit in table:
            loads[self.side[unit]] += self.size[unit]
        return loads

    def open_dinners(self, unit: int, dinners: int) -> int:
        return dinners - sum(dinner < dinners for dinner in self.away[unit])

    def plan_of(self, schedule: Schedule) -> Plan:
        """Each unit sits where its first person does."""
        s, led = self.rules.suppliers, {one[0]: unit for unit, one in enumerate(self.members)}
        return [
            [
                [led[p] for p in (*suppliers, *(s + k for k in customers)) if p in led]
                for suppliers, customers in dinner
            ]
            for dinner in schedule[self.rules.held :]
        ]

    def schedule_of(self, instance: Instance, plan: Plan) -> Schedule:
        s = self.rules.suppliers

        def seat(table: list[int]) -> Table:
            people = [person for unit in table for person in self.members[unit]]
            return Table(tuple(p for p in people if p < s), tuple(p - s for p in people if p >= s))

        dinners = (map(seat, dinner) for dinner in plan)
        return tidy(dinners) if instance.is_plain else after_held(instance, dinners)


def home_of(rules: Rules, people: Iterable[int]) -> int:
    places = (rules.open_tables[person] for person in people)
    return next((one[0] for one in places if len(one) == 1 < len(rules.limits)), NO_HOME)
