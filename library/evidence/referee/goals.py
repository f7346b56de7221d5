"""The counts of docs/theory/event-bounds.md for the unmet seats, and for the breaks."""

from collections import defaultdict
from collections.abc import Callable
from itertools import accumulate

from bdp_sat.problem.conditions.dinner_sets import NO_DINNERS, DinnerSet

from .capacity import Capacity, over_dinners, size
from .event import Event, bits


class Unmet:
    def __init__(self, event: Event, dinners: int) -> None:
        self._event, self._left = event, range(event.held + 1, dinners + 1)
        self._certain = sum(
            max(seats.least - len(guests), 0)
            for _, table, guests in event.held_tables
            if guests and (seats := event.instance.conditions.seats_at(table))
        )
        self._due, self._always = dict[int, int](), list[int]()
        for guest, times in event.attend.items():
            absent = event.own_absences.get(guest, NO_DINNERS).within(1, dinners + 1)
            least = dinners - size(absent) if times == "all" else times.least
            least = max(least - event.held_seats[guest], 0)
            free = size(DinnerSet(self._left) - event.away[guest])
            due = int(min(least, free, event.visits_left[guest])) if event.tables[guest] else 0
            self._certain += least - due
            if due:
                self._due[guest] = due
            if due and due == free:
                self._always.append(guest)

    def attendance(self) -> int:
        return self._certain

    def chairs(self) -> int:
        event = self._event
        by_role = sum(
            self._unseated([g for g in role if g in self._due], sum(t[n] for t in event.limits))
            for n, role in enumerate(event.roles)
        )
        return self._certain + max(by_role, self._unseated([*self._due], sum(event.chairs)))

    def sizes(self) -> int:
        event = self._event
        chairs = [0, *accumulate(sorted(event.chairs, reverse=True))]
        wanted = [0, *accumulate(sorted(event.least))]

        def unmet(due: int, present: int) -> int:
            both = zip(chairs, wanted, strict=True)
            return min(max(due - most, 0) + max(least - present, 0) for most, least in both)

        return self._certain + over_dinners(event, self._left, unmet, self._always, event.guests)

    def _unseated(self, guests: list[int], seats: int) -> int:
        offered = over_dinners(self._event, self._left, lambda n: min(n, seats), guests)
        return max(sum(self._due[guest] for guest in guests) - offered, 0)


UNMET_COUNTS: dict[str, Callable[[Unmet], int]] = {
    "attendance": Unmet.attendance,
    "chairs": Unmet.chairs,
    "sizes": Unmet.sizes,
}


def gaps(capacity: Capacity, wanted: list[int]) -> int:
    """The breaks of any plan in which all the capacity's needs are met."""
    event, left, breaks = capacity.event, DinnerSet(capacity.left), 0
    busy, windows = defaultdict(set), defaultdict(list)
    for dinner, _, guests in event.held_tables:
        for guest in guests:
            if wanted[guest] & bits(guests):
                busy[guest].add(dinner)
    for (one, other), dates in event.dates.items():
        window = (dates & left) - event.away[one] - event.away[other]
        for guest in (one, other) if window and capacity.needs[one] >> other & 1 else ():
            windows[guest].append(window)
    for guest in event.guests:
        runs = sum(dinner - 1 not in busy[guest] for dinner in busy[guest])
        if capacity.needs[guest]:
            stays = (left - event.away[guest]).runs
            runs += _fewest_stays(stays, len(capacity.gains(guest)), windows[guest])
            if event.held in busy[guest] and event.held + 1 not in event.away[guest]:
                runs -= 1
        breaks += max(runs - 1, 0)
    return breaks


def _fewest_stays(stays: list[range], visits: int, windows: list[DinnerSet]) -> int:
    for_visits = for_windows = 0
    for length in sorted((stay.stop - stay.start for stay in stays), reverse=True):
        for_visits, visits = for_visits + (visits > 0), visits - length
    for stay in stays:
        if any(window.last < stay.stop for window in windows):
            for_windows += 1
            windows = [window for window in windows if window.runs[0].start >= stay.stop]
    return max(for_visits, for_windows)
