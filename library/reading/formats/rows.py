"""The rows of a table with a fixed header, such as a schedule or a list of instances."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.values import (
    Covered,
    Moment,
    Unreadable,
    as_key,
    listing,
    quoted,
    suggestion,
    trim,
)
from bdp_sat.system.files.text import MEGABYTE

from .pages import Header, Page, read_pages, sheet_page
from .workbooks.sheets import Scope

#: A plan may fill a sheet to its last row, and have as much again on the sheets for reading.
_MOST_BYTES, _MOST_CELLS = 1024 * MEGABYTE, 10_000_000


class Columns(NamedTuple):
    #: Each spelling of a header, and the column that it means.
    spellings: Mapping[str, str]
    #: The sets of columns that make a header, the preferred first.
    layouts: Sequence[Sequence[str]]

    def meanings(self, header: Header) -> list[str | None]:
        return [self.spellings.get(as_key(cell)) for cell in header.cells]

    def find(self, page: Page) -> tuple[Header, Sequence[str]] | None:
        for layout in self.layouts:
            for header in page.headers:
                if set(layout) <= set(self.meanings(header)):
                    return header, layout
        return None


class Row(NamedTuple):
    place: str
    cells: dict[str, str]


def read_rows(
    data: bytes, source: str, columns: Columns, inputs: Inputs | None = None
) -> Iterator[Row]:
    """The rows below the header that hold something in one of its columns."""
    scope = Scope(_MOST_BYTES, _MOST_CELLS, lambda top: bool(columns.find(sheet_page(top, source))))
    pages = read_pages(data, source, inputs or Inputs(), scope)
    found = [(page, *start) for page in pages if (start := columns.find(page))]
    if len(found) > 1:
        raise several_lists([page for page, _, _ in found])
    if not found:
        raise _no_header(pages[0] if pages else Page(source, "", []), columns)
    return rows_below(*found[0], columns)


def rows_below(
    page: Page, header: Header, layout: Sequence[str], columns: Columns
) -> Iterator[Row]:
    meanings = columns.meanings(header)
    for column in layout:
        if meanings.count(column) > 1:
            raise InputError(f"{page.place(header.number)}: two columns are both {column!r}")
    positions = {column: meanings.index(column) for column in layout}
    titles = {column: trim(header.cells[position]) for column, position in positions.items()}
    for number, cells in header.below(page):
        place = page.place(number)
        used = {column: cell_at(cells, at) for column, at in positions.items()}
        for column, cell in used.items():
            if not (column == "dinner" and isinstance(cell, Moment)):
                readable(cell, f"the {column}", place)
        if any(used.values()) and used != titles:  # a printed list may repeat its header
            yield Row(place, used)


def cell_at(cells: Sequence[str], position: int) -> str:
    return trim(cells[position]) if position < len(cells) else ""


def shown_at(cells: Sequence[str], position: int) -> str:
    """The same, where a merged cell counts in each of its columns."""
    cell = cell_at(cells, position)
    return cell.shown if isinstance(cell, Covered) else cell


def readable(cell: str, what: str, place: str) -> str:
    if isinstance(cell, Unreadable):
        raise InputError(f"{place}: {what} is {cell}; type it into a text cell")
    return cell


def several_lists(pages: Sequence[Page]) -> InputError:
    titles = listing(repr(page.title) for page in pages)
    return InputError(f"{pages[0].source}: the sheets {titles} each hold a list; keep only one")


def _no_header(page: Page, columns: Columns) -> InputError:
    wanted = ", or ".join(listing(map(repr, layout)) for layout in columns.layouts)
    message = f"no header with the columns {wanted}"
    for header in sorted(page.headers[:20], key=lambda header: -len(header.cells))[:5]:
        for key in map(as_key, header.cells[:50]):
            if key not in columns.spellings and (hint := suggestion(key, columns.spellings)):
                near = f"{page.unit} {header.number} has {quoted(key)}{hint}"
                return InputError(f"{page.source}: {message} ({near})")
    return InputError(f"{page.source}, {page.unit} 1: {message}")
