"""The few lines that an organiser can judge a plan by. Each takes one pass over the seats."""

from bisect import bisect
from itertools import pairwise

from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.views.content.handout import Handout

from .words import count, listed

Line = tuple[str, str]  # a label, and what there is to say


def figures(handout: Handout) -> list[Line]:
    if not any(handout.dinners):
        return [("Meetings", _meetings(handout))]
    sizes = {len(one.suppliers) + len(one.customers) for one in handout.sittings()}
    breaks = "run of evenings off" if handout.off == "evening off" else handout.off
    return [
        ("Meetings", _meetings(handout)),
        ("Repeats", _repeats(handout)),
        ("Tables", f"the emptiest seats {min(sizes)}, and the fullest {max(sizes)}"),
        ("Table changes", _table_changes(handout)),
        (f"Longest {breaks} within a stay", _longest_break(handout)),
    ]


def missed_lines(handout: Handout, most_guests: int, most_names: int) -> list[Line]:
    """Whose meetings are missed, the worst off first, by the role that needs fewer lines."""
    if not handout.missed:
        return []
    names, missed = handout.names, handout.missed
    sides = (handout.suppliers, handout.customers)
    guests = min(([guest for guest in side if guest in missed] for side in sides), key=len)
    guests.sort(key=lambda guest: -len(missed[guest]))
    shown = guests if len(guests) <= most_guests + 1 else guests[:most_guests]
    lines = [
        (names[guest], "misses " + listed([names[other] for other in missed[guest]], most_names))
        for guest in shown
    ]
    if rest := guests[len(shown) :]:
        who = f"{len(rest)} more {handout.words.many(handout.role(rest[0]))}"
        meetings = count(sum(len(missed[guest]) for guest in rest), "meeting")
        lines.append((who, f"miss {meetings}; each guest's itinerary names them"))
    return lines


def _meetings(handout: Handout) -> str:
    requests, missed = handout.requests, len(handout.result.missed)
    pairs = len(handout.suppliers) * len(handout.customers)
    wanted = pairs - len(handout.excused) if requests is None else len(requests)
    kind = "" if requests is None else " requested"
    if not wanted:
        text = "none is needed"
    elif missed:
        share = 100 * (wanted - missed) // wanted
        text = f"{wanted - missed} of {wanted}{kind} ({share}%); {_worst_off(handout)}"
    else:
        text = f"{wanted} of {wanted}{kind}"
    if requests is not None:
        met = {(s, c) for one in handout.sittings() for s in one.suppliers for c in one.customers}
        if extra := len(met - requests):
            text += f"; {extra} more that nobody asked for"
    return text


def _worst_off(handout: Handout) -> str:
    supplier, customer = (
        max(len(handout.missed.get(guest, ())) for guest in side)
        for side in (handout.suppliers, handout.customers)
    )
    first, second = map(handout.words.one, BOTH_ROLES)
    return f"no {first} misses more than {supplier}, and no {second} more than {customer}"


def _repeats(handout: Handout) -> str:
    if not (repeats := handout.result.repeats):
        return "none"
    return f"{count(repeats, 'time')}, two {handout.words.many('supplier')} share a table again"


def _table_changes(handout: Handout) -> str:
    def changes(side: range) -> int:
        visits = handout.visits
        return sum(a.table != b.table for guest in side for a, b in pairwise(visits[guest]))

    suppliers, customers = map(handout.words.many, BOTH_ROLES)
    return (
        f"{changes(handout.suppliers)} for {suppliers}, "
        f"{changes(handout.customers)} for {customers}"
    )


def _longest_break(handout: Handout) -> str:
    """A stay runs from a guest's first dinner to their last. Absences in it do not count."""
    longest, whose = 0, 0
    for guest, visits in enumerate(handout.visits):
        away = sorted(handout.absences.get(guest, ()))
        for before, after in pairwise(sitting.dinner for sitting in visits):
            if after - before - 1 > longest:
                free = after - before - 1 - (bisect(away, after) - bisect(away, before))
                if free > longest:
                    longest, whose = free, guest
    return (
        f"{handout.words.count(longest, 'dinner')} ({handout.names[whose]})" if longest else "none"
    )
