"""A plan as each guest lives it."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from .handout import Handout, Sitting

ABSENT = "absent"


class Gap(NamedTuple):
    """Dinners in a row, on one day, at which a guest has no seat."""

    dinners: range
    #: Such as "free" or "absent".
    why: str


def itinerary(handout: Handout, guest: int) -> Iterator[Sitting | Gap]:
    last = 0
    for sitting in handout.visits[guest]:
        if sitting.dinner > last + 1:
            yield from _gaps(handout, guest, range(last + 1, sitting.dinner))
        yield sitting
        last = sitting.dinner
    yield from _gaps(handout, guest, range(last + 1, len(handout.dinners) + 1))


def company(handout: Handout, guest: int, sitting: Sitting) -> tuple[list[int], list[int]]:
    """Whom the guest meets there, and who else of their own role is at the table."""
    sides = [[other for other in side if other != guest] for side in handout.by_side(sitting)]
    if len(sides) == 1:
        return sides[0], []
    return (sides[1], sides[0]) if guest in handout.sides[0] else (sides[0], sides[1])


def company_sentence(handout: Handout, guest: int, sitting: Sitting) -> str:
    """Such as "meets Ada (host), with Wen; Xia"."""
    if handout.is_bare:
        others = "; ".join(handout.names[other] for other in sitting.guests if other != guest)
        return f"with {others}"
    met, beside = ("; ".join(map(handout.marked, one)) for one in company(handout, guest, sitting))
    return ", ".join(filter(None, [met and f"meets {met}", beside and f"with {beside}"])) or "alone"


def companions(handout: Handout, guest: int) -> list[int]:
    """Who of their own role sits with the guest every time. Naming them once saves paper."""
    if len(handout.sides) == 1:  # they are the very people whom the guest meets
        return []
    side = guest not in handout.sides[0]
    first, *later = [handout.by_side(sitting)[side] for sitting in handout.visits[guest]] or [()]
    return sorted(set(first).intersection(*later) - {guest}) if later else []


def standing(handout: Handout, guest: int) -> str:
    """Such as "supplier, host of table 2". Where there is one role, it goes without saying."""
    role = handout.words.one(handout.role(guest)) * (len(handout.sides) > 1)
    table = handout.hosts.get(guest)
    host = f"host of {handout.table_in_sentence(table)}" if table else ""
    return ", ".join(filter(None, [role, host]))


def itinerary_rows(handout: Handout, guest: int) -> Iterator[tuple[str, str]]:
    """When and what, in words."""
    names = handout.dinner_names
    for item in itinerary(handout, guest):
        if isinstance(item, Gap):
            yield names.run(item.dinners), item.why
        else:
            table = handout.table_in_sentence(item.table)
            yield names.name(item.dinner), f"{table}, {company_sentence(handout, guest, item)}"


def shortest_fold(handout: Handout) -> int:
    """So many dinners in a row without a seat become one line."""
    return 13 if handout.is_bare else 2


def _gaps(handout: Handout, guest: int, dinners: range) -> Iterator[Gap]:
    away, day = handout.absences.get(guest, ()), handout.dinner_names.day
    for (is_away, _), alike in groupby(dinners, lambda dinner: (dinner in away, day(dinner))):
        run, why = list(alike), ABSENT if is_away else handout.off
        if len(run) >= shortest_fold(handout):
            yield Gap(range(run[0], run[-1] + 1), why)
        else:
            yield from (Gap(range(dinner, dinner + 1), why) for dinner in run)
