"""Counts of the meetings that cannot take place in so many dinners, whatever the conditions.

docs/theory/event-bounds.md has the proofs. No shortfall grows with the dinners, and each ends at 0.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from operator import mul
from typing import NamedTuple

from .tally import Diary, Side, Tally

_Guests = Mapping[Diary, Sequence[int]]


class Shortfall(NamedTuple):
    missed: int
    #: For the sentence that explains it: the role, and the guest, table or group worst off.
    side: int = 0
    worst: int = 0


def diary(tally: Tally, dinners: int) -> Shortfall:
    """Each guest has at most one visit at each dinner that is open to them."""
    short: list[list[Shortfall]] = [[], []]
    for side in (0, 1):
        for one, guests in tally.sides[side].guests.items():
            if missed := sum(one.gains[open_dinners(tally, one, dinners) :]):
                short[side] += (Shortfall(missed, side, guest) for guest in guests)
    suppliers, customers = (sum(guest.missed for guest in guests) for guests in short)
    both = suppliers + customers - len(short[0]) * len(short[1])
    worst = _largest([*short[0], *short[1]])
    return worst._replace(missed=max(suppliers, customers, both))


def room(tally: Tally, dinners: int) -> Shortfall:
    """A dinner has room for only so many meetings."""
    suppliers, customers = tally.sides
    every_seat = sum(map(mul, suppliers.seats, customers.seats))
    possible = 0
    for (left, right), times in _present(tally, dinners, suppliers.guests, customers.guests):
        packed = sum(map(mul, _packed(left, suppliers.seats), _packed(right, customers.seats)))
        possible += times * min(every_seat, packed)
    return Shortfall(max(0, tally.meetings - possible))


def visits(tally: Tally, dinners: int) -> Shortfall:
    """Each visit takes a seat."""
    return _without_seats(tally, dinners, lambda side: [side])


def rivals(tally: Tally, dinners: int) -> Shortfall:
    """Guests who are kept apart have one seat at each table between them."""
    return _without_seats(tally, dinners, lambda side: side.rivals)


def absentees(tally: Tally, dinners: int) -> Shortfall:
    """Guests who are away together have only the seats of the other dinners."""
    return _without_seats(tally, dinners, lambda side: side.absentees)


def hosts(tally: Tally, dinners: int) -> Shortfall:
    """The hosts of a table, and whoever must meet them, have only the seats of that table."""
    totals = []
    for side in (0, 1):
        by_table: dict[int, dict[Diary, Sequence[int]]] = {}
        for one, guests in tally.sides[side].guests.items():
            if one.table is not None:
                by_table.setdefault(one.table, {})[one] = guests
        tables = [
            Shortfall(_unmet_at_table(tally, dinners, side, table, guests), side, table)
            for table, guests in by_table.items()
        ]
        totals.append(_largest(tables)._replace(missed=sum(table.missed for table in tables)))
    return _largest(totals)


def pairs(tally: Tally, dinners: int) -> Shortfall:
    """Each seat at a table after the first uses up allowances."""
    return _largest(
        Shortfall(_unmet(tally, dinners, side.guests, _seats_by_pairs(tally, dinners, side)), n)
        for n, side in enumerate(tally.sides)
    )


SHORTFALLS: dict[str, Callable[[Tally, int], Shortfall]] = {
    count.__name__: count for count in (diary, room, visits, rivals, absentees, hosts, pairs)
}


def open_dinners(tally: Tally, one: Diary, dinners: int) -> int:
    return dinners - tally.held - sum(dinner < dinners for dinner in one.away)


def seats_on_offer(tally: Tally, dinners: int, ours: Side, theirs: Side) -> int:
    """A table counts only if somebody of the other role is there to be met."""
    largest_first = sorted(ours.seats, reverse=True)
    return sum(
        times * min(present, sum(largest_first[:others]))
        for (present, others), times in _present(tally, dinners, ours.guests, theirs.guests)
    )


def _without_seats(tally: Tally, dinners: int, groups: Callable[[Side], list[Side]]) -> Shortfall:
    shortfalls = []
    for side in (0, 1):
        for n, group in enumerate(groups(tally.sides[side])):
            seats = seats_on_offer(tally, dinners, group, tally.sides[1 - side])
            shortfalls.append(Shortfall(_unmet(tally, dinners, group.guests, seats), side, n))
    return _largest(shortfalls)


def _unmet_at_table(tally: Tally, dinners: int, side: int, table: int, guests: _Guests) -> int:
    ours, theirs = tally.sides[side], tally.sides[1 - side]
    for_hosts = for_callers = 0
    for (present,), times in _present(tally, dinners, guests):
        for_hosts += times * min(present, ours.seats[table])
        for_callers += times * theirs.seats[table] * (present > 0)
    callers = ours.callers[table]
    of_callers = sum(map(mul, callers, callers.values())) - _best(callers, for_callers)
    return max(_unmet(tally, dinners, guests, for_hosts), of_callers)


def _seats_by_pairs(tally: Tally, dinners: int, side: Side) -> int:
    fullest, ends = max(side.seats), 0
    for one, guests in side.guests.items():
        useful = min(len(one.gains), open_dinners(tally, one, dinners))
        company = sum(others * min(most, useful) for most, others in one.allowances)
        ends += len(guests) * min(company, (fullest - 1) * useful)
    free_pairs, seats = ends // 2, 0
    for neighbours in range(fullest):
        tables = (dinners - tally.held) * sum(limit > neighbours for limit in side.seats)
        taken = min(tables, free_pairs // neighbours) if neighbours else tables
        seats, free_pairs = seats + taken, free_pairs - taken * neighbours
    return seats


def _unmet(tally: Tally, dinners: int, guests: _Guests, seats: int) -> int:
    """The meetings of `guests` that are left when the seats go to the visits that gain most."""
    wanted, gains = 0, Counter[int]()
    for one, alike in guests.items():
        wanted += sum(one.gains) * len(alike)
        for gain, count in Counter(one.gains[: open_dinners(tally, one, dinners)]).items():
            gains[gain] += count * len(alike)
    return wanted - _best(gains, seats)


def _best(gains: Counter[int], seats: int) -> int:
    total = 0
    for gain in sorted(gains, reverse=True):
        taken = min(seats, gains[gain])
        total, seats = total + gain * taken, seats - taken
    return total


def _present(tally: Tally, dinners: int, *groups: _Guests) -> Iterable[tuple[tuple[int, ...], int]]:
    """How many of each group can come, and at how many of the dinners left that is so."""
    everybody = tuple(sum(map(len, group.values())) for group in groups)
    thinned: dict[int, list[int]] = {}
    for n, group in enumerate(groups):
        for one, guests in group.items():
            for dinner in one.away:
                if dinner < dinners:
                    thinned.setdefault(dinner, list(everybody))[n] -= len(guests)
    times = Counter(map(tuple, thinned.values()))
    times[everybody] += dinners - tally.held - len(thinned)
    return times.items()


def _packed(people: int, seats: list[int]) -> Iterator[int]:
    for limit in sorted(seats, reverse=True):
        yield min(limit, people)
        people = max(0, people - limit)


def _largest(shortfalls: Iterable[Shortfall]) -> Shortfall:
    return max(shortfalls, key=lambda shortfall: shortfall.missed, default=Shortfall(0))
