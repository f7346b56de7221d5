"""An event seen as units: people of one role who always sit together, such as a party."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from itertools import chain
from operator import or_

from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.conditions.rules import ANY, Rules
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule, Table, after_held, tidy

#: The dinners after the held ones, each a list of tables, each a list of units.
Plan = list[list[list[int]]]
Party = tuple[int, ...]

NO_HOME = -1


class Units:
    """The suppliers' units come first. Dinners count from the first that is not yet held.

    Units with like conditions share their rows: only read them.
    """

    def __init__(self, rules: Rules, members: Iterable[Party]) -> None:
        self.rules = rules
        self.members = sorted(members)
        self.unit_of = {person: unit for unit, one in enumerate(self.members) for person in one}
        self.size = [len(one) for one in self.members]
        self.side = [rules.side(one[0]) for one in self.members]
        split = self.side.count(0)
        self.of_side = range(split), range(split, len(self.members))
        #: At how many more dinners each may sit.
        self.visits = [min(rules.most_visits[person] for person in one) for one in self.members]
        #: The only table open to each unit, where there is but one among several.
        self.home = [home_of(rules, one) for one in self.members]
        #: Whether any table serves as well as any other.
        kinds = set(zip(rules.limits, rules.chairs, strict=True))
        self.is_level = len(kinds) == 1 and set(self.home) <= {NO_HOME}

    @classmethod
    def of_parties(cls, rules: Rules) -> "Units":
        """Everybody whom a goal may want seated."""
        anybody = rules.previous or has_minimum(rules)
        seatable = (one for one in rules.parties if rules.open_tables[one[0]])
        return cls(rules, (one for one in seatable if anybody or any(rules.needs[p] for p in one)))

    def __len__(self) -> int:
        return len(self.members)

    @cached_property
    def wanted(self) -> list[Counter[int]]:
        """For each unit, the weight of the meetings that it holds by sitting with each other one.

        Its entry for itself is for those among its members, which only one role has.
        """
        rules, unit_of = self.rules, self.unit_of
        extra: dict[int, Counter[int]] = {}
        for pair, weight in rules.weights.items():
            for p, q in (pair, pair[::-1]) if pair[1] in rules.needs[pair[0]] else ():
                extra.setdefault(unit_of[p], Counter())[unit_of[q]] += weight - 1
        shared: dict[tuple[int, ...], Counter[int]] = {}
        rows = []
        for unit, one in enumerate(self.members):
            needs = [rules.needs[person] for person in one]
            if (key := tuple(map(id, needs))) not in shared:
                shared[key] = Counter(map(unit_of.__getitem__, chain(*needs)))
            rows.append(row := shared[key] + extra[unit] if unit in extra else shared[key])
            if unit in row:
                row[unit] //= 2
        return rows

    @cached_property
    def most(self) -> "list[array[int]]":
        """How many more tables two units may share."""
        firsts = [one[0] for one in self.members]
        larger = [(unit, one) for unit, one in enumerate(self.members) if len(one) > 1]
        shared: dict[frozenset[int], array[int]] = {}
        rows = []
        for one in self.members:
            own = {id(self.rules.most[person]): self.rules.most[person] for person in one}
            if (key := frozenset(own)) not in shared:
                least: Sequence[int] = self.rules.most[one[0]]
                if len(own) > 1:
                    least = list(map(min, *own.values()))
                shared[key] = row = array("i", map(least.__getitem__, firsts))
                for unit, other in larger:
                    row[unit] = min(map(least.__getitem__, other))
            rows.append(shared[key])
        return rows

    @cached_property
    def dates(self) -> dict[tuple[int, int], DinnerSet]:
        """The only dinners at which two units may share a table, the lower unit first."""
        dates: dict[tuple[int, int], DinnerSet] = {}
        for pair, dinners in self.rules.dates.items():
            if all(person in self.unit_of for person in pair):
                one, other = sorted(self.unit_of[person] for person in pair)
                later = self._after_held(dinners)
                dates[one, other] = dates.get((one, other), later) & later
        return dates

    @cached_property
    def away(self) -> list[DinnerSet]:
        """The dinners closed to each unit."""
        own = [frozenset(self.rules.away[person] for person in one) for one in self.members]
        united = {key: self._after_held(reduce(or_, key)) for key in set(own)}
        away = [united[key] for key in own]
        for (one, other), dinners in self.dates.items():
            if one == other:
                away[one] |= DinnerSet(range(ANY)) - dinners
        return away

    def loads(self, table: Iterable[int]) -> list[int]:
        """How many suppliers and customers these units are."""
        loads = [0, 0]
        for unit in table:
            loads[self.side[unit]] += self.size[unit]
        return loads

    def lacking(self, unit: int, dinners: int) -> list[int]:
        """The seats that are due to each of its members in a plan of so many more dinners."""
        rules = self.rules
        return [rules.least_visits(person, rules.held + dinners) for person in self.members[unit]]

    def plan_of(self, schedule: Sequence[Sequence[Table]]) -> Plan:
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
        s, side = self.rules.suppliers, self.side
        own = [tuple(p - s * (p >= s) for p in one) for one in self.members]

        def seat(table: list[int]) -> Table:
            sides: list[Party] = [(), ()]
            for unit in table:
                sides[side[unit]] += own[unit]
            return Table(*sides)

        dinners = (map(seat, dinner) for dinner in plan)
        renumbers = instance.is_plain and not instance.previous
        return tidy(dinners) if renumbers else after_held(instance, dinners)

    def _after_held(self, dinners: DinnerSet) -> DinnerSet:
        return dinners.within(self.rules.held, ANY).shifted(-self.rules.held)


def home_of(rules: Rules, people: Iterable[int]) -> int:
    places = (rules.open_tables[person] for person in people)
    return next((one[0] for one in places if len(one) == 1 < len(rules.limits)), NO_HOME)


def has_minimum(rules: Rules) -> bool:
    """Whether a guest or a table has a lower number."""
    return bool(rules.attend_least or rules.attend_all) or max(rules.least_chairs) > 1


def has_room(rules: Rules, table: int, loads: Sequence[int]) -> bool:
    sigma, gamma = rules.limits[table]
    return loads[0] <= sigma and loads[1] <= gamma and loads[0] + loads[1] <= rules.chairs[table]


def seats_beside(rules: Rules, table: int, side: int, size: int) -> int:
    """How many of the other role have room at a table with so many of this one."""
    limit = rules.limits[table]
    return min(limit[1 - side], rules.chairs[table] - size) if size <= limit[side] else 0
