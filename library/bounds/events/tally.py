"""Reading an event's demands off its compiled rules, in time that follows their size."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache

from bdp_sat.problem.conditions.dinner_sets import NO_DINNERS, DinnerSet
from bdp_sat.problem.conditions.rules import ANY, Rules, compile_conditions
from bdp_sat.problem.instance import Instance
from bdp_sat.system.deadline import checkpoint

from .demands import Demand, Guests, Side, Tally
from .gains import Gains, Targets
from .masks import Periods, mask_of, people_masks
from .windows import dated_windows

#: Each is compared with all the others, so only the commonest absences get a group.
_MOST_ABSENCES = 200
#: So many allowances are compared at once with the usual one.
_CHUNK = 128


@lru_cache(maxsize=4)
def tally(instance: Instance, complete: bool) -> Tally:
    """In a `complete` plan, whoever has to meet one member of a party meets them all."""
    if instance.is_plain:
        return _plain(instance)
    rules = compile_conditions(instance)
    if complete and len(rules.parties) == len(rules.people):
        return tally(instance, False)
    roles = [rules.people[: rules.suppliers], rules.people[rules.suppliers :]][: 2 - rules.one_role]
    limited = {*rules.away, *rules.dates.values()}
    settled = max(rules.held, *(dinners.last + 1 for dinners in limited))
    periods, seats = Periods(rules.held, settled + 1, limited), _usable_seats(rules, roles)
    targets = [Targets(rules, *role) for role in zip(roles, seats, strict=True)]
    readers = [_Reader(rules, periods, people, seats[side]) for side, people in enumerate(roles)]
    sides = [reader.read(targets[-1 - side], complete) for side, reader in enumerate(readers)]
    demands = {person: one for reader in readers for person, one in reader.demands.items()}
    windows = dated_windows(rules, periods)
    return Tally(rules.held, tuple(sides), rules.chairs, demands, windows, settled)


def _plain(instance: Instance) -> Tally:
    """Everybody of a role is alike, so there is no need for a table of all pairs."""
    t, s, c, sigma, gamma = instance.parameters

    def side(people: int, seats: int, others: int, reach: int, allowance: int) -> Side:
        gains = Gains.in_pieces(others, reach)
        demand = Demand(others, gains, NO_DINNERS, ((allowance, people - 1),), None)
        return Side({demand: range(people)}, [min(seats, people)] * min(t, s, c))

    sides = side(s, sigma, c, gamma, 1), side(c, gamma, s, sigma, ANY)
    return Tally(0, sides, [sigma + gamma] * min(t, s, c))


def _usable_seats(rules: Rules, roles: list[range]) -> list[list[int]]:
    """By side and table: the limit, or the number of people who may sit there if that is less."""
    seats = []
    for side, people in enumerate(roles):
        own = {id(rules.open_tables[person]): rules.open_tables[person] for person in people}
        admitted = Counter[int]()
        for key, alike in Counter(id(rules.open_tables[person]) for person in people).items():
            admitted.update(dict.fromkeys(own[key], alike))
        seats.append([min(limit[side], admitted[n]) for n, limit in enumerate(rules.limits)])
    if rules.one_role:
        return [[limit * (limit > 1) for limit in seats[0]]]
    return [
        [min(limit, chairs - 1) if other else 0 for limit, other, chairs in tables]
        for tables in (zip(*both, rules.chairs, strict=True) for both in (seats, seats[::-1]))
    ]


class _Reader:
    """Reads the demands of one side."""

    def __init__(self, rules: Rules, periods: Periods, people: range, seats: list[int]) -> None:
        self._rules, self._periods, self._people, self._seats = rules, periods, people, seats
        masks = people_masks(rules.needs[person] for person in people)
        self._needs = dict(zip(people, masks, strict=True))
        self.demands: dict[int, Demand] = {}

    def read(self, targets: Targets, complete: bool) -> Side:
        rules, needs = self._rules, self._needs
        parties = [party for party in rules.parties if party[0] in self._people]
        for party in parties if complete else ():
            own, wanted = mask_of(party), 0
            for person in party:
                wanted |= needs[person] & ~own
            wanted = targets.with_whole_parties(wanted)
            needs.update({person: wanted | needs[person] & own for person in party})
        busy = sum(map(bool, needs.values()))
        for party in parties:
            checkpoint()
            away = rules.away[party[0]].within(rules.held, self._periods.ranges[-1].stop)
            tables = rules.open_tables[party[0]]
            for person in filter(needs.__getitem__, party):
                self.demands[person] = Demand(
                    needs[person].bit_count(),
                    targets.gains(needs[person], party),
                    away,
                    self._allowances(person, busy - 1),
                    tables[0] if len(tables) == 1 else None,
                )
        everybody = self._by_demand(self.demands)
        return Side(everybody, self._seats, self._callers(), self._rivals(), self._absentees())

    def _allowances(self, person: int, others: int) -> tuple[tuple[int, int], ...]:
        """With the `others` of their role who have meetings left. Most have the usual one."""
        row, people = self._rules.most[person], self._people
        usual = row[person : person + 1] * _CHUNK
        counted = Counter(
            row[other]
            for start in range(people.start, people.stop, _CHUNK)
            if (chunk := row[start : min(start + _CHUNK, people.stop)]) != usual[: len(chunk)]
            for other in range(start, start + len(chunk))
            if row[other] != row[person] and self._needs[other]
        )
        counted[row[person]] = others - counted.total()
        return tuple(sorted(counted.items()))

    def _by_demand(self, people: Iterable[int]) -> Guests:
        guests = defaultdict(list)
        for person in sorted(people):
            guests[self.demands[person]].append(person - self._people.start)
        return dict(guests)

    def _rivals(self) -> list[Side]:
        one_each = [min(seats, 1) for seats in self._seats]
        groups = ([p for p in entry if p in self.demands] for entry in self._rules.rivals)
        return [Side(self._by_demand(group), one_each) for group in groups if len(group) > 1]

    def _absentees(self) -> list[Side]:
        absent = defaultdict[DinnerSet, list[int]](list)
        for person, demand in self.demands.items():
            if demand.away:
                absent[demand.away].append(person)
        masks = {self._periods.mask(away): people for away, people in absent.items()}
        commonest = sorted(masks, key=lambda mask: -len(masks[mask]))[:_MOST_ABSENCES]
        groups = (
            [person for mask, people in masks.items() if not away & ~mask for person in people]
            for away in commonest
        )
        room = sum(self._seats)
        return [Side(self._by_demand(group), self._seats) for group in groups if len(group) > room]

    def _callers(self) -> dict[int, Counter[int]]:
        needs_of_hosts = defaultdict[int, Counter[int]](Counter)
        for person, demand in self.demands.items():
            if demand.table is not None:
                needs_of_hosts[demand.table][self._needs[person]] += 1
        callers = defaultdict[int, Counter[int]](Counter)
        for table, needs in needs_of_hosts.items():
            for hosts, who in _by_hosts_needed(needs).items():
                for gain, times in Gains.in_pieces(hosts, max(self._seats[table], 1)).steps:
                    callers[table][gain] += times * who.bit_count()
        return callers


def _by_hosts_needed(needs: Counter[int]) -> dict[int, int]:
    """From how many hosts need each set of people, to the people who need so many hosts."""
    classes = {0: -1}
    for needed, hosts in needs.items():
        split = defaultdict[int, int](int)
        for number, people in classes.items():
            split[number] |= people & ~needed
            split[number + hosts] |= people & needed
        classes = {number: people for number, people in split.items() if people}
    return {number: people for number, people in classes.items() if number}
