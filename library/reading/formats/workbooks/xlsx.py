"""The sheets of an XLSX workbook."""

import io
import re
import warnings
from typing import Any

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.escape import unescape
from openpyxl.xml.constants import SHARED_STRINGS
from openpyxl.xml.functions import iterparse

from bdp_sat.reading.values import Unreadable

from .number_formats import shown_number
from .sheets import Record, Sheet, require_few_cells, shown_value

_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row\s(?=[^<>]*\bhidden="(?:1|true)")[^<>]*\br="(\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s/>]")
#: Libraries that write formulas without computing them store 0, and set this.
_NOT_COMPUTED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')


class _Reader(ExcelReader):  # type: ignore[misc]  # openpyxl has no types
    def read_strings(self) -> None:
        """As they are stored. openpyxl undoes half of an escape, and the rest is then ambiguous."""
        if (part := self.package.find(SHARED_STRINGS)) is not None:
            with self.archive.open(part.PartName[1:]) as stream:
                strings = (node for _, node in iterparse(stream) if node.tag.endswith("}si"))
                self.shared_strings = [Text.from_tree(node).content for node in strings]


def xlsx_sheets(data: bytes, source: str) -> list[Sheet]:
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions
        values, formulas = _open(data, computed=True), None
        stale = bool(_NOT_COMPUTED.search(values.archive.read(values.parser.workbook_part_name)))
        parts = {sheet.name: link.target for sheet, link in values.parser.find_sheets()}
        sheets = []
        for sheet in values.wb.worksheets:
            if sheet.sheet_state != "visible":
                continue
            stored, twin = values.archive.read(parts[sheet.title]), None
            if _FORMULA.search(stored):
                formulas = formulas or _open(data, computed=False)
                twin = formulas.wb[sheet.title]
            hidden = frozenset(map(int, _HIDDEN_ROW.findall(stored)))
            sheets.append(Sheet(sheet.title, _records(sheet, twin, stale, source), hidden))
        return sheets


def _open(data: bytes, computed: bool) -> _Reader:
    reader = _Reader(io.BytesIO(data), read_only=True, data_only=computed)
    reader.read()
    return reader


def _records(values: Any, formulas: Any, stale: bool, source: str) -> list[Record]:
    values.reset_dimensions()  # some programs state a wrong size
    if formulas is not None:
        formulas.reset_dimensions()
    twins = iter(()) if formulas is None else formulas.rows
    records, cells = [], 0
    for number, row in enumerate(values.rows, 1):
        cells += 1 + len(row)
        require_few_cells(cells, source)
        if both := list(zip(row, next(twins, row), strict=True)):
            shown = [_shown(cell, twin.data_type == "f", stale) for cell, twin in both]
            records.append((number, shown))
    return records


def _shown(cell: Any, is_formula: bool, stale: bool) -> str:
    value = cell.value
    if is_formula and cell.data_type == "n" and (value is None or (stale and value == 0)):
        return Unreadable("a formula that was never computed")
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(f"the error {value}")
    if type(value) in (int, float):
        return shown_number(value, cell.number_format or "")
    return shown_value(unescape(value) if isinstance(value, str) else value)
