"""An event's conditions, read from the keys themselves.

docs/theory/event-bounds.md defines the terms. Guests are numbered from 0, the suppliers first, and
dinners from 1. A set of guests is often a number, with a bit for each.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, permutations
from math import inf

from bdp_sat.problem.conditions.dinner_sets import NO_DINNERS, DinnerSet
from bdp_sat.problem.guests import Guest
from bdp_sat.problem.instance import Instance


def bits(guests: Iterable[int]) -> int:
    return sum(1 << guest for guest in set(guests))


def each(guests: int) -> Iterator[int]:
    return (guest for guest, digit in enumerate(reversed(f"{guests:b}")) if digit == "1")


class Event:
    """What binds the dinners after the held ones. A limit of `inf` is none."""

    def __init__(self, instance: Instance) -> None:
        self.instance, conditions = instance, instance.conditions
        self.guests = range(instance.suppliers + instance.customers)
        #: Its last entry is the role that the first has to meet, and the other way round.
        self.roles = [self.guests[: instance.suppliers], self.guests[instance.suppliers :]]
        del self.roles[len(instance.roles) :]
        self.held = len(conditions.held)
        #: Each with its dinner, its position and its guests.
        self.held_tables = [
            (dinner, table, {*one[0], *(instance.suppliers + k for k in one[1])})
            for dinner, tables in enumerate(conditions.held, 1)
            for table, one in enumerate(tables)
        ]
        self.apart = list(map(self.numbers, conditions.apart))
        self.party = [frozenset([guest]) for guest in self.guests]
        for entry in map(self.numbers, conditions.together):
            party = frozenset(chain(*(self.party[guest] for guest in entry)))
            for member in party:
                self.party[member] = party
        self.own_absences = {self.number(guest): dinners for guest, dinners in conditions.absent}
        self.away = [NO_DINNERS] * len(self.guests)
        for guest, dinners in self.own_absences.items():
            for member in self.party[guest]:
                self.away[member] |= dinners
        self.weights = {self.pair(pair): weight for pair, weight in conditions.weights}
        self.dates: dict[tuple[int, int], DinnerSet] = {
            self.pair(pair): dinners for pair, dinners in conditions.request_dinners
        }
        self._read_attendance()
        self._read_room()
        self._read_allowances()

    def number(self, guest: Guest) -> int:
        return guest.person + (self.instance.suppliers if guest.role == "customer" else 0)

    def numbers(self, guests: Iterable[Guest]) -> set[int]:
        return set(map(self.number, guests))

    def pair(self, request: tuple[int, int]) -> tuple[int, int]:
        one, other = map(self.number, self.instance.pair(*request))
        return one, other

    def role(self, guest: int) -> int:
        return 0 if guest < self.instance.suppliers else 1

    def is_plain_for(self, role: int) -> bool:
        """Whether every plan obeys the four plain rules, with `role` as the suppliers."""
        instance, conditions = self.instance, self.instance.conditions
        if instance.one_role:
            return False
        if conditions.requests is None:
            excused = (*conditions.apart, *conditions.acquainted)
            all_meet = all(len({guest.role for guest in entry}) <= 1 for entry in excused)
        else:
            all_meet = len(set(conditions.requests)) == instance.suppliers * instance.customers
        return (
            all_meet
            and self.allowance[role] <= 1
            and not any(inf in self.exceptions[guest].values() for guest in self.roles[role])
            and self._held_is_plain(role)
        )

    def _held_is_plain(self, role: int) -> bool:
        t, _, _, sigma, gamma = self.instance.parameters
        for dinner in self.instance.conditions.held:
            if sum(any(table) for table in dinner) > t:
                return False
            for side, limit in enumerate((sigma, gamma)):
                seated = [person for table in dinner for person in table[side]]
                if len(set(seated)) < len(seated) or any(len(one[side]) > limit for one in dinner):
                    return False
        shared = Counter(chain(*(permutations(guests, 2) for *_, guests in self.held_tables)))
        return all(times == 1 for (one, _), times in shared.items() if self.role(one) == role)

    def _read_attendance(self) -> None:
        given = dict(self.instance.conditions.attend)
        listed = enumerate(self.instance.guests if given else ())
        self.attend = {n: own for n, g in listed if (own := given.get(g, given.get(g.role)))}
        self.held_seats = Counter(chain(*(guests for *_, guests in self.held_tables)))
        self.visits_left = [inf] * len(self.guests)
        for guest, own in self.attend.items():
            left = inf if own == "all" else max(own.most - self.held_seats[guest], 0)
            for member in self.party[guest]:
                self.visits_left[member] = min(self.visits_left[member], left)

    def _read_room(self) -> None:
        t, s, c, sigma, gamma = self.instance.parameters
        conditions = self.instance.conditions
        dealt = self.roles[conditions.hosts == "customer"] if conditions.hosts else range(0)
        by_role = [
            (one.max_suppliers or sigma, one.max_customers or gamma) for one in conditions.tables
        ]
        # Of equal tables, no more than these can be of use at one dinner.
        useful = s + c if conditions.attend else len(dealt) or min(s, c) or max(s // 2, 1)
        by_role = by_role or [(sigma, gamma)] * min(t, useful)
        #: For each table: its most guests of each role, its most in all, and its lower number.
        self.limits, self.chairs, self.least = list[list[int]](), list[int](), list[int]()
        for table, (left, right) in enumerate(by_role):
            least, most = conditions.seats_at(table) or (0, s + c)
            self.limits.append([min(left, s, most), min(right, c, most)])
            self.chairs.append(min(most, sum(self.limits[-1])))
            self.least.append(least)
        self._hosts = defaultdict(
            set, enumerate(self.numbers(one.hosts) for one in conditions.tables)
        )
        for place, guest in enumerate(dealt):
            self._hosts[place % t].add(guest)
        fitting = {
            (role, size): frozenset(n for n, limit in enumerate(self.limits) if limit[role] >= size)
            for role, size in {(self.role(g), len(self.party[g])) for g in self.guests}
        }
        #: The tables that are open to each guest.
        self.tables = [fitting[self.role(g), len(self.party[g])] for g in self.guests]
        for table, hosts in self._hosts.items():
            for member in chain(*(self.party[host] for host in hosts)):
                self.tables[member] &= {table}
        for entry in self.apart:
            for party, inside in Counter(self.party[guest] for guest in entry).items():
                for member in party if inside > 1 else ():
                    self.tables[member] = frozenset()

    def _read_allowances(self) -> None:
        conditions = self.instance.conditions
        first = conditions.people_meet if self.instance.one_role else conditions.suppliers_meet
        self.allowance = [inf if n is None else n for n in (first, conditions.customers_meet)]
        #: For each guest, the others of their role with whom they have another allowance.
        self.exceptions: dict[int, dict[int, float]] = defaultdict(dict)
        for one, other in self._pairs_of_a_role([*self._hosts.values(), *set(self.party)]):
            self.exceptions[one][other] = inf
        for one, other in self._pairs_of_a_role(self.apart):
            self.exceptions[one][other] = 0
        for one, other in self._pairs_of_a_role(guests for *_, guests in self.held_tables):
            left = self.exceptions[one].get(other, self.allowance[self.role(one)])
            self.exceptions[one][other] = max(left - 1, 0)

    def _pairs_of_a_role(self, groups: Iterable[Iterable[int]]) -> Iterator[tuple[int, int]]:
        for group in groups:
            for role in self.roles:
                yield from permutations([guest for guest in group if guest in role], 2)
