"""Evenly filled tables: a customer takes over the whole route of another, and joins them."""

from collections import Counter, defaultdict
from itertools import chain

from bdp_sat.designs.events.units import Party, seats_beside
from bdp_sat.problem.conditions.rules import Rules
from bdp_sat.problem.schedule import EMPTY_TABLE, Schedule

from .groups import CUSTOMERS, SUPPLIERS
from .seating import OFF, to_schedule, to_seats

Place = tuple[int, int]  # a dinner and a table
Route = frozenset[Place]
_PLACES_TO_VISIT = 3_000_000  # about a second; fixed groups need a small part of it


def even_tables(rules: Rules, schedule: Schedule) -> Schedule:
    seats = to_seats(rules, schedule)
    routes = _Routes(rules, schedule)
    alike: dict[frozenset[int], list[Party]] = defaultdict(list)
    for party in rules.parties:
        if rules.side(party[0]) == CUSTOMERS and routes.of[party[0]]:
            met = (schedule[when][table].suppliers for when, table in routes.of[party[0]])
            alike[frozenset(chain(*met))].append(party)
    for parties in alike.values():
        while routes.move_somebody(parties):
            pass
    for person, route in routes.of.items():
        places = dict(route)
        for when in range(rules.held, len(schedule)):
            seats[person][when] = places.get(when, OFF)
    evened = to_schedule(rules, seats, schedule[: rules.held])
    for before, dinner in zip(schedule[rules.held :], evened[rules.held :], strict=True):
        for number, table in enumerate(dinner):
            if before[number].customers and not table.customers:
                dinner[number] = EMPTY_TABLE
    return evened


class _Routes:
    """Each move leaves fewer customers alone, or else brings two table sizes closer."""

    def __init__(self, rules: Rules, schedule: Schedule) -> None:
        self.rules, self.visits_left = rules, _PLACES_TO_VISIT
        self.at = {
            (when, number): {rules.suppliers + k for k in table.customers}
            for when in range(rules.held, len(schedule))
            for number, table in enumerate(schedule[when])
        }
        self._seats = {
            (when, number): seats_beside(
                rules, number, SUPPLIERS, len(schedule[when][number].suppliers)
            )
            for when, number in self.at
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
            room = self._room(new)
            for old in reversed(by_size if room else []):
                if self.visits_left < 0:
                    return False
                self.visits_left -= len(old) + len(new)
                sizes = {len(party) for party in followers[old] if len(party) <= room}
                helpful = {size for size in sizes if self._helps(size, old - new, new - old)}
                for party in followers[old]:
                    if len(party) in helpful and self._allows(party, new):
                        self._move(party, old, new)
                        return True
        return False

    def _loads(self, route: Route) -> list[int]:
        self.visits_left -= len(route)
        return [len(self.at[place]) for place in route]

    def _room(self, route: Route) -> int:
        return min(self._seats[place] - len(self.at[place]) for place in route)

    def _helps(self, size: int, leaves: Route, joins: Route) -> bool:
        left, joined = self._loads(leaves), self._loads(joins)
        if not left or not joined:
            return False
        fewer_alone = left.count(size + 1) < left.count(1) + joined.count(1)
        return fewer_alone or min(left) - size > max(joined)

    def _allows(self, party: Party, route: Route) -> bool:
        rules = self.rules
        away, tables = rules.away[party[0]], rules.open_tables[party[0]]
        if any(when in away or table not in tables for when, table in route):
            return False
        company = Counter(chain(*(self.at[place].union(party) for place in route)))
        self.visits_left -= company.total()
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
