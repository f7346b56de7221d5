"""How good a valid schedule is, goal by goal. docs/reference/events.md defines them."""

from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from bdp_sat.problem.conditions.dinner_sets import NO_DINNERS
from bdp_sat.problem.conditions.values import Pair
from bdp_sat.problem.guests import Guest
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule

from .conditions import count_repeats
from .meetings import attendance_of, meetings_at, must_meet, never_met
from .violations import Place, seated_guests


class Score(NamedTuple):
    """The goals in their order, so the lower score is the better plan. One not asked for is 0."""

    #: Where their number is fixed, that number.
    dinners: int
    unmet: int
    missed_weight: int
    changed: int
    breaks: int
    repeats: int
    #: The most missed meetings of one guest, added over the roles.
    worst_off: int


class Shortfall(NamedTuple):
    """A guest, or else a used table, that has fewer seats than its lower number."""

    guest: Guest | None
    #: The dinner and the table, both from 1.
    place: Place | None
    has: int
    least: int

    @property
    def short(self) -> int:
        return self.least - self.has

    def to_document(self, instance: Instance) -> dict[str, Any]:
        which: dict[str, Any] = dict(zip(("dinner", "table"), self.place or (), strict=False))
        if self.guest:
            which["guest"] = instance.references.of_guest(self.guest)
        return {**which, "has": self.has, "least": self.least}


def score(instance: Instance, schedule: Schedule, dinners: int | None = None) -> Score:
    """`dinners` is their fixed number. Without it, only complete schedules compare."""
    missed = list(never_met(instance, schedule))
    sides = list(zip(*missed, strict=True))
    if instance.one_role and sides:
        sides = [sides[0] + sides[1]]
    return Score(
        dinners=len(schedule) if dinners is None else dinners,
        unmet=sum(one.short for one in shortfalls(instance, schedule, dinners)),
        missed_weight=weight_of(instance, missed),
        changed=len(instance.previous.changes(schedule).changed) if instance.previous else 0,
        breaks=count_breaks(instance, schedule) if instance.conditions.minimize else 0,
        repeats=0 if instance.is_plain else count_repeats(instance, schedule),
        worst_off=sum(max(Counter(side).values()) for side in sides),
    )


def weight_of(instance: Instance, pairs: Iterable[Pair]) -> int:
    weights = dict(instance.conditions.weights)
    return sum(weights.get(pair, 1) for pair in pairs)


def shortfalls(instance: Instance, schedule: Schedule, dinners: int | None) -> list[Shortfall]:
    """The guests, and then the tables. `all` is out of `dinners`, or of the schedule's."""
    conditions = instance.conditions
    if not conditions.has_lower_numbers:
        return []
    dinners = len(schedule) if dinners is None else dinners
    tables, absent = seated_guests(instance, schedule), dict(conditions.absent)
    visits = Counter(guest for _, guests in tables for guest in guests)
    found = []
    for guest, times in attendance_of(instance).items():
        present = dinners - len(absent.get(guest, NO_DINNERS).within(1, dinners + 1))
        least = present if times == "all" else times.least
        found.append(Shortfall(guest, None, visits[guest], least))
    for place, guests in tables:
        if seats := conditions.seats_at(place[1] - 1):
            found.append(Shortfall(None, place, len(guests), seats.least))
    return [one for one in found if one.short > 0]


def breaks_by_guest(instance: Instance, schedule: Schedule) -> dict[Guest, int]:
    """For each guest with a wanted meeting, the runs of dinners without one between two with."""
    wanted = must_meet(instance)
    busy: dict[Guest, set[int]] = {}
    for (dinner, _), pair in meetings_at(instance, schedule):
        if wanted(*pair):
            for guest in instance.pair(*pair):
                busy.setdefault(guest, set()).add(dinner)
    return {guest: sum(one - 1 not in own for one in own) - 1 for guest, own in busy.items()}


def count_breaks(instance: Instance, schedule: Schedule) -> int:
    return sum(breaks_by_guest(instance, schedule).values())
