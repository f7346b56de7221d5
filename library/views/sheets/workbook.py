"""The plan as an XLSX workbook. Its first sheet is the one to edit, and the one that is read."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.result import Result
from bdp_sat.system.files.streams import write_whole
from bdp_sat.system.processes.signals import unwinding_on_termination
from bdp_sat.views.content.parts import USUAL_PARTS, chosen_parts
from bdp_sat.views.text.wrapping import width_of

from .contents import Cell, Sheet, sheets

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT, _LONGEST_TITLE = 1_048_576, 16_384, 32_767, 31
_WIDEST_COLUMN, _ROWS_MEASURED = 60, 2_000
#: What XML cannot hold, and text that looks like the escape for it.
_TO_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
#: Text that a spreadsheet keeps as text even when somebody retypes it.
_SURELY_TEXT = re.compile(r"(?!(?:true|false)$)[^\W\d_]\D*", re.IGNORECASE)


def write_workbook(
    result: Result, path: str | Path, *, parts: str | Iterable[str] | None = None
) -> None:
    """Write the result as XLSX, with a sheet for each of the `parts`."""
    data = workbook_bytes(result, parts)
    with write_whole(path) as stream:
        stream.write(data)


def workbook_bytes(
    result: Result, parts: str | Iterable[str] | None = None, by: str = "dinner"
) -> bytes:
    """The same in memory. `by` orders the rows of seats."""
    from openpyxl import Workbook

    chosen = list(sheets(result, chosen_parts(USUAL_PARTS if parts is None else parts), by))
    for sheet in chosen:
        _require_room(sheet)
    book, stream = Workbook(write_only=True), io.BytesIO()
    try:
        with unwinding_on_termination(), _tidied(book):
            for sheet in chosen:
                _add(book, sheet)
            book.save(stream)
    except OSError as error:  # openpyxl builds each sheet in the temporary folder
        raise InputError(f"cannot build the workbook: {error.strerror or error}") from error
    return stream.getvalue()


@contextmanager
def _tidied(book: Any) -> Iterator[None]:
    """openpyxl removes an unsaved sheet's file only as Python exits, which a signal skips."""
    try:
        yield
    finally:
        for writer in filter(None, (page._writer for page in book.worksheets)):
            with suppress(OSError):
                Path(writer.out).unlink()


def _require_room(sheet: Sheet) -> None:
    rows, columns = len(sheet.rows), max(map(len, sheet.rows))
    if rows > _MOST_ROWS or columns > _MOST_COLUMNS:
        raise InputError(
            f"the sheet {sheet.title!r} needs {rows:,} rows and {columns:,} columns, more than "
            "a workbook has: leave it out with --parts, or write CSV"
        )
    if any(isinstance(c, str) and len(c) > _LONGEST_TEXT for row in sheet.rows for c in row):
        raise InputError(f"the sheet {sheet.title!r} needs more text in a cell than one can hold")


def _add(book: Any, sheet: Sheet) -> None:
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    page = book.create_sheet(re.sub(r"[^\w ]", " ", sheet.title)[:_LONGEST_TITLE].strip())
    for number, width in enumerate(_widths(sheet), 1):
        page.column_dimensions[get_column_letter(number)].width = width
    if sheet.header is not None:
        page.freeze_panes = f"{get_column_letter(sheet.frozen_columns + 1)}{sheet.header + 2}"
        page.print_title_rows = f"{sheet.header + 1}:{sheet.header + 1}"
    bold, upright = Font(bold=True), Alignment(text_rotation=90, horizontal="center")
    for number, row in enumerate(sheet.rows):
        if number != sheet.header:
            page.append([_plain(page, value) for value in row])
            continue
        cells = [_text(page, str(value)) for value in row]
        for cell in cells:
            cell.font = bold
            if sheet.upright_header:
                cell.alignment = upright
        page.append(cells)


def _widths(sheet: Sheet) -> Iterator[int]:
    rows: Sequence[Sequence[Cell]] = sheet.rows[(sheet.header or 0) + sheet.upright_header :]
    rows = rows[:_ROWS_MEASURED]
    for column in range(max(map(len, rows), default=0)):
        cells = {row[column] for row in rows if column < len(row)}
        yield min(max(width_of(str(cell)) for cell in cells) + 2, _WIDEST_COLUMN)


def _plain(page: Any, value: Cell) -> Any:
    if not isinstance(value, str):
        return value
    if not value:
        return None
    return _escaped(value) if _SURELY_TEXT.fullmatch(value) else _text(page, value)


def _text(page: Any, value: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(page, _escaped(value))
    cell.data_type, cell.number_format = "s", "@"  # or "=1+1" and "#N/A" would be computed
    return cell


def _escaped(text: str) -> str:
    return _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
