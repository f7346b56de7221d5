"""The lines that name guests: who goes short, who misses whom, and who must move."""

from collections.abc import Iterable

from bdp_sat.problem.guests import Guest
from bdp_sat.views.content.attendance import is_full_house, unseated
from bdp_sat.views.content.overview import Overview

from .figures import Line
from .words import count, listed


def shortfall_lines(overview: Overview) -> list[Line]:
    """Every guest with no seat, and every guest and table with fewer than were asked for."""
    result, words = overview.result, overview.words
    short = {overview.number(*one.guest): one for one in result.shortfalls if one.guest}
    lines = []
    without = [overview.number(*guest) for guest in unseated(result)]
    for guest in without:
        asked = f", and is to have {short.pop(guest).least}" if guest in short else ""
        lines.append((overview.names[guest], f"has no seat{asked or _excuse(overview, guest)}"))
    lines += [
        (overview.names[guest], f"sits at {words.count(one.has, 'dinner')}, not {one.least}")
        for guest, one in short.items()
    ]
    for (dinner, table), one in ((one.place, one) for one in result.shortfalls if one.place):
        where = f"{overview.table_title(table)} ({overview.dinner_names.name(dinner)})"
        lines.append((where, f"seats {count(one.has, 'guest')}, not {one.least}"))
    return lines


def _excuse(overview: Overview, guest: int) -> str:
    if overview.dinners and len(overview.absences.get(guest, ())) == len(overview.dinners):
        return ", being absent throughout"
    return "" if guest in overview.missed else ", having nobody to meet"


def missed_lines(overview: Overview, most_guests: int, most_names: int) -> list[Line]:
    """Whose meetings are missed, the worst off first, by the role that needs fewer lines."""
    if not overview.missed or is_full_house(overview.result):
        return []
    names, missed = overview.names, overview.missed
    guests = min(([guest for guest in side if guest in missed] for side in overview.sides), key=len)
    weights, last = dict(overview.instance.conditions.weights), overview.sides[-1].start

    def weight(one: int, other: int) -> int:
        return weights.get((min(one, other), max(one, other) - last), 1)

    def line(guest: int) -> Line:
        others = sorted(missed[guest], key=lambda other: -weight(guest, other))
        marks = (f" (weight {w})" * (w > 1) for w in (weight(guest, other) for other in others))
        whom = [names[other] + mark for other, mark in zip(others, marks, strict=True)]
        return names[guest], f"misses {listed(whom, most_names)}"

    if weights:
        guests.sort(key=lambda guest: -sum(weight(guest, other) for other in missed[guest]))
    else:
        guests.sort(key=lambda guest: -missed.counts[guest])
    shown = guests if len(guests) <= most_guests + 1 else guests[:most_guests]
    lines = list(map(line, shown))
    if rest := guests[len(shown) :]:
        who = f"{len(rest)} more {overview.words.many(overview.role(rest[0]))}"
        meetings = count(sum(missed.counts[guest] for guest in rest), "meeting")
        what = "miss some too" if len(overview.sides) == 1 else f"miss {meetings}"
        lines.append((who, f"{what}; each guest's itinerary names them"))
    return lines


def change_lines(overview: Overview) -> list[Line]:
    """What a replan changes for the guests of the plan before it."""
    if (changes := overview.result.changes) is None:
        return []

    def names(guests: Iterable[Guest]) -> str:
        return listed([overview.names[overview.number(*guest)] for guest in guests])

    lines = [
        ("Must move", names(changes.changed) or "nobody"),
        ("New slips", names(changes.new)),
        ("Out-of-date slips (same seats)", names(changes.outdated)),
    ]
    return [line for line in lines if line[1]]
