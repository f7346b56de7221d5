"""The rows of a CSV, TSV or XLSX file, found by the names in its header."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from ..problem.errors import InputError
from ..problem.text import decode_text
from .values import as_key, quoted, suggestion, trim
from .workbooks import Unreadable, read_sheets

_DELIMITERS = ",;\t|"
_HEADER_WITHIN = 100  # rows that hold something
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Columns(NamedTuple):
    #: Each spelling of a header, and the column that it means.
    spellings: Mapping[str, str]
    #: The sets of columns that make a header, the preferred first.
    layouts: Sequence[Sequence[str]]


class Row(NamedTuple):
    place: str
    cells: dict[str, str]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_rows(data: bytes, source: str, columns: Columns) -> Iterator[Row]:
    """The rows below the header that hold something in one of its columns."""
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{source} is an old or encrypted Excel file; save it as XLSX or CSV")
    if data.startswith(_ZIP):
        return _workbook_rows(data, source, columns)
    lines = decode_text(data, source).split("\n")
    top = list(islice(((n, line) for n, line in enumerate(lines) if trim(line)), _HEADER_WITHIN))
    for layout, (index, line), delimiter in product(columns.layouts, top, _DELIMITERS):
        if _is_header(_split(line, delimiter), layout, columns):
            records = _records(lines, index, delimiter, source)
            return _below_header(records, f"{source}, line", layout, columns, delimiter)
    words = ((index + 1, re.split(f"[{_DELIMITERS}]", line)) for index, line in top)
    raise _no_header(source, "line", words, columns)


def _workbook_rows(data: bytes, source: str, columns: Columns) -> Iterator[Row]:
    sheets = read_sheets(data, source)
    found = {}
    for (title, rows), layout in product(sheets.items(), columns.layouts):
        starts = (n for n, (_, cells) in enumerate(rows) if _is_header(cells, layout, columns))
        if title not in found and (start := next(starts, None)) is not None:
            where = f"{source}, sheet {title!r}, row"
            found[title] = _below_header(iter(rows[start:]), where, layout, columns, None)
    if len(found) > 1:
        titles = " and ".join(map(repr, found))
        raise InputError(f"{source}: the sheets {titles} each hold a list; keep only one")
    if not found:
        raise _no_header(source, "row", next(iter(sheets.values()), [])[:_HEADER_WITHIN], columns)
    return next(iter(found.values()))


def _split(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line[:50_000]], delimiter=delimiter, skipinitialspace=True), [])


def _is_header(cells: Sequence[str], layout: Sequence[str], columns: Columns) -> bool:
    return set(layout) <= {columns.spellings.get(as_key(cell)) for cell in cells}


def _records(
    lines: list[str], start: int, delimiter: str, source: str
) -> Iterator[tuple[int, list[str]]]:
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


def _below_header(
    records: Iterator[tuple[int, list[str]]],
    where: str,
    layout: Sequence[str],
    columns: Columns,
    delimiter: str | None,
) -> Iterator[Row]:
    number, header = next(records)
    meanings = [columns.spellings.get(as_key(cell)) for cell in header]
    for column in layout:
        if meanings.count(column) > 1:
            raise InputError(f"{where} {number}: two columns are both {column!r}")
    positions = {column: meanings.index(column) for column in layout}
    titles = {column: trim(header[position]) for column, position in positions.items()}
    for number, cells in records:
        place = f"{where} {number}"
        if delimiter and any(map(trim, cells[len(header) :])):
            raise InputError(
                f"{place}: more values than the header has columns; "
                f"put a value that holds {delimiter!r} in quotes"
            )
        used = {column: cells[at] if at < len(cells) else "" for column, at in positions.items()}
        for column, cell in used.items():
            if isinstance(cell, Unreadable):
                raise InputError(f"{place}: the {column} is {cell}; type it into a text cell")
        used = {column: trim(cell) for column, cell in used.items()}
        if any(used.values()) and used != titles:  # a printed list may repeat its header
            yield Row(place, used)


def _no_header(
    source: str, unit: str, rows: Iterable[tuple[int, list[str]]], columns: Columns
) -> InputError:
    wanted = ", or ".join(" and ".join(map(repr, layout)) for layout in columns.layouts)
    message = f"no header with the columns {wanted}"
    for number, cells in islice(rows, 5):
        for key in map(as_key, cells[:50]):
            if key not in columns.spellings and (hint := suggestion(key, columns.spellings)):
                return InputError(f"{source}: {message} ({unit} {number} has {quoted(key)}{hint})")
    return InputError(f"{source}, {unit} 1: {message}")
