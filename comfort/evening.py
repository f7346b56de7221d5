"""Evenly filled tables: a customer takes over the whole route of another, and joins them."""

import random
from collections import Counter, defaultdict
from itertools import chain

from ..problem.instance import Instance
from ..problem.rules import Rules
from ..problem.schedule import Schedule, Table
from .groups import CUSTOMERS, deal, fixed_groups, is_complete
from .seats import OFF, to_schedule, to_seats

Place = tuple[int, int]  # a dinner and a table
Route = frozenset[Place]
Party = tuple[int, ...]
_REGROUP_TRIES = 200


def regroup(instance: Instance, schedule: Schedule, rng: random.Random) -> Schedule:
    """In a plain plan, customers who never share a table can each lead one of the fewest groups."""
    if len(fixed_groups(schedule, CUSTOMERS)) == instance.groups:
        return schedule
    if not is_complete(instance, schedule):
        return schedule
    everybody = list(range(instance.customers))
    company: list[set[int]] = [set() for _ in everybody]
    for customers in {table.customers for table in chain(*schedule)}:
        for customer in customers:
            company[customer].update(customers)
    for _ in range(_REGROUP_TRIES):
        leaders: set[int] = set()
        for customer in rng.sample(everybody, len(everybody)):
            if leaders.isdisjoint(company[customer]):
                leaders.add(customer)
        if len(leaders) >= instance.groups:
            led = dict(zip(sorted(leaders), deal(everybody, instance.groups), strict=False))
            return [
                [Table(left, led[k]) for left, right in dinner for k in right if k in led]
                for dinner in schedule
            ]
    return schedule


def even_tables(rules: Rules, schedule: Schedule) -> Schedule:
    seats = to_seats(rules, schedule)
    routes = _Routes(rules, schedule)
    alike: dict[frozenset[int], list[Party]] = defaultdict(list)
    for party in rules.parties:
        if rules.side(party[0]) == CUSTOMERS and routes.of[party[0]]:
            met = (schedule[when][table].suppliers for when, table in routes.of[party[0]])
            alike[frozenset(chain(*met))].append(party)
    while any([routes.move_somebody(parties) for parties in alike.values()]):  # noqa: C419
        pass
    for person, route in routes.of.items():
        places = dict(route)
        for when in range(rules.held, len(schedule)):
            seats[person][when] = places.get(when, OFF)
    return to_schedule(rules, seats, schedule[: rules.held])


class _Routes:
    """Each move leaves fewer customers alone, or else brings two table sizes closer."""

    def __init__(self, rules: Rules, schedule: Schedule) -> None:
        self.rules = rules
        self.at = {
            (when, number): {rules.suppliers + k for k in table.customers}
            for when in range(rules.held, len(schedule))
            for number, table in enumerate(schedule[when])
        }
        places: dict[int, list[Place]] = {person: [] for person in rules.people[rules.suppliers :]}
        for place, people in self.at.items():
            for person in people:
                places[person].append(place)
        self.of = {person: frozenset(route) for person, route in places.items()}

    def move_somebody(self, parties: list[Party]) -> bool:
        """These parties all meet the same suppliers. The emptiest route takes from the fullest."""
        followers: dict[Route, list[Party]] = defaultdict(list)
        for party in reversed(parties):
            followers[self.of[party[0]]].append(party)
        by_size = sorted(followers, key=lambda route: sum(self._loads(route)) / len(route))
        for new in by_size:
            if room := self._room(new):
                for old in reversed(by_size):
                    for party in followers[old]:
                        fits = len(party) <= room and self._helps(len(party), old - new, new - old)
                        if fits and self._allows(party, new):
                            self._move(party, old, new)
                            return True
        return False

    def _loads(self, route: Route) -> list[int]:
        return [len(self.at[place]) for place in route]

    def _room(self, route: Route) -> int:
        return min(self.rules.limits[place[1]][CUSTOMERS] - len(self.at[place]) for place in route)

    def _helps(self, size: int, leaves: Route, joins: Route) -> bool:
        left, joined = self._loads(leaves), self._loads(joins)
        if not left or not joined:
            return False
        if left.count(size + 1) < left.count(1) + joined.count(1):
            return min(left) - size != 1 or 1 in left
        return min(left) - size > max(joined)

    def _allows(self, party: Party, route: Route) -> bool:
        rules = self.rules
        away, tables = rules.away[party[0]], rules.open_tables[party[0]]
        if any(when in away or table not in tables for when, table in route):
            return False
        company = Counter(chain(*(self.at[place].union(party) for place in route)))
        return all(
            shared <= rules.most[person][other]
            for person in party
            for other, shared in company.items()
            if other != person
        )

    def _move(self, party: Party, old: Route, new: Route) -> None:
        for place in old:
            self.at[place].difference_update(party)
        for place in new:
            self.at[place].update(party)
        self.of.update(dict.fromkeys(party, new))
