"""The cells of a guest list that add to the conditions."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from bdp_sat.problem.guests import Guest
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.values import Moment, as_key, as_phrase, listing, quoted
from bdp_sat.reading.vocabulary.answers import is_no, is_nothing, is_yes

from .layout.columns import Column, Listing
from .layout.headers import CONDITION_HEADER
from .namesakes import Attendee
from .report import Report

#: Answers to `Party?` that are no label, however many give them.
_NO_LABEL = re.compile(
    r"alone|solo|sola|single|(?:just |only )?(?:me|myself)|by myself|on my own|no (?:party|table)"
    r"|allein\w?|seule?|alleen|maybe|perhaps|not sure|unsure|unknown|vielleicht|peut etre"
    r"|yes (?:please|thanks)|ja (?:bitte|gerne?)"
)


class Wish(NamedTuple):
    """A filled cell in the column `absent`, `party` or `table`."""

    guest: Guest
    column: str
    text: str
    place: str


def read_wishes(
    guests: Mapping[Attendee, Guest], taken: Sequence[Column], report: Report
) -> Iterator[Wish]:
    """`taken` are the columns that gave names and roles."""
    names = {attendee.name for attendee in guests}
    sheets = dict.fromkeys(attendee.sheet for attendee in guests)
    said = {one: _values(one, names, report) for sheet in sheets for one in sheet.conditions}
    for attendee, guest in guests.items():
        for column in attendee.sheet.conditions:
            key, cell = as_key(column.title), column.cells[attendee.row]
            if cell not in said[column]:
                continue
            if column in taken:
                report.unread[str(column)] = None
                continue
            report.conditions[str(column)] = None
            report.use(attendee.sheet, [column], "condition")
            if not (key == "absent" and isinstance(cell, Moment)):
                readable(cell, f"the {key}", attendee.place)
            yield Wish(guest, key, cell, attendee.place)


def misheaded(sheet: Listing) -> Iterator[Column]:
    """Columns that look as if they held conditions, under a header that gives none."""
    for column in sheet.columns:
        is_alike = CONDITION_HEADER.search(column.phrase) and column not in sheet.conditions
        if is_alike and not all(map(is_nothing, column.values)):
            yield column


def _is_an_answer(cell: str) -> bool:
    return is_yes(cell) or is_no(cell) or cell == "?" or bool(_NO_LABEL.fullmatch(as_phrase(cell)))


def _values(column: Column, names: set[str], report: Report) -> set[str]:
    """Those that say something. A yes names no party and no table."""
    key = as_key(column.title)
    values = [cell for cell in column.values if cell in names or not is_nothing(cell)]
    if key == "absent":  # a yes does not say when, and is refused with the other bad values
        return {cell for cell in values if cell.casefold() != "n"}
    answers = [cell for cell in values if cell not in names and _is_an_answer(cell)]

    def is_a_label(cell: str) -> bool:
        return len(cell) == 1 and cell.isalnum() and (key, cell) != ("party", "0")

    # Among other labels, `X`, `N` and `1` are labels too. So is a lone `1`.
    if len(answers) < len(values) or column.values == ["1"] or (key, answers) == ("table", ["1"]):
        answers = [cell for cell in answers if not is_a_label(cell)]
    if answers:
        shown = listing(f"{quoted(cell)} ({column.cells.count(cell)})" for cell in answers)
        report.remarks.append(f"under {column}, a yes or no names no {key}: {shown}")
    return set(values) - set(answers)
