"""The sheets of an ODS workbook.

The file stores each cell as it is shown, and which rows are hidden. calamine passes on neither.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from bdp_sat.reading.values import MAX_NAME_LENGTH, Unreadable

from .number_formats import formatted, plain_number
from .sheets import Record, Sheet, require_few_cells

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}"
    for part in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def ods_sheets(content: bytes, source: str) -> Iterator[Sheet]:
    document = fromstring(content)
    hidden_styles = {
        style.get(f"{_STYLE}name")
        for style in document.iter(f"{_STYLE}style")
        if any(part.get(f"{_TABLE}display") == "false" for part in style)
    }
    cells = 0
    for table in document.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"):
        if table.get(f"{_TABLE}style-name") in hidden_styles:
            continue
        records: list[Record] = []
        hidden: set[int] = set()
        first = 1
        for row in table.iter(f"{_TABLE}table-row"):
            numbers = range(first, first + _times(row, f"{_TABLE}number-rows-repeated"))
            first = numbers.stop
            if shown := _row(row, source):
                cells += len(shown) * len(numbers)
                require_few_cells(cells, source)
                records.extend((number, shown) for number in numbers)
                if row.get(f"{_TABLE}visibility", "visible") != "visible":
                    hidden.update(numbers)
        yield Sheet(table.get(f"{_TABLE}name", ""), records, frozenset(hidden))


def _times(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, 1)))


def _row(row: Element, source: str) -> list[str]:
    """Up to the last cell that holds something: the empty ones run to the sheet's edge."""
    shown: list[str] = []
    width = 0
    for cell in row:
        times = _times(cell, f"{_TABLE}number-columns-repeated")
        if text := _shown(cell):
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
        return Unreadable(f"a date or time ({text})")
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
