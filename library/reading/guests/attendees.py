"""The attendees on one page of a guest list, in whichever layout it has."""

from collections.abc import Iterator

from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.values import Covered, as_phrase, listing, quoted

from .choices import Choices
from .layout.columns import Column, Listing
from .layout.headers import is_total
from .layout.name_column import NameSource, find_names, spare_names
from .layout.role_column import disagree, find_roles, role_columns, side_columns
from .layout.tick_columns import read_ticks
from .namesakes import Attendee
from .report import Report
from .roles import Roles
from .rows import TOTAL, RowReader
from .staff import is_staff


class PageReader:
    def __init__(
        self, sheet: Listing, role: Role | None, roles: Roles, choices: Choices, report: Report
    ) -> None:
        """`role` is that of everybody on the page, if its title names one."""
        self._sheet, self._role, self._roles = sheet, role, roles
        self._choices, self._report = choices, report
        if not any(sheet.titles):
            report.remarks.append("there is no header, so the first row is a guest")
        self._rows = RowReader(sheet, roles, choices, report)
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
        has_room = len(sheet.columns) > 2 and len(sheet.rows) > 1
        ticks = read_ticks(sheet, sides, roles) if has_room else None
        if ticks and ticks.remark:
            self._report.remarks.append(ticks.remark)
        if sides and not ticks and choices.name_column is None:
            return self._side_by_side(sides)
        column = ticks.column if ticks else find_roles(sheet, choices.role_column, roles)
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
        return self._rows.attendees(
            names, Column("role", [word] * len(sheet.rows)), self.taken, False
        )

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
        listed = (
            name or spare[row] or self._rows.company(row) for row, name in enumerate(names.names)
        )
        filled = [cell or (name and word) for cell, name in zip(cells, listed, strict=True)]
        self.taken = [*stated, *names.columns]
        return self._rows.attendees(names, Column("role", filled), self.taken, False)

    def _side_by_side(self, sides: dict[Role, Column]) -> Iterator[Attendee]:
        sheet, report = self._sheet, self._report
        self.taken = list(sheet.columns)  # no other column belongs to one guest
        report.use(sheet, sides.values(), "name")
        report.sources += [f"{self._roles.words.many(r)} from {sides[r]}" for r in BOTH_ROLES]
        report.obvious = all(column.phrase in self._roles.proper for column in sides.values())
        for column in sheet.headed("name", "names"):
            report.remarks.append(f"{column} was not read, as each role has a column of names")
        for row in sheet.rows:
            for role in BOTH_ROLES:
                name = readable(sides[role].cells[row], f"the {role}", sheet.place(row))
                if is_total(name):
                    report.leave_out(quoted(name), "a total")
                elif name and name != sides[role].title and not isinstance(name, Covered):
                    if TOTAL.fullmatch(as_phrase(name)) and name == sides[role].filled[-1]:
                        report.remarks.append(f"{quoted(name)} is seated, but may be a total")
                    yield Attendee(sheet, row, role, name)

    def _row_by_row(self, names: NameSource, column: Column, strict: bool) -> Iterator[Attendee]:
        roles, source = self._roles, f"names from {names}, roles from {column}"
        self.taken += [column, *names.columns]
        self._report.use(self._sheet, [column], "role")
        guessed = [cell for cell in column.values if as_phrase(cell) not in roles.proper]
        for role in BOTH_ROLES:
            if own := [
                quoted(cell) for cell in guessed if self._rows.role_of(cell, column) == role
            ]:
                source += f", {listing(own)} as {roles.words.one(role)}"
                self._report.obvious = False
        self._report.sources.append(source)
        return self._rows.attendees(names, column, self.taken, strict)
