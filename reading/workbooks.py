"""The cells of an XLSX workbook, as the text that a spreadsheet shows."""

import io
import re
import warnings
import zipfile
from typing import Any

from ..problem.errors import InputError
from ..problem.text import MEGABYTE

MAX_UNPACKED_BYTES = 32 * MEGABYTE
MAX_CELLS = 2_000_000

Sheet = list[tuple[int, list[str]]]  # each row with its number


class Unreadable(str):
    """Stands for a cell whose typed text is lost, and says why. Only a cell in use is an error."""


def read_sheets(data: bytes, source: str) -> dict[str, Sheet]:
    """The visible sheets, by title."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES // MEGABYTE
                raise InputError(f"{source} unpacks to more than the limit of {limit} MB")
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
                for computed in (True, False)
            )
            return {
                sheet.title: _rows(sheet, formulas[sheet.title], source)
                for sheet in values.worksheets
                if sheet.sheet_state == "visible"
            }
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise InputError(f"{source} is not a readable XLSX workbook ({error})") from None


def _rows(values: Any, formulas: Any, source: str) -> Sheet:
    values.reset_dimensions()  # some programs state a wrong size
    formulas.reset_dimensions()
    rows: Sheet = []
    cells = 0
    for number, both in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        cells += 1 + len(both[0])
        if cells > MAX_CELLS:
            raise InputError(f"{source} has more than the limit of {MAX_CELLS:,} cells")
        if both[0]:
            rows.append((number, list(map(_shown, *both))))
    return rows


def _shown(cell: Any, as_formula: Any) -> str:
    value = cell.value
    if value is None:
        uncomputed = as_formula.data_type == "f" and cell.data_type not in ("s", "str")
        return Unreadable("a formula that was never computed") if uncomputed else ""
    if cell.data_type == "e":
        return Unreadable(f"the error {value}")
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, int | float):
        return Unreadable(f"a date or time ({value})")
    if value != int(value):
        return str(value)
    padded = re.fullmatch("0+", cell.number_format or "")
    return str(int(value)).zfill(len(padded[0]) if padded else 0)
