"""A sheet of a workbook, as the text that a spreadsheet shows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.reading.values import Covered, Moment, Unreadable, trim
from bdp_sat.system.files.text import MEGABYTE

from .number_formats import plain_number

MAX_CELLS = 2_000_000
HEADER_WITHIN = 100  # rows that hold something


Record = tuple[int, list[str]]  # a row with its number


class Merge(NamedTuple):
    """Rows count from 1, and columns from 0."""

    rows: range
    columns: range


@dataclass
class Sheet:
    title: str
    records: list[Record] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    #: In runs, from 0.
    hidden_columns: list[range] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)


@dataclass(frozen=True)
class Scope:
    """How much of a workbook is read."""

    most_bytes: int = 32 * MEGABYTE
    most_cells: int = MAX_CELLS
    #: Asked once a sheet's first rows are in. Of a sheet that is not wanted, they are all we read.
    is_wanted: Callable[[Sheet], bool] = lambda sheet: True

    def fill(self, sheet: Sheet, records: Iterable[Record], source: str) -> Sheet:
        """`records` adds the sheet's hidden rows and columns and its merged cells as it is read."""
        cells = 0
        for record in records:
            cells += len(record[1])
            require_few_cells(cells, source, self.most_cells)
            if any(map(trim, record[1])):
                sheet.records.append(record)
                if len(sheet.records) == HEADER_WITHIN and not self.is_wanted(sheet):
                    return sheet
        _spread_merged_cells(sheet, source)
        return sheet


def require_few_cells(cells: int, source: str, most: int = MAX_CELLS) -> None:
    if cells > most:
        raise InputError(f"{source} has more than the limit of {most:,} cells")


def shown_value(value: object) -> str:
    if isinstance(value, str):
        return value.replace("\r\n", "\n")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return plain_number(value)
    return Moment.of(str(value))


def _spread_merged_cells(sheet: Sheet, source: str) -> None:
    """Whatever a covered cell still stores, the sheet shows the first cell in its place."""
    if not (sheet.merges and sheet.records):
        return
    rows, covered = dict(sheet.records), 0
    last, width = max(rows), max(map(len, rows.values()))
    for merge in sheet.merges:
        numbers = range(merge.rows.start, min(merge.rows.stop, last + 1))
        columns = range(merge.columns.start, min(merge.columns.stop, width))
        covered += len(numbers) * max(1, len(columns))
        require_few_cells(covered, source, 3 * MAX_CELLS)
        top = rows.get(numbers.start, [])
        shown = top[columns.start] if columns.start < len(top) else ""
        for number in filter(rows.__contains__, numbers):
            cells = rows[number]
            cells += [""] * (columns.stop - len(cells))
            for at in columns:
                if at != columns.start:
                    cells[at] = Covered.by(shown, below=False)
                elif number != numbers.start:
                    is_lost = isinstance(shown, Unreadable)
                    cells[at] = shown if is_lost else Covered.by(shown, below=True)
