"""Rows with the same name: different people, or one person who registered twice."""

from collections.abc import Sequence
from dataclasses import dataclass

from bdp_sat.problem.guests import Role
from bdp_sat.reading.values import Unreadable, name_key

from .attendance import is_status
from .layout.columns import Column, Listing
from .layout.headers import (
    DETAIL_HEADER,
    NOTES_HEADER,
    OTHER_MATTER,
    is_company_header,
    name_header,
)
from .layout.name_column import looks_like_names


@dataclass(eq=False)
class Attendee:
    sheet: Listing
    row: int
    role: Role
    name: str

    @property
    def place(self) -> str:
        return self.sheet.place(self.row)

    def cell(self, title: str) -> str:
        cell = next((one.cells[self.row] for one in self.sheet.columns if one.title == title), "")
        return "" if isinstance(cell, Unreadable) else name_key(cell)


def settle_namesakes(
    attendees: list[Attendee], taken: Sequence[Column]
) -> tuple[list[Attendee], list[Attendee], list[Attendee]]:
    """All who stay, those among them who were renamed, and the earlier of double registrations.

    Namesakes whom no column tells apart stay as they are, to be refused.
    """
    groups: dict[str, list[Attendee]] = {}
    for attendee in attendees:
        groups.setdefault(name_key(attendee.name).casefold(), []).append(attendee)
    if not (alike := [group for name, group in groups.items() if name and len(group) > 1]):
        return attendees, [], []
    sheets = dict.fromkeys(attendee.sheet for attendee in attendees)
    firms, emails, details = _marks([c for one in sheets for c in one.columns if c not in taken])
    renamed, doubles = [], set[Attendee]()
    for group in alike:
        latest = {_identity(one, firms, emails, details): one for one in group}.values()
        doubles.update(set(group).difference(latest))
        if len({name_key(one.name) for one in latest}) == len(latest):
            continue  # their capitals tell them apart
        for title in (*firms, *details, *emails):
            if len({one.cell(title).casefold() for one in latest}) == len(latest):
                for one in (one for one in latest if one.cell(title)):
                    one.name = f"{one.name} ({one.cell(title)})"
                    renamed.append(one)
                break
    staying = [attendee for attendee in attendees if attendee not in doubles]
    return staying, renamed, [attendee for attendee in attendees if attendee in doubles]


def _marks(columns: Sequence[Column]) -> tuple[list[str], list[str], list[str]]:
    """The titles of the columns that can tell people apart. A time or a diet cannot."""
    firms, emails, details = [], [], []
    for column in columns:
        if (header := name_header(column.title)) and not header.vague:
            firms.append((header.part != "company", column.title))
        elif 2 * sum("@" in cell for cell in column.filled) > len(column.filled):
            emails.append(column.title)
        elif DETAIL_HEADER.search(column.phrase) or _is_personal(column):
            details.append(column.title)
    return [title for _, title in sorted(firms)], emails, details


def _is_personal(column: Column) -> bool:
    if any(one.search(column.phrase) for one in (NOTES_HEADER, OTHER_MATTER)) or is_status(column):
        return False
    return looks_like_names(column) and 2 * len(column.values) > len(column.cells)


def _identity(
    attendee: Attendee, firms: list[str], emails: list[str], details: list[str]
) -> object:
    """Equal for two rows of one person: the same address, or the same company and details."""

    def cells(titles: list[str]) -> list[str]:
        return [attendee.cell(title).casefold() for title in titles]

    if any("@" in address for address in cells(emails)):
        return attendee.role, *cells(emails), *cells(firms)
    if any(cells([title for title in firms if is_company_header(title)])):
        return attendee.role, name_key(attendee.name), *cells(firms), *cells(details)
    return attendee
