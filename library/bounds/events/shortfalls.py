"""Counts of the meetings that cannot take place in so many dinners, whatever the conditions.

docs/theory/event-bounds.md has the proofs. No shortfall grows with the dinners. The meetings that
can never take place are in none of them.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from .demands import Demand, Guests, Side, Tally, before, best_of, wanted_by
from .room import most_meetings, most_new_pairs


class Shortfall(NamedTuple):
    missed: int
    #: For the sentence that explains it: the role, and the guest, table, group or window worst off.
    side: int = 0
    worst: int = 0


def diary(tally: Tally, dinners: int) -> Shortfall:
    """Each guest has at most one visit at each dinner that is open to them."""
    short: list[list[int]] = [[], []]
    worst = Shortfall(0)
    for side, role in enumerate(tally.sides):
        for one, guests in role.guests.items():
            if missed := one.wanted - one.gains.met(tally.open_dinners(one, dinners)):
                short[side] += [missed] * len(guests)
                worst = _largest([worst, Shortfall(missed, side, guests[0])])
    suppliers, customers = map(sum, short)
    if tally.one_role:
        # Each further guest shares at most one missed meeting with each earlier one.
        own = (missed - earlier for earlier, missed in enumerate(sorted(short[0], reverse=True)))
        return worst._replace(missed=max(tally.of_ends(suppliers), *accumulate(own, initial=0)))
    both = suppliers + customers - len(short[0]) * len(short[1])
    return worst._replace(missed=max(suppliers, customers, both))


def room(tally: Tally, dinners: int) -> Shortfall:
    """A dinner has room for only so many meetings."""
    presence = tally.presence(dinners, *tally.sides)
    possible = sum(times * most_meetings(tally, present) for present, times in presence)
    return Shortfall(max(0, tally.meetings - possible))


def visits(tally: Tally, dinners: int) -> Shortfall:
    """Each visit takes a seat."""
    return _halved(tally, _without_seats(tally, dinners, lambda side: [side]))


def rivals(tally: Tally, dinners: int) -> Shortfall:
    """Guests who are kept apart have one seat at each table between them."""
    return _without_seats(tally, dinners, lambda side: side.rivals)


def absentees(tally: Tally, dinners: int) -> Shortfall:
    """Guests who are away together have only the seats of the other dinners."""
    return _halved(tally, _without_seats(tally, dinners, lambda side: side.absentees))


def hosts(tally: Tally, dinners: int) -> Shortfall:
    """The hosts of a table, and whoever must meet them, have only the seats of that table."""
    totals = []
    for side, role in enumerate(tally.sides):
        by_table: dict[int, dict[Demand, Sequence[int]]] = {}
        for one, guests in role.guests.items():
            if one.table is not None:
                by_table.setdefault(one.table, {})[one] = guests
        tables = [
            Shortfall(_missed_at_table(tally, dinners, side, table, guests), side, table)
            for table, guests in by_table.items()
        ]
        totals.append(_largest(tables)._replace(missed=sum(table.missed for table in tables)))
    return _halved(tally, _largest(totals))


def pairs(tally: Tally, dinners: int) -> Shortfall:
    """Each seat at a table after the first uses up allowances."""
    shortfalls = (
        Shortfall(_missed(tally, dinners, side.guests, _seats_by_pairs(tally, dinners, side)), n)
        for n, side in enumerate(tally.sides)
    )
    return _halved(tally, _largest(shortfalls))


def dates(tally: Tally, dinners: int) -> Shortfall:
    """The meetings that are tied to some dinners have only those."""
    room_for = most_meetings(tally, _busy(tally)) if tally.windows else 0

    def missed(meetings: int, usable: int, person: int | None) -> int:
        met = usable * room_for if person is None else tally.demands[person].gains.met(usable)
        return max(meetings - met, 0)

    return _largest(
        Shortfall(missed(one.meetings, before(one.dinners, dinners), one.person), 0, number)
        for number, one in enumerate(tally.windows)
    )


def repeats(tally: Tally, dinners: int) -> Shortfall:
    """Of one role, a table with more chairs than there are tables seats some together again."""
    if not tally.one_role or dinners == tally.held:
        return Shortfall(0)
    busy = _busy(tally)
    possible = most_meetings(tally, busy) + (dinners - tally.held - 1) * most_new_pairs(
        tally, *busy
    )
    return Shortfall(max(0, tally.meetings - possible))


SHORTFALLS: dict[str, Callable[[Tally, int], Shortfall]] = {
    count.__name__: count
    for count in (diary, room, visits, rivals, absentees, hosts, pairs, dates, repeats)
}


def seats_on_offer(tally: Tally, dinners: int, ours: Side, side: int) -> int:
    """For some guests of that side. A table counts only if somebody is there to be met."""
    seats = list(accumulate(sorted(ours.seats, reverse=True), initial=0))
    offered = 0
    for (present, others), times in tally.presence(dinners, ours, tally.other(side)):
        tables = others // 2 if tally.one_role else others
        offered += times * min(present, seats[min(tables, len(ours.seats))])
    return offered


def _busy(tally: Tally) -> tuple[int, ...]:
    return tuple(sum(map(len, side.guests.values())) for side in tally.sides)


def _without_seats(tally: Tally, dinners: int, groups: Callable[[Side], list[Side]]) -> Shortfall:
    shortfalls = []
    for side, role in enumerate(tally.sides):
        for number, group in enumerate(groups(role)):
            seats = seats_on_offer(tally, dinners, group, side)
            shortfalls.append(Shortfall(_missed(tally, dinners, group.guests, seats), side, number))
    return _largest(shortfalls)


def _missed_at_table(tally: Tally, dinners: int, side: int, table: int, guests: Guests) -> int:
    ours, theirs = tally.sides[side], tally.other(side)
    for_hosts = for_callers = 0
    for (present,), times in tally.presence(dinners, Side(guests, ours.seats)):
        for_hosts += times * min(present, ours.seats[table])
        for_callers += times * theirs.seats[table] * (present > 0)
    callers = ours.callers[table]
    of_callers = sum(map(mul, callers, callers.values())) - best_of(callers, for_callers)
    return max(_missed(tally, dinners, guests, for_hosts), of_callers)


def _seats_by_pairs(tally: Tally, dinners: int, side: Side) -> int:
    fullest, ends = max(side.seats), 0
    for one, guests in side.guests.items():
        useful = min(one.gains.visits, tally.open_dinners(one, dinners))
        company = sum(others * min(most, useful) for most, others in one.allowances)
        ends += len(guests) * min(company, (fullest - 1) * useful)
    free_pairs, seats, sizes = ends // 2, 0, Counter(side.seats)
    for neighbours in range(fullest):
        tables = (dinners - tally.held) * sum(n for size, n in sizes.items() if size > neighbours)
        taken = min(tables, free_pairs // neighbours) if neighbours else tables
        seats, free_pairs = seats + taken, free_pairs - taken * neighbours
    return seats


def _missed(tally: Tally, dinners: int, guests: Guests, seats: int) -> int:
    """The meetings of `guests` that are left when the seats go to the visits that gain most."""
    gains = Counter[int]()
    for one, alike in guests.items():
        for gain, times in one.gains.within(tally.open_dinners(one, dinners)):
            gains[gain] += times * len(alike)
    return wanted_by(guests) - best_of(gains, seats)


def _halved(tally: Tally, ends: Shortfall) -> Shortfall:
    return ends._replace(missed=tally.of_ends(ends.missed))


def _largest(shortfalls: Iterable[Shortfall]) -> Shortfall:
    return max(shortfalls, key=lambda shortfall: shortfall.missed, default=Shortfall(0))
