"""Row by row: who gets a seat, and why the others do not."""

import re
from collections.abc import Iterator, Sequence

from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.values import Covered, as_phrase, quoted
from bdp_sat.reading.vocabulary.answers import is_not_coming
from bdp_sat.system.processes.command_lines import shell_word

from .attendance import Attendance
from .choices import Choices
from .layout.columns import Column, Listing
from .layout.headers import LABEL_HEADER, is_company_header, is_total
from .layout.name_column import NameSource, spare_names
from .layout.role_column import (
    role_of,
)
from .namesakes import Attendee
from .report import Report
from .roles import Roles
from .staff import is_staff

TOTAL = re.compile(r"(?:grand |sub ?)?totals?\b.*|\d+ (?:rows|records|attendees|guests)")
_RULE = re.compile(r"[-–—=_*`.?]+")  # a line across a list of bare names
_REMARK = re.compile(r"[(\[]| [-–] ")


class RowReader:
    def __init__(self, sheet: Listing, roles: Roles, choices: Choices, report: Report) -> None:
        self._sheet, self._roles, self._choices, self._report = sheet, roles, choices, report
        self._decided = [sheet.column(title, "--only") for title in choices.only]

    def attendees(
        self, names: NameSource, column: Column, taken: Sequence[Column], strict: bool
    ) -> Iterator[Attendee]:
        """Only a list that is not `strict` may have rows without a name, as exports do."""
        sheet, report = self._sheet, self._report
        attendance = Attendance(sheet, taken, self._decided)
        role_in = {cell: self.role_of(cell, column) for cell in column.values}
        lapsed = () if column in self._decided else set(filter(is_not_coming, column.values))
        report.unknown += attendance.unknown_statuses()
        report.use(sheet, attendance.columns, "status")
        report.use(sheet, names.columns, "name")
        spare = spare_names(sheet, names)
        listed = [name or other for name, other in zip(names.names, spare, strict=True)]
        with_role = {
            name for name, cell in zip(listed, column.cells, strict=True) if role_in.get(cell)
        }
        for row, name, cell in zip(sheet.rows, listed, column.cells, strict=True):
            if not (name or cell) or (name, cell) == (names.columns[0].title, column.title):
                continue
            if name and all(isinstance(one.cells[row], Covered) for one in names.columns):
                continue  # one guest's merged cell
            place, role = sheet.place(row), role_in.get(cell)
            status = attendance.excuse(row)
            is_further = name and name in with_role and not role
            if is_further and self._is_an_extra(cell, strict, status):
                report.extras[f"{quoted(cell) if cell else 'no role'} for {name}"] = None
                continue
            report.excused |= bool(status)
            excuse = (
                "a total" if is_total(name) and (":" in name or self._choices.one_role) else status
            )
            if self._choices.one_role and _RULE.fullmatch(name):
                excuse = "no name"
            if not excuse and cell in lapsed:
                excuse = f"{column} is {quoted(cell)}"
            has_roles = not (strict or self._choices.one_role)
            if has_roles and not excuse and attendance.has_staff_ticket(row, self._roles.mentioned):
                excuse = "staff"
            if role and not (excuse or name or strict) and (name := self.company(row)):
                report.firms.append(name)
            if not (excuse or role):
                excuse = self._without_role(row, column, attendance)
            if excuse or not (name or strict):
                report.leave_out(name or place.rpartition(", ")[2], excuse or "no name")
            elif role is not None:
                if doubt := attendance.doubt(row) or attendance.unticked(row) or _remark(name):
                    report.unsure.setdefault(doubt, []).append(name)
                if spare[row] and not names.names[row]:
                    report.stand_ins.append(name)
                yield Attendee(sheet, row, role, readable(name, "the name", place))

    def _is_an_extra(self, cell: str, strict: bool, status: str | None) -> bool:
        """A shop writes a row for each thing bought, and a webinar for each time one joins."""
        if not cell:
            return not status
        return not (strict or is_staff(cell, loosely=True) or self._roles.near_miss(cell))

    def company(self, row: int) -> str:
        """An address book has firms among its people."""
        firms = (one.cells[row] for one in self._sheet.columns if is_company_header(one.title))
        return next(filter(None, firms), "")

    def role_of(self, cell: str, column: Column) -> Role | None:
        if column in self._decided:  # whoever asks for "Supplier staff" means suppliers
            return self._roles.mentioned(cell)
        return role_of(cell, self._roles)

    def _without_role(self, row: int, column: Column, attendance: Attendance) -> str:
        """The reason to leave such a row out. Without one it is an error."""
        sheet, place = self._sheet, self._sheet.place(row)
        cell = readable(column.cells[row], "the role", place)
        only_staff = is_staff(cell, loosely=True) and not self._roles.mentioned(cell)
        if is_staff(cell) or only_staff or (not cell and attendance.is_staff(row)):
            return "staff" if as_phrase(cell) in ("", "staff") else f"staff, as {quoted(cell)}"
        if not cell and (doubt := attendance.doubt(row)):
            return doubt
        if not self._roles.near_miss(cell):
            first = next(filter(None, (other.cells[row] for other in sheet.columns)), "")
            if TOTAL.fullmatch(as_phrase(first)):
                return "a total"
            if LABEL_HEADER.search(column.phrase):
                return f"no role in {column}"
        if not cell and _is_footer(sheet, row):
            return "a footer"
        raise self._roles.refusal(cell, place, self._advice(cell, column))

    def _advice(self, cell: str, column: Column) -> str:
        known = {one: role for one in column.values if (role := self.role_of(one, column))}
        lacking = [role for role in BOTH_ROLES if role not in known.values()]
        if lacking and cell:
            option = f"--words {shell_word(f'{lacking[0]}={cell.lower()}')} makes it one"
        else:
            keep = (f"--only {shell_word(f'{column.title}={value}')}" for value in [*known][:6])
            option = f"{' '.join(keep)} leaves the others out" if not lacking else "fill it in"
        return f"; the column is {column.with_values()}, and {option}" if known else ""


def _remark(name: str) -> str | None:
    """As in `Ada (cancelled)`."""
    return "the name says not coming" if any(map(is_not_coming, _REMARK.split(name)[1:])) else None


def _is_footer(sheet: Listing, row: int) -> bool:
    """One sentence below a wide report, such as the time of the export."""
    first, *others = (column.cells[row] for column in sheet.columns)
    is_last = row >= len(sheet.rows) - 2
    return is_last and len(others) > 2 and not any(others) and bool(re.search(r"\d", first))
