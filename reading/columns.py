"""A guest list as columns, once its header has been found."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..problem.errors import InputError
from ..problem.guests import BOTH_ROLES
from .choices import Choices
from .headers import EMAIL_HEADER, ROLE_HEADER, name_header
from .pages import Header, Page
from .roles import Roles
from .rows import Columns, cell_at
from .values import as_key, as_number, as_phrase, listing, quoted, suggestion, trim
from .workbooks import Record, require_few_cells

NAME_AND_ROLE = Columns(
    {column + end: column for column in ("name", "role") for end in ("", "s")}, [("name", "role")]
)
_FEW_VALUES = 6


@dataclass(eq=False)
class Column:
    title: str
    cells: list[str]

    @cached_property
    def phrase(self) -> str:
        return as_phrase(self.title)

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def values(self) -> list[str]:
        return list(dict.fromkeys(self.filled))

    def __str__(self) -> str:
        return quoted(self.title)

    def with_values(self, most: int = _FEW_VALUES) -> str:
        return f"{self} ({listing(map(quoted, self.values), most) or 'empty'})"


class Listing:
    """The rows of one page that hold something."""

    def __init__(self, page: Page, titles: Sequence[str], records: Iterable[Record]) -> None:
        self.page, self.titles = page, [trim(title) for title in titles]
        self.records = [(number, cells) for number, cells in records if any(map(trim, cells))]
        used = {at for _, cells in self.records for at, cell in enumerate(cells) if cell}
        used.update(at for at, title in enumerate(self.titles) if title)
        require_few_cells(len(used) * len(self.records) // 4, page.source)
        self.columns = [
            Column(
                cell_at(self.titles, at) or f"column {at + 1}",
                [cell_at(cells, at) for _, cells in self.records],
            )
            for at in sorted(used)
        ]

    @property
    def rows(self) -> range:
        return range(len(self.records))

    @cached_property
    def conditions(self) -> list[Column]:
        return self.headed("absent", "party", "table")

    def place(self, row: int) -> str:
        return self.page.place(self.records[row][0])

    def only(self, rows: Iterable[int]) -> "Listing":
        return Listing(self.page, self.titles, [self.records[row] for row in rows])

    def headed(self, *keys: str) -> list[Column]:
        return [column for column in self.columns if as_key(column.title) in keys]

    def find(self, title: str) -> list[Column]:
        exact = [column for column in self.columns if column.title == trim(title)]
        loose = [one for one in self.columns if one.phrase and one.phrase == as_phrase(title)]
        return exact or self.headed(as_key(title)) or loose

    def column(self, title: str, option: str) -> Column:
        """The one that an option names, by its header or its number."""
        found, number = self.find(title), as_number(title)
        if not found and number and number <= len(self.titles):
            cells = [cell_at(cells, number - 1) for _, cells in self.records]
            found = [column for column in self.columns if column.cells == cells][:1]
        if len(found) > 1:
            problem = f"{len(found)} columns are headed {quoted(title)}; give {option} a number"
            raise InputError(f"{self.page.name}: {problem}")
        if not found:
            hint = suggestion(title, (column.title for column in self.columns), 0.7)
            problem = f"there is no column {quoted(title)} for {option}"
            raise InputError(f"{self.page.name}: {problem}{hint or f'; {self.overview()}'}")
        return found[0]

    def overview(self) -> str:
        """The columns, with the values of those that sort the rows into a few kinds."""
        few = min(_FEW_VALUES, max(2, len(self.records) - 1))
        shown = (
            column.with_values() if len(column.values) <= few else str(column)
            for column in self.columns
            if column.filled
        )
        return f"the columns are {listing(shown, 30) or 'empty'}"


def find_listing(page: Page, roles: Roles, choices: Choices) -> Listing:
    header = _header(page, roles, choices)
    if _is_data(header, roles, choices):
        return Listing(page, [""] * len(header.cells), header.records())
    titles = list(map(trim, header.cells))
    below = (row for row in header.below(page) if list(map(trim, row[1])) != titles)
    return Listing(page, titles, below)  # a printed list may repeat its header


def _header(page: Page, roles: Roles, choices: Choices) -> Header:
    if not page.headers:
        raise InputError(f"{page.name} is empty")
    if found := NAME_AND_ROLE.find(page):
        meanings = NAME_AND_ROLE.meanings(found[0])
        for column, chosen in (("name", choices.name_column), ("role", choices.role_column)):
            if meanings.count(column) > 1 and chosen is None:
                raise InputError(f"{page.place(found[0].number)}: two columns are both {column!r}")
        return found[0]
    with_role = [one for one in page.headers if _width(one) > 1 and _roles_in(one, roles)]
    data_from = with_role[0].number if with_role else page.headers[-1].number
    asked = {as_phrase(title) for title in (choices.name_column, choices.role_column) if title}
    asked.update(map(as_phrase, choices.only))

    def likeness(header: Header) -> tuple[int, ...]:
        """How much the row looks like a header. The earliest of equals is taken."""
        cells, early = header.cells[:200], header.number <= data_from
        names = [one for one in map(name_header, cells) if one and (early or not one.vague)]
        phrases = list(map(as_phrase, cells))
        known = sum(bool(ROLE_HEADER.search(one) or EMAIL_HEADER.search(one)) for one in phrases)
        both_roles = len(_roles_in(header, roles)) == len(BOTH_ROLES) and early
        score = 2 * len(names) + known if names else 0
        width = (
            min(_width(header), 2) if not names and header.number >= data_from else _width(header)
        )
        return len(asked.intersection(phrases)), early or bool(names), score + 3 * both_roles, width

    return max(page.headers, key=likeness)


def _width(header: Header) -> int:
    return sum(bool(trim(cell)) for cell in header.cells)


def _roles_in(header: Header, roles: Roles) -> set[str]:
    return {role for cell in header.cells[:200] if (role := roles.named(cell))}


def _is_data(header: Header, roles: Roles, choices: Choices) -> bool:
    """Whether the list has no header, so that its first row is a guest."""
    named = [name_header(cell) for cell in header.cells]
    if any(named) or (choices.name_column or "") in filter(None, header.cells):
        return False
    if _width(header) == 1:  # one column of names, on a role's own sheet
        return not any(map(roles.mentioned, header.cells))
    return len(_roles_in(header, roles)) == 1 and not roles.named(_title(header))


def _title(header: Header) -> str:
    """Stands in for the sheet's own role, which may head its names: `Suppliers, Phone`."""
    first = header.cells[0]
    return first if as_phrase(first).endswith("s") else ""
