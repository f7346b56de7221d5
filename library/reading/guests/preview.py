"""How a guest list is read, as data: for a form in which an organiser checks and corrects it."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.reading.inputs import Inputs

from .choices import Choices
from .guest_list import read_guests
from .layout.columns import Listing
from .report import Report, Use


@dataclass
class ColumnPreview:
    title: str
    #: Each different value, with the number of rows that hold it.
    values: dict[str, int]
    use: Use | None


@dataclass
class SheetPreview:
    #: None in a text file.
    title: str | None
    is_read: bool
    columns: list[ColumnPreview]


@dataclass
class GuestPreview:
    name: str
    role: str
    email: str
    #: Why they may not need their seat.
    doubt: str


@dataclass
class LeftOut:
    #: The name, or the line or row that has none.
    who: str
    reason: str


@dataclass
class GuestListPreview:
    sheets: list[SheetPreview] = field(default_factory=list)
    guests: list[GuestPreview] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: Why the list is refused. The sheets are then still there, if the file could be opened.
    error: str | None = None


def preview(path: str | Path, choices: Choices, inputs: Inputs) -> GuestListPreview:
    report, found = Report(), GuestListPreview(notes=inputs.notes)
    try:
        listed = read_guests(path, choices, inputs, report)
    except InputError as error:
        found.error = str(error)
    else:
        doubts = {name: doubt for doubt, names in report.unsure.items() for name in names}
        found.guests = [
            GuestPreview(
                one.name,
                "person" if choices.one_role else one.role,
                listed.emails.get(guest, ""),
                doubts.get(one.name, ""),
            )
            for one, guest in listed.rows.items()
        ]
    found.sheets = [_sheet(sheet, report) for sheet in report.sheets]
    found.left_out = [LeftOut(who, why) for why, some in report.left_out.items() for who in some]
    return found


def _sheet(sheet: Listing, report: Report) -> SheetPreview:
    uses = report.uses.get(sheet.page.title, {})
    columns = [
        ColumnPreview(one.title, dict(Counter(map(str, one.filled))), uses.get(one.title))
        for one in sheet.columns
    ]
    return SheetPreview(sheet.page.title, sheet.page.title in report.uses, columns)
