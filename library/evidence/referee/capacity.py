"""How many meetings a guest's visits, and the room's dinners, can hold at most."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from itertools import accumulate, pairwise
from math import comb

from bdp_sat.problem.conditions.dinner_sets import DinnerSet

from .event import Event, bits

#: Pieces of those whom a guest must meet, and how many of them one visit can take.
_Cut = tuple[tuple[int, ...], int]


class Capacity:
    """For the dinners after the held ones, up to `dinners`."""

    def __init__(self, event: Event, needs: list[int], dinners: int) -> None:
        self.event, self.needs, self.dinners = event, needs, dinners
        self.left = range(event.held + 1, dinners + 1)
        self.busy = [[guest for guest in role if needs[guest]] for role in event.roles]
        self.seats = self._usable_seats()
        self.home = {guest: min(own) for guest, own in enumerate(event.tables) if len(own) == 1}
        self._hosts = defaultdict[int, int](int)
        for guest, table in self.home.items():
            self._hosts[table] |= 1 << guest
        self._apart = list(map(bits, event.apart))
        self._parties = [(len(party), bits(party)) for party in set(event.party) if len(party) > 1]
        self._cuts, self._reach = cache(self._ways_to_cut), cache(self._most_beside)
        self._steps, self.in_a_dinner = cache(_steps), cache(self._most_meetings)

    def open_dinners(self, guest: int, period: range) -> int:
        away = self.event.away[guest].within(period.start, period.stop)
        return period.stop - period.start - size(away)

    def gains(self, guest: int) -> list[int]:
        """The steps of the guest's `f`, as far as their open dinners and their `attend` go."""
        event, needs = self.event, self.needs[guest]
        own, role = bits(event.party[guest]), event.role(guest)
        reach = self._reach(role, event.tables[guest], len(event.party[guest]))
        cuts = self._cuts(needs & ~own, -1 - role, reach)
        steps = self._steps(cuts, (needs & own).bit_count())
        return steps[: int(min(self.open_dinners(guest, self.left), event.visits_left[guest]))]

    def in_the_room(self, period: range) -> int:
        return over_dinners(self.event, period, self.in_a_dinner, *self.busy)

    def _most_meetings(self, *present: int) -> int:
        tables = [filled(seats, people) for seats, people in zip(self.seats, present, strict=True)]
        if len(present) == 1:
            return sum(comb(people, 2) for people in tables[0])
        ceilings = [sum(a * b for a, b in zip(*tables, strict=True))]
        for role, people in enumerate(present):
            gains = []
            room = zip(self.seats[role], self.seats[1 - role], self.event.chairs, strict=True)
            for ours, theirs, chairs in room:
                meetings = (n * min(theirs, chairs - n) for n in range(ours + 1))
                gains += [after - before for before, after in pairwise(meetings) if after > before]
            ceilings.append(largest(gains, people))
        return min(ceilings)

    def _most_beside(self, role: int, tables: frozenset[int], party: int) -> int:
        seats = self.seats[-1 - role]
        chairs = seats if len(self.seats) == 1 else self.event.chairs
        return max([1, *(min(seats[table], chairs[table] - party) for table in tables)])

    def _ways_to_cut(self, needs: int, role: int, reach: int) -> tuple[_Cut, ...]:
        hosts = [
            piece
            for table, guests in self._hosts.items()
            for piece in pieces((needs & guests).bit_count(), self.seats[role][table])
        ]
        rivals = max(((needs & entry).bit_count() for entry in self._apart), default=0)
        cuts = [(pieces(needs.bit_count(), reach), 1), (hosts, 1), ([1] * rivals, 1)]
        parties = [(n, (needs & party).bit_count()) for n, party in self._parties if needs & party]
        for least in {n for n, _ in parties}:
            cuts.append(([part for n, part in parties if n >= least], max(reach // least, 1)))
        return tuple((tuple(sorted(cut, reverse=True)), a_visit) for cut, a_visit in cuts)

    def _usable_seats(self) -> list[list[int]]:
        event, admitted = self.event, Counter[tuple[int, int]]()
        alike = Counter((event.role(guest), event.tables[guest]) for guest in event.guests)
        for (role, tables), count in alike.items():
            admitted.update({(role, table): count for table in tables})

        def seats(role: int, table: int) -> int:
            most = min(event.limits[table][role], admitted[role, table])
            if len(event.roles) == 1:
                return most if most > 1 else 0
            return min(most, event.chairs[table] - 1) if admitted[1 - role, table] else 0

        room = range(len(event.limits))
        return [[seats(role, table) for table in room] for role in range(len(event.roles))]


def _steps(cuts: tuple[_Cut, ...], in_party: int) -> list[int]:
    """The first cut is of everybody outside the guest's party, which the first visit meets too."""
    wanted = sum(cuts[0][0])
    visits = range(max(1, *(len(cut) for cut, _ in cuts)) + 1)
    met = [wanted] * len(visits)
    for cut, a_visit in cuts:
        best = [0, *accumulate(cut)]
        for v in visits:
            met[v] = min(met[v], wanted - best[-1] + best[min(v * a_visit, len(cut))])
    met[0] -= in_party
    return [after - before for before, after in pairwise(met) if after > before]


def over_dinners(
    event: Event, period: range, count: Callable[..., int], *groups: Collection[int]
) -> int:
    """The sum, over the period's dinners, of `count` of how many of each group can come."""
    leaving = [Counter[int]() for _ in groups]
    for changes, group in zip(leaving, groups, strict=True):
        for away, alike in Counter(event.away[guest] for guest in group).items():
            for run in away.within(period.start, period.stop).runs:
                changes.update({run.start: alike, run.stop: -alike})
    present, total = list(map(len, groups)), 0
    for start, stop in pairwise(sorted({period.start, period.stop}.union(*leaving))):
        present = [n - changes[start] for n, changes in zip(present, leaving, strict=True)]
        total += (stop - start) * count(*present)
    return total


def size(dinners: DinnerSet) -> int:
    return sum(run.stop - run.start for run in dinners.runs)


def pieces(people: int, most: int) -> list[int]:
    most = max(most, 1)  # no seat at all means that the conditions collide
    return [min(most, people - start) for start in range(0, people, most)]


def largest(numbers: Iterable[int], how_many: int) -> int:
    return sum(sorted(numbers, reverse=True)[:how_many])


def filled(seats: list[int], people: int) -> Iterator[int]:
    """The people at each table, if the largest tables are filled first."""
    seated = [min(people, total) for total in accumulate(sorted(seats, reverse=True), initial=0)]
    return (after - before for before, after in pairwise(seated))
