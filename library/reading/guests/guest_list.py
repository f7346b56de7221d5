"""Guest lists: our own form, and the exports of ticketing sites, forms and address books."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Guest, Role
from bdp_sat.reading.formats.pages import read_pages
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.formats.vcards import is_vcard, vcard_page
from bdp_sat.reading.formats.workbooks.signatures import is_old_workbook
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.values import as_number, listing
from bdp_sat.system.files.streams import input_name
from bdp_sat.system.files.text import MAX_TYPED_BYTES

from .attendees import PageReader
from .choices import Choices
from .layout.columns import Column, Listing
from .layout.name_column import email_column, find_names
from .layout.selection import chosen_rows
from .layout.sheet_choice import choose_lists
from .names import Names
from .namesakes import Attendee, settle_namesakes
from .report import Report
from .roles import Roles
from .wishes import Wish, misheaded, read_wishes


class GuestList(NamedTuple):
    names: Names
    wishes: list[Wish]
    #: Who was left out, with a clause that says why.
    gone: dict[str, str]
    emails: dict[Guest, str]
    rows: dict[Attendee, Guest]

    def cells(self, title: str, key: str) -> dict[Guest, str]:
        """Each guest's cell in the column that this key names."""
        sheets = dict.fromkeys(attendee.sheet for attendee in self.rows)
        columns = {sheet: sheet.column(title, key) for sheet in sheets}
        if len({(one.sheet, one.row) for one in self.rows}) < len(self.rows):
            problem = f"the roles stand side by side, so {key} cannot tell whose a cell is"
            raise InputError(f"{next(iter(sheets)).page.name}: {problem}")
        return {
            guest: readable(columns[one.sheet].cells[one.row], f"the {title}", one.place)
            for one, guest in self.rows.items()
        }


def read_guests(
    path: str | Path, choices: Choices, inputs: Inputs, report: Report | None = None
) -> GuestList:
    source, data = input_name(path), inputs.read(path, MAX_TYPED_BYTES)
    is_cards = is_vcard(data)
    pages = [vcard_page(data, source, inputs)] if is_cards else read_pages(data, source, inputs)
    report = report or Report()
    lists = choose_lists(pages, source, choices, report)
    attendees, taken = _attendees(lists, choices, report)
    names = Names(choices.words, inputs)
    guests = {one: names.add(one.role, one.name, one.place) for one in attendees}
    wishes = list(read_wishes(guests, taken, report))
    if is_old_workbook(data) and any(as_number(one.name) is not None for one in attendees):
        report.remarks.append("some names are numbers, and their format is not read from XLS")
    for role, listed in names.of.items():
        if not listed and not (choices.one_role and role == "customer"):
            how = report.sentence()
            raise InputError(f"{source} lists no {choices.words.many(role)}{how and f'; {how}'}")
    if sentence := report.sentence():
        inputs.note(f"{source}: {sentence}")
    for sheet in lists:
        sheet.page.note_hidden_columns(inputs)
    gone = {
        name: f"they were left out of {source} ({reason})"
        for reason, left in report.left_out.items()
        for name in left
    }
    return GuestList(names, wishes, gone, _emails(guests, taken, report), guests)


def _attendees(
    lists: dict[Listing, Role | None], choices: Choices, report: Report
) -> tuple[list[Attendee], list[Column]]:
    """Those who get a seat, and the columns that gave their names and roles."""
    roles, attendees, taken = Roles(choices.words), list[Attendee](), list[Column]()
    failures = chosen_rows([*lists], choices.only)
    for (sheet, role), failed in zip(lists.items(), failures, strict=True):
        report.use(sheet, (), "name")
        reader = PageReader(_shown(sheet, failed, choices, report), role, roles, choices, report)
        attendees += reader.attendees()
        taken += reader.taken
        report.misheaded.update((str(column), None) for column in misheaded(sheet))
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


def _emails(
    guests: Mapping[Attendee, Guest], taken: Sequence[Column], report: Report
) -> dict[Guest, str]:
    emails: dict[Guest, str] = {}
    for sheet in dict.fromkeys(attendee.sheet for attendee in guests):
        if column := email_column([one for one in sheet.columns if one not in taken]):
            report.use(sheet, [column], "email")
            own = (
                (guest, column.cells[one.row])
                for one, guest in guests.items()
                if one.sheet is sheet
            )
            emails.update((guest, str(cell)) for guest, cell in own if "@" in cell)
    return emails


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
