"""The sheet for a mail merge: a row for each guest, with nothing that they may not read."""

from collections.abc import Iterator, Sequence

from bdp_sat.problem.result import Result
from bdp_sat.views.content.handout import Handout
from bdp_sat.views.content.itineraries import itinerary_rows, standing
from bdp_sat.views.personal.file_names import file_stems

#: A longer plan is no letter, and would swell the workbook.
_MOST_SEATS_IN_A_CELL, _LONGEST_PLAN = 40, 8_000


def mail_merge_rows(result: Result, guests: Sequence[int]) -> Iterator[list[str]]:
    """The header comes first, where a word processor looks for the names of its fields."""
    handout, instance = Handout(result), result.instance
    stems, everybody = file_stems(handout), instance.guests
    has_days = bool(handout.timetable and handout.timetable.has_days)
    slips = _slips(result, handout)
    optional = ["Calendar"] * has_days + ["Slip"] * bool(slips)
    yield ["Name", "Email", "Role", "Plan", "Page", *optional]
    for guest in guests:
        calendar = f"{stems[guest]}.ics" * handout.has_entries(guest)
        yield [
            handout.names[guest],
            instance.emails.get(everybody[guest], ""),
            standing(handout, guest),
            _plan(handout, guest),
            f"{stems[guest]}.html",
            *[calendar] * has_days,
            *slips[guest : guest + 1],
        ]


def _plan(handout: Handout, guest: int) -> str:
    if len(handout.visits[guest]) <= _MOST_SEATS_IN_A_CELL:
        plan = "\n".join(f"{when}: {what}" for when, what in itinerary_rows(handout, guest))
        if len(plan) <= _LONGEST_PLAN:
            return plan
    return "See your page."


def _slips(result: Result, handout: Handout) -> list[str]:
    """After a replan, how each guest's slip stands to the one that they have."""
    if (changes := result.changes) is None:
        return []
    slips = ["same"] * len(handout.guests)
    kinds = {"moved": changes.changed, "new": changes.new, "out of date": changes.outdated}
    for kind, guests in kinds.items():
        for guest in guests:
            slips[handout.number(*guest)] = kind
    return slips
