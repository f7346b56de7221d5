"""The sheets of an ODS workbook.

The file stores each cell as it is shown, and which rows are hidden. calamine passes on neither.
"""

from collections import deque
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from bdp_sat.reading.values import MAX_NAME_LENGTH, Moment, Unreadable

from .number_formats import formatted, plain_number
from .sheets import Merge, Record, Scope, Sheet, require_few_cells

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}"
    for part in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_WAYS = ("rows", "columns")


def ods_sheets(archive: ZipFile, source: str, scope: Scope) -> Iterator[Sheet]:
    hidden_styles = set()
    with archive.open("content.xml") as stream:
        events = iterparse(stream, ("start", "end"))
        for event, element in events:
            if event == "end" and element.tag == f"{_STYLE}style":
                if any(part.get(f"{_TABLE}display") == "false" for part in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif event == "start" and element.tag == f"{_TABLE}table":
                sheet = Sheet(element.get(f"{_TABLE}name", ""))
                rows = _rows(events, element, sheet)
                if element.get(f"{_TABLE}style-name", "") not in hidden_styles:
                    yield scope.fill(sheet, _records(rows, sheet, source), source)
                deque(rows, maxlen=0)  # past the rows that were not wanted
            elif element.tag in (f"{_OFFICE}text", f"{_TABLE}dde-links"):  # no sheets from here on
                return


def _rows(events: Iterator[tuple[str, Element]], table: Element, sheet: Sheet) -> Iterator[Element]:
    columns = range(0)
    for event, element in events:
        if element is table:
            return
        if event == "end" and element.tag == f"{_TABLE}table-column":
            times = _times(element, f"{_TABLE}number-columns-repeated")
            columns = range(columns.stop, columns.stop + times)
            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                sheet.hidden_columns.append(columns)
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            yield element
            element.clear()


def _records(rows: Iterator[Element], sheet: Sheet, source: str) -> Iterator[Record]:
    first = 1
    for row in rows:
        numbers = range(first, first + _times(row, f"{_TABLE}number-rows-repeated"))
        first = numbers.stop
        shown = _row(row, numbers.start, sheet, source)
        for number in numbers if shown else ():
            if row.get(f"{_TABLE}visibility", "visible") != "visible":
                sheet.hidden_rows.add(number)
            yield number, list(shown)


def _times(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, 1)))


def _row(row: Element, number: int, sheet: Sheet, source: str) -> list[str]:
    """Up to the last cell that holds something: the empty ones run to the sheet's edge."""
    shown: list[str] = []
    width = 0
    for cell in row:
        times = _times(cell, f"{_TABLE}number-columns-repeated")
        down, across = (_times(cell, f"{_TABLE}number-{way}-spanned") for way in _WAYS)
        if down * across > 1:
            sheet.merges.append(Merge(range(number, number + down), range(width, width + across)))
        if cell.tag == f"{_TABLE}table-cell" and (text := _shown(cell)):
            require_few_cells(width + times, source)
            shown += [""] * (width - len(shown)) + [text] * times
        width += times
    return shown


def _shown(cell: Element) -> str:
    text = "\n".join(map(_text, cell.iterfind(f"{_TEXT}p")))
    kind = cell.get(f"{_OFFICE}value-type")
    if cell.get(f"{_CALC}value-type") == "error":
        return Unreadable(f"the error {text}")
    if kind in ("date", "time"):
        return Moment.of(cell.get(f"{_OFFICE}date-value", text))
    if (value := cell.get(f"{_OFFICE}value")) and kind != "string":
        plain = plain_number(float(value))
        return formatted(text or plain, plain)
    if cell.get(f"{_TABLE}formula") and kind is None and not len(cell):
        return Unreadable("a formula that was never computed")
    return text or cell.get(f"{_OFFICE}string-value", "")


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(_times(element, f"{_TEXT}c"), MAX_NAME_LENGTH)
    own = {f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(element.tag, element.text or "")
    return own + "".join(_text(inner) + (inner.tail or "") for inner in element)
