"""A text file or a workbook as pages of rows, and the rows that could be a page's header."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.values import listing, quoted, trim
from bdp_sat.system.files.text import MAX_SCHEDULE_BYTES

from .workbooks.book import read_sheets
from .workbooks.sheets import HEADER_WITHIN, Record, Scope, Sheet
from .workbooks.signatures import is_workbook

_DELIMITERS = ",;\t|"
_HEADER_LINES, _HEADER_WIDTH = 40, 50_000


class Header(NamedTuple):
    number: int
    cells: list[str]
    #: This row, and all that follow it.
    records: Callable[[], Iterator[Record]]
    delimiter: str | None = None

    def below(self, page: "Page") -> Iterator[Record]:
        for number, cells in islice(self.records(), 1, None):
            if self.delimiter and any(map(trim, cells[len(self.cells) :])):
                raise InputError(
                    f"{page.place(number)}: more values than the header has columns; "
                    f"put a value that holds {self.delimiter!r} in quotes"
                )
            yield number, cells


class Page(NamedTuple):
    source: str
    #: A sheet's title; a text file has none.
    title: str | None
    #: In a text file, each of the first lines once for every delimiter.
    headers: list[Header]
    hidden_rows: frozenset[int] = frozenset()
    #: The first filled cell of each column that the sheet hides.
    hidden_columns: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.source if self.title is None else f"{self.source}, sheet {self.title!r}"

    @property
    def unit(self) -> str:
        return "line" if self.title is None else "row"

    def rows_split(self) -> Counter[str | None]:
        """How many of the first rows each delimiter splits. A cell of names has commas or
        semicolons too, but the true delimiter is in every row."""
        return Counter(one.delimiter for one in self.headers if len(one.cells) > 1)

    def place(self, number: int) -> str:
        return f"{self.name}, {self.unit} {number}"

    def note_hidden_columns(self, inputs: Inputs) -> None:
        """People hide a column to save room as often as to be rid of it, so it still counts."""
        if self.hidden_columns:
            tops = listing(map(quoted, self.hidden_columns), 12)
            inputs.note(f"{self.name}: hidden columns count like the others: {tops}")


def read_pages(data: bytes, source: str, inputs: Inputs, scope: Scope | None = None) -> list[Page]:
    if is_workbook(data):
        return [sheet_page(sheet, source) for sheet in read_sheets(data, source, scope or Scope())]
    csv.field_size_limit(max(csv.field_size_limit(), MAX_SCHEDULE_BYTES))
    lines = inputs.decode(data, source).split("\n")
    top = islice((start for start, line in enumerate(lines) if trim(line)), HEADER_WITHIN)
    headers = [
        Header(
            start + 1,
            _split(lines, start, delimiter),
            partial(_records, lines, start, delimiter, source),
            delimiter,
        )
        for start in top
        for delimiter in _DELIMITERS
    ]
    return [Page(source, None, headers)]


def sheet_page(sheet: Sheet, source: str) -> Page:
    filled = [(number, cells) for number, cells in sheet.records if any(map(trim, cells))]
    headers = [
        Header(number, cells, partial(islice, filled, start, None))
        for start, (number, cells) in enumerate(filled[:HEADER_WITHIN])
    ]
    return Page(source, sheet.title, headers, frozenset(sheet.hidden_rows), _hidden_tops(sheet))


def _hidden_tops(sheet: Sheet) -> tuple[str, ...]:
    width = max((len(cells) for _, cells in sheet.records), default=0)
    hidden = {at for run in sheet.hidden_columns for at in range(run.start, min(run.stop, width))}
    tops: dict[int, str] = {}
    for _, cells in sheet.records if hidden else ():
        for at, cell in enumerate(cells):
            if at in hidden and trim(cell):
                tops.setdefault(at, trim(cell))
    return tuple(tops[at] for at in sorted(tops))


def _split(lines: list[str], start: int, delimiter: str) -> list[str]:
    """The row that starts at this line. A form's question may run over several."""
    some = (line[:_HEADER_WIDTH] + "\n" for line in lines[start : start + _HEADER_LINES])
    return next(csv.reader(some, delimiter=delimiter, skipinitialspace=True), [])


def _records(lines: list[str], start: int, delimiter: str, source: str) -> Iterator[Record]:
    # Spaces after a closing quote are stray, and the strict reader would stop at them.
    mark = re.escape(delimiter)
    stray = re.compile(rf'((?:^|{mark}) *"(?:[^"]|"")*+")[ \xa0]+(?={mark}|$)')
    tidied = ((stray.sub(r"\1", line) if '"' in line else line) + "\n" for line in lines[start:])
    reader = csv.reader(tidied, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = start + 1
    try:
        for cells in reader:
            yield number, cells
            number = start + reader.line_num + 1
    except csv.Error as error:
        problem = f"a quotation mark is out of place or never closed ({error})"
        raise InputError(f"{source}, line {number}: {problem}") from None
