"""A plan as each guest lives it."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .handout import Handout, Sitting

#: Longer runs of evenings off become one line, or a large plan would be mostly those.
LONGEST_LISTED_BREAK = 12


class Break(NamedTuple):
    #: A dinner's number, or a range of them.
    when: int | str
    #: Such as "evening off" or "absent".
    what: str


def itinerary(handout: Handout, guest: int) -> Iterator[Sitting | Break]:
    last = 0
    for sitting in handout.visits[guest]:
        if sitting.dinner > last + 1:
            yield from _breaks(handout, guest, range(last + 1, sitting.dinner))
        yield sitting
        last = sitting.dinner
    yield from _breaks(handout, guest, range(last + 1, len(handout.dinners) + 1))


def companions(handout: Handout, guest: int) -> list[int]:
    """Who sits with the guest every time. Naming them once saves most of the paper."""
    first, *later = [sitting.guests for sitting in handout.visits[guest]] or [()]
    return sorted(set(first).intersection(*later) - {guest}) if later else []


def standing(handout: Handout, guest: int) -> str:
    """Such as "supplier, host of table 2"."""
    role = handout.words.one(handout.role(guest))
    if (table := handout.hosts.get(guest)) is None:
        return role
    return f"{role}, host of {handout.table_name(table) or f'table {table}'}"


def _breaks(handout: Handout, guest: int, dinners: range) -> Iterator[Break]:
    away = sorted(dinner for dinner in handout.absences.get(guest, ()) if dinner in dinners)
    for before, after in pairwise([dinners.start - 1, *away, dinners.stop]):
        free = range(before + 1, after)
        if len(free) > LONGEST_LISTED_BREAK:
            yield Break(f"{free[0]}-{free[-1]}", handout.off)
        else:
            yield from (Break(dinner, handout.off) for dinner in free)
        if after in dinners:
            yield Break(after, "absent")
