"""The counts of docs/theory/event-bounds.md: how many meetings so many dinners must miss."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from heapq import nlargest
from itertools import accumulate, chain, pairwise, product

from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role

from .event import OTHER, Event


class Counts:
    def __init__(self, event: Event, dinners: int, complete: bool) -> None:
        self._event, self._left = event, dinners - event.held
        self._needs = {guest: needs for guest, needs in event.needs(complete).items() if needs}
        self._busy = {role: [g for g in self._needs if g.role == role] for role in BOTH_ROLES}
        self._away = {
            guest: {dinner for dinner in event.away[guest] if event.held < dinner <= dinners}
            for guest in self._needs
        }
        self._seats = self._usable_seats()
        self._home = {guest: min(own) for guest, own in event.tables.items() if len(own) == 1}

    def diary(self) -> int:
        short = [
            [missed for guest in self._busy[role] if (missed := self._unmet([guest], self._left))]
            for role in BOTH_ROLES
        ]
        suppliers, customers = short
        counted_twice = len(suppliers) * len(customers)
        return max(sum(suppliers), sum(customers), sum(suppliers + customers) - counted_twice)

    def room(self) -> int:
        left, right = (self._seats[role] for role in BOTH_ROLES)
        every_seat = _paired(left, right)

        def meetings(suppliers: int, customers: int) -> int:
            return min(every_seat, _paired(_filled(left, suppliers), _filled(right, customers)))

        wanted = sum(len(self._needs[guest]) for guest in self._busy["supplier"])
        return wanted - self._over_dinners(meetings, *self._busy.values())

    def visits(self) -> int:
        return max(self._unseated(role, self._busy[role], self._seats[role]) for role in BOTH_ROLES)

    def rivals(self) -> int:
        missed = 0
        for entry, role in product(self._event.instance.conditions.apart, BOTH_ROLES):
            group = [guest for guest in entry if guest.role == role and guest in self._needs]
            if len(group) > 1:
                one_each = [min(limit, 1) for limit in self._seats[role]]
                missed = max(missed, self._unseated(role, group, one_each))
        return missed

    def absentees(self) -> int:
        missed, event = 0, self._event
        for role, guests in self._busy.items():
            away = {g: frozenset(d for d in event.away[g] if d > event.held) for g in guests}
            for dinners in filter(None, set(away.values())):
                group = [guest for guest in guests if dinners <= away[guest]]
                if len(group) > sum(self._seats[role]):
                    missed = max(missed, self._unseated(role, group, self._seats[role]))
        return missed

    def hosts(self) -> int:
        missed = dict.fromkeys(BOTH_ROLES, 0)
        hosts: dict[tuple[Role, int], list[Guest]] = {}
        for guest in self._needs.keys() & self._home.keys():
            hosts.setdefault((guest.role, self._home[guest]), []).append(guest)
        for (role, table), guests in hosts.items():
            missed[role] += self._missed_at(table, role, guests)
        return max(missed.values())

    def pairs(self) -> int:
        return max(self._unmet(self._busy[role], self._seats_paid_for(role)) for role in BOTH_ROLES)

    def _unseated(self, role: Role, group: list[Guest], limits: list[int]) -> int:
        def seats(present: int, others: int) -> int:
            return min(present, sum(nlargest(others, limits)))

        return self._unmet(group, self._over_dinners(seats, group, self._busy[OTHER[role]]))

    def _missed_at(self, table: int, role: Role, hosts: list[Guest]) -> int:
        ours, theirs = self._seats[role][table], self._seats[OTHER[role]][table]
        for_hosts = self._over_dinners(lambda present: min(present, ours), hosts)
        for_callers = self._over_dinners(lambda present: theirs if present else 0, hosts)
        callers = Counter(chain(*(self._needs[host] for host in hosts)))
        calls = [piece for wanted in callers.values() for piece in _pieces(wanted, ours)]
        return max(self._unmet(hosts, for_hosts), sum(calls) - _largest(calls, for_callers))

    def _seats_paid_for(self, role: Role) -> int:
        """The cheapest seats first: the one that joins `n` others costs `n` pairs."""
        seats = self._seats[role]
        fullest = max(seats)
        free_pairs = sum(self._company(guest, fullest) for guest in self._busy[role]) // 2
        paid = self._left * sum(limit > 0 for limit in seats)
        for cost in range(1, fullest):
            bought = min(self._left * sum(limit > cost for limit in seats), free_pairs // cost)
            paid += bought
            free_pairs -= bought * cost
        return paid

    def _company(self, guest: Guest, fullest: int) -> int:
        """The most neighbours of their own role that the guest has, over their useful visits."""
        useful = len(self._gains[guest])
        others = [m for other, m in self._event.exceptions[guest].items() if other in self._needs]
        allowances = Counter(others)
        ordinary = len(self._busy[guest.role]) - 1 - len(others)
        allowances[self._event.allowance[guest.role]] += ordinary
        allowed = sum(n * (useful if m is None else min(m, useful)) for m, n in allowances.items())
        return min(allowed, (fullest - 1) * useful)

    def _unmet(self, guests: Collection[Guest], seats: int) -> int:
        """The meetings that guests of one role miss, if they have so many seats between them."""
        gains = [gain for guest in guests for gain in self._gains[guest]]
        return sum(len(self._needs[guest]) for guest in guests) - _largest(gains, seats)

    @cached_property
    def _gains(self) -> dict[Guest, list[int]]:
        """The steps of each guest's `f`, as far as their open dinners go."""
        gains = {}
        for guest, needs in self._needs.items():
            visits = range(min(self._left - len(self._away[guest]), len(needs)) + 1)
            met = [len(needs)] * len(visits)
            for pieces, each_visit in self._ways_to_cut(guest):
                best = [0, *accumulate(sorted(pieces, reverse=True))]
                for v in visits:
                    beyond_reach = best[-1] - best[min(v * each_visit, len(pieces))]
                    met[v] = min(met[v], len(needs) - beyond_reach)
            gains[guest] = [after - before for before, after in pairwise(met) if after > before]
        return gains

    def _ways_to_cut(self, guest: Guest) -> Iterator[tuple[list[int], int]]:
        """Pieces of those whom the guest must meet, and how many of them one visit can take."""
        needs, seats = self._needs[guest], self._seats[OTHER[guest.role]]
        reach = max((seats[table] for table in self._event.tables[guest]), default=0)
        yield _pieces(len(needs), reach), 1
        hosts = Counter(self._home[other] for other in needs if other in self._home)
        yield [piece for table, n in hosts.items() for piece in _pieces(n, seats[table])], 1
        apart = self._event.instance.conditions.apart
        yield [1] * max((len(needs.intersection(entry)) for entry in apart), default=0), 1
        parties = Counter(self._event.party[other] for other in needs)
        for size in {len(party) for party in parties} - {1}:
            yield [n for party, n in parties.items() if len(party) >= size], reach // size

    def _usable_seats(self) -> dict[Role, list[int]]:
        admitted = Counter[tuple[Role, int]]()
        alike = Counter((guest.role, tables) for guest, tables in self._event.tables.items())
        for (role, tables), count in alike.items():
            admitted.update({(role, table): count for table in tables})
        return {
            role: [
                min(limit[role], admitted[role, table]) if admitted[OTHER[role], table] else 0
                for table, limit in enumerate(self._event.limits)
            ]
            for role in BOTH_ROLES
        }

    def _over_dinners(self, count: Callable[..., int], *groups: list[Guest]) -> int:
        """The sum, over the dinners left, of `count` of how many of each group can come."""
        away = [Counter(chain(*(self._away[guest] for guest in group))) for group in groups]
        thinned = set[int]().union(*away)
        return (self._left - len(thinned)) * count(*map(len, groups)) + sum(
            count(*(len(group) - gone[dinner] for group, gone in zip(groups, away, strict=True)))
            for dinner in thinned
        )


COUNTS: dict[str, Callable[[Counts], int]] = {
    "diary": Counts.diary,
    "room": Counts.room,
    "visits": Counts.visits,
    "rivals": Counts.rivals,
    "absentees": Counts.absentees,
    "hosts": Counts.hosts,
    "pairs": Counts.pairs,
}


def _pieces(people: int, size: int) -> list[int]:
    size = max(size, 1)  # no seat at all means that the conditions collide
    return [min(size, people - start) for start in range(0, people, size)]


def _largest(numbers: list[int], how_many: int) -> int:
    return sum(sorted(numbers, reverse=True)[:how_many])


def _filled(seats: list[int], people: int) -> list[int]:
    """The people at each table, if the largest tables are filled first."""
    seated = [min(people, total) for total in accumulate(sorted(seats, reverse=True), initial=0)]
    return [after - before for before, after in pairwise(seated)]


def _paired(left: Iterable[int], right: Iterable[int]) -> int:
    return sum(a * b for a, b in zip(left, right, strict=True))
