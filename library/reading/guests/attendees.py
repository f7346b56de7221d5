"""The attendees on one page of a guest list."""

import re
from collections.abc import Iterator

from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.values import Covered, as_phrase, listing, quoted
from bdp_sat.reading.vocabulary.answers import is_not_coming
from bdp_sat.system.processes.command_lines import shell_word

from .attendance import Attendance
from .choices import Choices
from .layout.columns import Column, Listing
from .layout.headers import LABEL_HEADER, is_company_header, is_total
from .layout.name_column import NameSource, find_names, spare_names
from .layout.role_column import (
    disagree,
    find_roles,
    from_ticks,
    role_columns,
    role_of,
    side_columns,
)
from .namesakes import Attendee
from .report import Report
from .roles import Roles
from .staff import is_staff

_TOTAL = re.compile(r"(?:grand |sub ?)?totals?\b.*|\d+ (?:rows|records|attendees|guests)")
_REMARK = re.compile(r"[(\[]| [-–] ")


class PageReader:
    def __init__(
        self, sheet: Listing, role: Role | None, roles: Roles, choices: Choices, report: Report
    ) -> None:
        """`role` is that of everybody on the page, if its title names one."""
        self._sheet, self._role, self._roles = sheet, role, roles
        self._choices, self._report = choices, report
        if not any(sheet.titles):
            report.remarks.append("there is no header, so the first row is a guest")
        self._decided = [sheet.column(title, "--only") for title in choices.only]
        #: The columns that hold the names and the roles.
        self.taken: list[Column] = []

    def attendees(self) -> Iterator[Attendee]:
        sheet, roles, choices = self._sheet, self._roles, self._choices
        if choices.one_role:
            return self._of_people()
        if self._role is not None:
            return self._of_one_role(self._role)
        if choices.name_column is choices.role_column is None and (plain := self._as_we_ask()):
            return plain
        sides = side_columns(sheet, roles) if choices.role_column is None else {}
        ticks = from_ticks(sides, roles) if len(sheet.columns) > 2 and len(sheet.rows) > 1 else None
        if sides and not ticks and choices.name_column is None:
            return self._side_by_side(sides)
        column = ticks or find_roles(sheet, choices.role_column, roles)
        self.taken = [column, *sides.values(), *sheet.find(column.title)]
        self._report.use(sheet, self.taken, "role")
        self._report.obvious = False
        return self._row_by_row(find_names(sheet, choices.name_column, self.taken), column, False)

    def _as_we_ask(self) -> Iterator[Attendee] | None:
        """The columns `name` and `role`, if they hold what they say."""
        sheet, roles = self._sheet, self._roles
        names, headed = sheet.headed("name", "names"), sheet.headed("role", "roles")
        if not (names and headed):
            return None
        found = role_columns(sheet, roles)
        exact = all(roles.named(cell) or is_staff(cell) for cell in headed[0].values)
        if not ((exact or not found) and any(map(roles.named, headed[0].values))):
            return None
        if (not names[0].filled and len(sheet.columns) > 2) or (found and headed[0] not in found):
            return None
        if rivals := [column for column in found if disagree(column, headed[0], roles)]:
            self._report.remarks.append(f"{rivals[0]} holds roles too, and was not used")
        return self._row_by_row(NameSource(names, names[0].cells), headed[0], True)

    def _of_people(self) -> Iterator[Attendee]:
        """Everybody on the list, the staff too: there are no roles to tell them from."""
        sheet, roles, chosen = self._sheet, self._roles, self._choices.name_column
        own = [
            one
            for one in sheet.columns
            if one.phrase in roles.proper and roles.named(one.title) == "supplier"
        ]
        # Without a header, a column in which something recurs is a department or the like.
        shared = [one for one in sheet.columns[1:] if len(one.values) < len(one.filled)]
        shared = [] if any(sheet.titles) else shared
        is_headed = own and chosen is None and not sheet.headed("name")
        names = (
            NameSource(own[:1], own[0].cells) if is_headed else find_names(sheet, chosen, shared)
        )
        self._report.sources.append(f"names from {names}")
        self._report.obvious = [one.phrase for one in names.columns] in (["name"], ["names"])
        self.taken = list(names.columns)
        word = roles.words.one("supplier")
        return self._rows(names, Column("role", [word] * len(sheet.rows)), False)

    def _of_one_role(self, role: Role) -> Iterator[Attendee]:
        sheet, roles, chosen = self._sheet, self._roles, self._choices.name_column
        own = [column for column in sheet.columns if roles.named(column.title) == role]
        names = NameSource(own[:1], own[0].cells) if own and chosen is None else None
        stated = [one for one in sheet.headed("role") if any(map(roles.named, one.values))]
        names = names or find_names(sheet, chosen, stated)
        many = roles.words.many(role)
        self._report.sources.append(f"{many} from {names} on the sheet {sheet.page.title!r}")
        self._report.obvious = False
        cells = stated[0].cells if stated else [""] * len(sheet.rows)
        word = roles.words.one(role)
        spare = spare_names(sheet, names)
        listed = (name or spare[row] or self._company(row) for row, name in enumerate(names.names))
        filled = [cell or (name and word) for cell, name in zip(cells, listed, strict=True)]
        self.taken = [*stated, *names.columns]
        return self._rows(names, Column("role", filled), False)

    def _side_by_side(self, sides: dict[Role, Column]) -> Iterator[Attendee]:
        sheet, report = self._sheet, self._report
        self.taken = list(sheet.columns)  # no other column belongs to one guest
        report.use(sheet, sides.values(), "name")
        report.sources += [f"{self._roles.words.many(r)} from {sides[r]}" for r in BOTH_ROLES]
        report.obvious = all(column.phrase in self._roles.proper for column in sides.values())
        for row in sheet.rows:
            for role in BOTH_ROLES:
                name = readable(sides[role].cells[row], f"the {role}", sheet.place(row))
                if is_total(name):
                    report.leave_out(quoted(name), "a total")
                elif name and name != sides[role].title and not isinstance(name, Covered):
                    if _TOTAL.fullmatch(as_phrase(name)) and name == sides[role].filled[-1]:
                        report.remarks.append(f"{quoted(name)} is seated, but may be a total")
                    yield Attendee(sheet, row, role, name)

    def _row_by_row(self, names: NameSource, column: Column, strict: bool) -> Iterator[Attendee]:
        roles, source = self._roles, f"names from {names}, roles from {column}"
        self.taken += [column, *names.columns]
        self._report.use(self._sheet, [column], "role")
        guessed = [cell for cell in column.values if as_phrase(cell) not in roles.proper]
        for role in BOTH_ROLES:
            if own := [quoted(cell) for cell in guessed if self._role_of(cell, column) == role]:
                source += f", {listing(own)} as {roles.words.one(role)}"
                self._report.obvious = False
        self._report.sources.append(source)
        return self._rows(names, column, strict)

    def _rows(self, names: NameSource, column: Column, strict: bool) -> Iterator[Attendee]:
        """Only a list that is not `strict` may have rows without a name, as exports do."""
        sheet, report = self._sheet, self._report
        attendance = Attendance(sheet, self.taken, self._decided)
        role_in = {cell: self._role_of(cell, column) for cell in column.values}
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
            if not excuse and cell in lapsed:
                excuse = f"{column} is {quoted(cell)}"
            has_roles = not (strict or self._choices.one_role)
            if has_roles and not excuse and attendance.has_staff_ticket(row, self._roles.mentioned):
                excuse = "staff"
            if role and not (excuse or name or strict) and (name := self._company(row)):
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

    def _company(self, row: int) -> str:
        """An address book has firms among its people."""
        firms = (one.cells[row] for one in self._sheet.columns if is_company_header(one.title))
        return next(filter(None, firms), "")

    def _role_of(self, cell: str, column: Column) -> Role | None:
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
            if _TOTAL.fullmatch(as_phrase(first)):
                return "a total"
            if LABEL_HEADER.search(column.phrase):
                return f"no role in {column}"
        if not cell and _is_footer(sheet, row):
            return "a footer"
        raise self._roles.refusal(cell, place, self._advice(cell, column))

    def _advice(self, cell: str, column: Column) -> str:
        known = {one: role for one in column.values if (role := self._role_of(one, column))}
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
