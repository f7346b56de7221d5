"""The few lines that an organiser can judge a plan by. Each takes one pass over the seats."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise, product

from bdp_sat.problem.checker.goals import breaks_by_guest
from bdp_sat.views.content.attendance import is_full_house
from bdp_sat.views.content.overview import Overview, wanted_meetings

from .words import count

Line = tuple[str, str]  # a label, and what there is to say


def figures(overview: Overview) -> list[Line]:
    lines = [("Meetings", _meetings(overview)), *_weights(overview)]
    if not any(overview.dinners):
        return lines
    sizes = {len(one.suppliers) + len(one.customers) for one in overview.sittings()}
    gap = "run of evenings off" if overview.off == "evening off" else "break"
    return [
        *lines,
        ("Repeats", _repeats(overview)),
        ("Tables", f"the emptiest seats {min(sizes)}, and the fullest {max(sizes)}"),
        ("Table changes", _table_changes(overview)),
        *_breaks(overview),
        (f"Longest {gap} within a stay", _longest_break(overview)),
        *_days(overview),
    ]


def _meetings(overview: Overview) -> str:
    requests, missed = overview.requests, len(overview.result.missed)
    wanted = wanted_meetings(overview.instance)
    kind = "" if requests is None else " requested"
    if not wanted:
        text = "none is needed"
    elif is_full_house(overview.result):
        text = f"{wanted - missed} of {wanted} possible; {_each_meets(overview)}"
    elif missed:
        share = 100 * (wanted - missed) // wanted
        text = f"{wanted - missed} of {wanted}{kind} ({share}%); {_worst_off(overview)}"
    else:
        text = f"{wanted} of {wanted}{kind}"
    if requests is not None and (extra := len(_met(overview) - requests)):
        text += f"; {extra} more that nobody asked for"
    return text


def _met(overview: Overview) -> set[tuple[int, int]]:
    if len(overview.sides) == 1:
        return {pair for one in overview.sittings() for pair in combinations(sorted(one.guests), 2)}
    return {pair for one in overview.sittings() for pair in product(one.suppliers, one.customers)}


def _each_meets(overview: Overview) -> str:
    """Such as "each student meets 6 mentors", for each role."""
    clauses = []
    for index, (side, role) in enumerate(zip(overview.sides, overview.roles, strict=True)):
        other = len(overview.sides) - 1 - index
        company = ((overview.by_side(one)[other] for one in overview.visits[g]) for g in side)
        met = [len(set().union(*own) - {guest}) for guest, own in zip(side, company, strict=True)]
        most = overview.words.count(max(met), overview.roles[other])
        least = f"{min(met)} to " * (min(met) < max(met))
        clauses.append(f"each {overview.words.one(role)} meets {least}{most}")
    return ", and ".join(clauses)


def _worst_off(overview: Overview) -> str:
    (first, most), *second = (
        (overview.words.one(role), max(overview.missed.counts[guest] for guest in side))
        for side, role in zip(overview.sides, overview.roles, strict=True)
    )
    rest = "".join(f", and no {role} more than {number}" for role, number in second)
    return f"no {first} misses more than {most}{rest}"


def _weights(overview: Overview) -> Iterator[Line]:
    conditions = overview.instance.conditions
    if weights := dict(conditions.weights):
        wanted = Counter(weights.get(pair, 1) for pair in conditions.requests or ())
        lost = Counter(weights.get(pair, 1) for pair in overview.result.missed)
        kept = (
            f"{number - lost[weight]} of {number} of weight {weight}"
            for weight, number in sorted(wanted.items(), reverse=True)
        )
        yield "Kept", "; ".join(kept)


def _repeats(overview: Overview) -> str:
    if not (repeats := overview.result.repeats):
        return "none"
    again = "who have met before share a table" if overview.acquainted else "share a table again"
    return f"{count(repeats, 'time')}, two {overview.words.many('supplier')} {again}"


def _table_changes(overview: Overview) -> str:
    def changes(side: range) -> int:
        visits = overview.visits
        return sum(a.table != b.table for guest in side for a, b in pairwise(visits[guest]))

    if len(overview.sides) == 1:
        return str(changes(overview.guests))
    sides = zip(overview.sides, overview.roles, strict=True)
    return ", ".join(f"{changes(side)} for {overview.words.many(role)}" for side, role in sides)


def _breaks(overview: Overview) -> Iterator[Line]:
    result = overview.result
    if result.breaks:
        most = max(breaks_by_guest(result.instance, result.schedule or []).values())
        yield "Breaks", f"{result.breaks} in all, and no guest has more than {most}"
    elif result.breaks is not None:
        yield "Breaks", "none"


def _days(overview: Overview) -> Iterator[Line]:
    if overview.timetable and (days := overview.timetable.days)[-1]:
        guests = Counter(len({days[one.dinner - 1] for one in own}) for own in overview.visits)
        stays = (f"{count(guests[n], 'guest')} on {count(n, 'day')}" for n in sorted(guests) if n)
        yield "Days", "; ".join(stays)


def _longest_break(overview: Overview) -> str:
    """A stay runs from a guest's first dinner to their last. Absences and nights do not count."""
    days = overview.timetable.days if overview.timetable else [0] * len(overview.dinners)
    longest, whose = 0, 0
    for guest, visits in enumerate(overview.visits):
        away = sorted(overview.absences.get(guest, ()))
        for before, after in pairwise(sitting.dinner for sitting in visits):
            if after - before - 1 > longest and days[before - 1] == days[after - 1]:
                free = after - before - 1 - (bisect(away, after) - bisect(away, before))
                if free > longest:
                    longest, whose = free, guest
    dinners = overview.words.count(longest, "dinner")
    return f"{dinners} ({overview.names[whose]})" if longest else "none"
