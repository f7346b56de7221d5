"""Guest lists: our own form, and the exports of ticketing sites, forms and address books."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Guest, Role
from bdp_sat.reading.formats.pages import read_pages
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.formats.vcards import is_vcard, vcard_page
from bdp_sat.reading.formats.workbooks.sheets import is_old_workbook
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.instance.choices import Choices
from bdp_sat.reading.values import as_key, as_number, listing
from bdp_sat.system.files.streams import input_name
from bdp_sat.system.files.text import MAX_TYPED_BYTES

from .attendees import PageReader
from .layout.columns import Column, Listing
from .layout.headers import CONDITION_HEADER
from .layout.name_column import find_names
from .layout.selection import chosen_rows
from .layout.sheet_choice import choose_lists
from .names import Names
from .namesakes import Attendee, settle_namesakes
from .report import Report
from .roles import Roles

_NOTHING = ("", "-", "–", "—", "no", "none", "n/a", "false", "unassigned", "tbc", "tbd")


class Wish(NamedTuple):
    """A filled cell in the column `absent`, `party` or `table`."""

    guest: Guest
    column: str
    text: str
    place: str


class GuestList(NamedTuple):
    names: Names
    wishes: list[Wish]
    #: Who was left out, with a clause that says why.
    gone: dict[str, str]


def read_guests(path: str | Path, choices: Choices, inputs: Inputs) -> GuestList:
    source, data = input_name(path), inputs.read(path, MAX_TYPED_BYTES)
    is_cards = is_vcard(data)
    pages = [vcard_page(data, source, inputs)] if is_cards else read_pages(data, source, inputs)
    report = Report()
    attendees, taken = _attendees(choose_lists(pages, source, choices, report), choices, report)
    names, wishes = Names(choices.words, inputs), list[Wish]()
    for attendee in attendees:
        guest = names.add(attendee.role, attendee.name, attendee.place)
        wishes += _wishes(attendee, guest, taken, report)
    if is_old_workbook(data) and any(as_number(one.name) is not None for one in attendees):
        report.remarks.append("some names are numbers, and their format is not read from XLS")
    for role, listed in names.of.items():
        if not listed:
            how = report.sentence()
            raise InputError(f"{source} lists no {choices.words.many(role)}{how and f'; {how}'}")
    if sentence := report.sentence():
        inputs.note(f"{source}: {sentence}")
    gone = {
        name: f"they were left out of {source} ({reason})"
        for reason, left in report.left_out.items()
        for name in left
    }
    return GuestList(names, wishes, gone)


def _attendees(
    lists: dict[Listing, Role | None], choices: Choices, report: Report
) -> tuple[list[Attendee], list[Column]]:
    """Those who get a seat, and the columns that gave their names and roles."""
    roles, attendees, taken = Roles(choices.words), list[Attendee](), list[Column]()
    failures = chosen_rows([*lists], choices.only)
    for (sheet, role), failed in zip(lists.items(), failures, strict=True):
        reader = PageReader(_shown(sheet, failed, choices, report), role, roles, choices, report)
        attendees += reader.attendees()
        taken += reader.taken
        report.misheaded.update((str(column), None) for column in _misheaded(sheet))
    left_out = {name for names in report.left_out.values() for name in names}
    if kept := [attendee.name for attendee in attendees if attendee.name in left_out]:
        report.remarks.append(f"seated all the same, from another row: {listing(kept, 30)}")
    attendees, renamed, doubles = settle_namesakes(attendees, taken)
    if renamed:
        apart = listing((attendee.name for attendee in renamed), 30)
        report.remarks.append(f"namesakes are told apart as {apart}")
    if doubles:
        twice = listing((attendee.name for attendee in doubles), 30)
        report.remarks.append(f"seated once, as the email or company is the same: {twice}")
    return attendees, taken


def _misheaded(sheet: Listing) -> Iterator[Column]:
    for column in sheet.columns:
        is_alike = CONDITION_HEADER.search(column.phrase) and column not in sheet.conditions
        if is_alike and any(cell.casefold() not in _NOTHING for cell in column.values):
            yield column


def _shown(sheet: Listing, failed: list[str], choices: Choices, report: Report) -> Listing:
    """Without the rows that the sheet hides, and those that `--only` does not ask for."""
    hidden = ["a hidden row" * (number in sheet.page.hidden_rows) for number, _ in sheet.records]
    reasons = [one or other for one, other in zip(hidden, failed, strict=True)]
    if not any(reasons):
        return sheet
    try:
        names = find_names(sheet, choices.name_column, []).names
    except InputError:  # the rows that stay will settle it, or raise it
        names = [""] * len(reasons)
    for row, reason in enumerate(reasons):
        if reason:
            report.leave_out(names[row] or sheet.place(row).rpartition(", ")[2], reason)
    return sheet.only(row for row, reason in enumerate(reasons) if not reason)


def _wishes(
    attendee: Attendee, guest: Guest, taken: Sequence[Column], report: Report
) -> Iterator[Wish]:
    for column in attendee.sheet.conditions:
        key, cell = as_key(column.title), column.cells[attendee.row]
        if cell.casefold() in _NOTHING:
            continue
        if column in taken:
            report.unread[str(column)] = None
        else:
            report.conditions[str(column)] = None
            yield Wish(guest, key, readable(cell, f"the {key}", attendee.place), attendee.place)
