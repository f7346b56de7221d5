"""The counts of docs/theory/event-bounds.md: how many possible meetings must be missed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from functools import cache
from heapq import nlargest
from itertools import chain
from math import comb

from bdp_sat.problem.conditions.dinner_sets import NO_DINNERS, DinnerSet

from .capacity import Capacity, filled, largest, over_dinners, pieces, size
from .event import each


class Counts:
    def __init__(self, capacity: Capacity) -> None:
        self._capacity, self._event, self._needs = capacity, capacity.event, capacity.needs
        self._busy, self._seats, self._gains = capacity.busy, capacity.seats, cache(capacity.gains)
        self._roles, self._one_role = range(len(self._busy)), len(self._busy) == 1
        self._left = capacity.dinners - capacity.event.held
        self._meetings = sum(needs.bit_count() for needs in self._needs) // 2

    def diary(self) -> int:
        short = [
            sorted(filter(None, (self._missed([guest], self._left) for guest in guests)))
            for guests in self._busy
        ]
        if self._one_role:
            missed, most = 0, self._halved(sum(short[0]))
            for count, own in enumerate(reversed(short[0]), 1):
                missed += own
                most = max(most, missed - comb(count, 2))
            return most
        suppliers, customers = short
        counted_twice = len(suppliers) * len(customers)
        return max(sum(suppliers), sum(customers), sum(suppliers + customers) - counted_twice)

    def room(self) -> int:
        return self._meetings - self._capacity.in_the_room(self._capacity.left)

    def visits(self) -> int:
        return self._halved(max(self._unseated(role, self._busy[role]) for role in self._roles))

    def rivals(self) -> int:
        missed = 0
        for role in self._roles:
            for entry in self._event.apart:
                group = [g for g in entry if self._event.role(g) == role and self._needs[g]]
                if len(group) > 1:
                    missed = max(missed, self._unseated(role, group, one_each=True))
        return missed

    def absentees(self) -> int:
        missed, held = 0, DinnerSet(range(self._event.held + 1))
        for role, guests in enumerate(self._busy):
            absent = defaultdict(list)
            for guest in guests:
                absent[self._event.away[guest] - held].append(guest)
            absent.pop(NO_DINNERS, None)
            for dinners in absent:
                group = [*chain(*(alike for away, alike in absent.items() if dinners <= away))]
                if len(group) > sum(self._seats[role]):
                    missed = max(missed, self._unseated(role, group))
        return self._halved(missed)

    def hosts(self) -> int:
        missed, hosts = [0, 0], defaultdict(list)
        for guest, table in self._capacity.home.items():
            if self._needs[guest]:
                hosts[self._event.role(guest), table].append(guest)
        for (role, table), guests in hosts.items():
            missed[role] += self._missed_at(table, role, guests)
        return self._halved(max(missed))

    def pairs(self) -> int:
        missed = (self._missed(self._busy[role], self._paid_for(role)) for role in self._roles)
        return self._halved(max(missed))

    def dates(self) -> int:
        event, left = self._event, self._capacity.left
        own, everybody = defaultdict[int, Counter[DinnerSet]](Counter), Counter[DinnerSet]()
        for (one, other), dates in event.dates.items():
            if self._needs[one] >> other & 1:
                window = dates.within(left.start, left.stop) - event.away[one] - event.away[other]
                for windows in (own[one], own[other], everybody):
                    windows[window] += 1
        missed, a_dinner = 0, self._capacity.in_a_dinner(*map(len, self._busy))
        for guest, windows in own.items():
            for outer in (*windows, DinnerSet(chain(*(window.runs for window in windows)))):
                missed = max(
                    missed, _inside(windows, outer) - sum(self._gains(guest)[: size(outer)])
                )
        for outer in {dates.within(left.start, left.stop) for dates in event.dates.values()}:
            missed = max(missed, _inside(everybody, outer) - size(outer) * a_dinner)
        return missed

    def repeats(self) -> int:
        if not self._one_role or not self._left:
            return 0
        seats, people = self._seats[0], len(self._busy[0])
        origins = sum(map(bool, seats)) + max(people - sum(seats), 0)
        # The guest who joins `n` others sat with at least `n // origins` of them before.
        new = sum(n - n // origins for table in filled(seats, people) for n in range(table))
        return self._meetings - self._capacity.in_a_dinner(people) - (self._left - 1) * new

    def _halved(self, ends: int) -> int:
        """In one role, a sum over guests may hold a meeting twice."""
        return -(-ends // 2) if self._one_role else ends

    def _unseated(self, role: int, group: list[int], one_each: bool = False) -> int:
        limits = [min(limit, 1) if one_each else limit for limit in self._seats[role]]

        def seats(present: int, others: int) -> int:
            return min(present, sum(nlargest(others // 2 if self._one_role else others, limits)))

        return self._missed(group, self._over_dinners(seats, group, self._busy[-1 - role]))

    def _missed_at(self, table: int, role: int, hosts: list[int]) -> int:
        ours, theirs = self._seats[role][table], self._seats[-1 - role][table]
        for_hosts = self._over_dinners(lambda present: min(present, ours), hosts)
        for_callers = self._over_dinners(lambda present: theirs if present else 0, hosts)
        callers = Counter(chain(*(each(self._needs[host]) for host in hosts)))
        calls = [piece for wanted in callers.values() for piece in pieces(wanted, ours)]
        return max(self._missed(hosts, for_hosts), sum(calls) - largest(calls, for_callers))

    def _paid_for(self, role: int) -> int:
        """The cheapest seats first: the one that joins `n` others costs `n` pairs."""
        seats = self._seats[role]
        fullest = max(seats)
        free_pairs = sum(self._company(role, guest, fullest) for guest in self._busy[role]) // 2
        paid = self._left * sum(limit > 0 for limit in seats)
        for cost in range(1, fullest):
            bought = min(self._left * sum(limit > cost for limit in seats), free_pairs // cost)
            paid += bought
            free_pairs -= bought * cost
        return paid

    def _company(self, role: int, guest: int, fullest: int) -> int:
        """The most neighbours of their own role that the guest has, over their useful visits."""
        useful = len(self._gains(guest))
        others = [m for other, m in self._event.exceptions[guest].items() if self._needs[other]]
        allowances = Counter(others)
        allowances[self._event.allowance[role]] += len(self._busy[role]) - 1 - len(others)
        allowed = sum(n * int(min(most, useful)) for most, n in allowances.items())
        return min(allowed, (fullest - 1) * useful)

    def _missed(self, guests: Collection[int], seats: int) -> int:
        """The meetings that guests of one role miss, if they have so many seats between them."""
        wanted = sum(self._needs[guest].bit_count() for guest in guests)
        return wanted - largest(chain(*map(self._gains, guests)), seats)

    def _over_dinners(self, count: Callable[..., int], *groups: list[int]) -> int:
        return over_dinners(self._event, self._capacity.left, count, *groups)


COUNTS: dict[str, Callable[[Counts], int]] = {
    "diary": Counts.diary,
    "room": Counts.room,
    "visits": Counts.visits,
    "rivals": Counts.rivals,
    "absentees": Counts.absentees,
    "hosts": Counts.hosts,
    "pairs": Counts.pairs,
    "dates": Counts.dates,
    "repeats": Counts.repeats,
}


def _inside(windows: Counter[DinnerSet], outer: DinnerSet) -> int:
    return sum(times for window, times in windows.items() if window <= outer)
