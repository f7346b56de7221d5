"""The sheets of an XLSX workbook, read from its XML.

openpyxl refuses the strict variant and any style that it dislikes, and calamine passes on neither
number formats nor errors nor hidden rows. Tags match in any namespace, to cover both variants.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from bdp_sat.reading.values import Moment, Unreadable

from .number_formats import shown_number
from .sheets import Merge, Record, Scope, Sheet, require_few_cells, shown_value

_TRUE = ("1", "true")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
#: The built-in formats of dates in East Asian editions, which openpyxl does not list.
_LOCAL_DATES = (*range(27, 37), *range(50, 59))


def xlsx_sheets(archive: ZipFile, source: str, scope: Scope) -> Iterator[Sheet]:
    part = next(path for kind, path in _links(archive, "").values() if kind == "officeDocument")
    document, links = fromstring(archive.read(part)), _links(archive, part)
    cells = _Cells(archive, document, dict(links.values()))
    for about in document.iterfind("{*}sheets/{*}sheet"):
        kind, path = next(links[value] for key, value in about.items() if key.endswith("}id"))
        if kind == "worksheet" and about.get("state", "visible") == "visible":
            sheet = Sheet(about.get("name", ""))
            with archive.open(path) as stream:
                elements = (element for _, element in iterparse(stream))
                yield scope.fill(sheet, _records(elements, sheet, cells, source), source)


def _links(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to, by its id."""
    folder, name = posixpath.split(part)
    stored = {path.casefold(): path for path in archive.namelist()}
    links = {}
    for link in fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))):
        path = posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/")
        kind = link.attrib["Type"].rpartition("/")[2]
        links[link.attrib["Id"]] = kind, stored.get(path.casefold(), path)
    return links


class _Cells:
    """What the cells of all sheets refer to."""

    def __init__(self, archive: ZipFile, book: Element, parts: dict[str, str]) -> None:
        present = {kind: path for kind, path in parts.items() if path in archive.namelist()}
        self._strings: list[str] = []
        if path := present.get("sharedStrings"):
            with archive.open(path) as stream:
                for _, element in iterparse(stream):
                    if _tag(element) == "si":
                        self._strings.append(_text(element))
                        element.clear()
        self._formats = _formats(archive.read(present["styles"])) if "styles" in present else {}
        settings = {key: value for element in book for key, value in element.items()}
        # Libraries that write formulas without computing them store 0, and set this.
        self._stale = settings.get("fullCalcOnLoad") in _TRUE
        self._from_1904 = settings.get("date1904") in _TRUE

    def shown(self, cell: Element) -> str:
        parts, kind = {_tag(part): part for part in cell}, cell.get("t", "n")
        if "is" in parts:
            return _text(parts["is"])
        value = (parts["v"].text if "v" in parts else None) or ""
        if "f" in parts and kind == "n" and (not value or (self._stale and float(value) == 0)):
            return Unreadable("a formula that was never computed")
        if not value:
            return ""
        if kind == "s":
            return self._strings[int(value)]
        if kind == "n":
            return self._number(value, *self._formats.get(cell.get("s", "0"), ("", False)))
        if kind == "b":
            return shown_value(value in _TRUE)
        if kind == "e":
            return Unreadable(f"the error {value}")
        return Moment.of(value) if kind == "d" else _unescaped(value)

    def _number(self, text: str, code: str, is_date: bool) -> str:
        value = int(text) if text.isdigit() else float(text)
        if not is_date:
            return shown_number(value, code) if code else shown_value(value)
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            return shown_value(from_excel(value, MAC_EPOCH if self._from_1904 else WINDOWS_EPOCH))
        except (OverflowError, ValueError):
            return Moment.of(text)


def _formats(styles: bytes) -> dict[str, tuple[str, bool]]:
    """For each style that has one, its number format and whether that shows a date."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

    document = fromstring(styles)
    codes = dict.fromkeys(_LOCAL_DATES, "yyyy") | BUILTIN_FORMATS
    for own in document.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(own.attrib["numFmtId"])] = own.get("formatCode", "")
    used = (codes.get(int(xf.get("numFmtId", 0))) for xf in document.iterfind("{*}cellXfs/{*}xf"))
    return {
        str(style): (code, is_date_format(code))
        for style, code in enumerate(used)
        if code and code != "General"
    }


def _records(
    elements: Iterator[Element], sheet: Sheet, cells: _Cells, source: str
) -> Iterator[Record]:
    """A row or a cell that does not state its place follows the one before it."""
    number = 0
    for element in elements:
        if (tag := _tag(element)) == "row":
            number, row, at = int(float(element.get("r", number + 1))), list[str](), -1
            if element.get("hidden") in _TRUE or element.get("ht") == "0":
                sheet.hidden_rows.add(number)
            for cell in element:
                at = _column(name.rstrip("0123456789")) if (name := cell.get("r")) else at + 1
                if text := cells.shown(cell):
                    require_few_cells(at, source)
                    row += [""] * (at + 1 - len(row))
                    row[at] = text
            element.clear()
            yield number, row
        elif tag == "col" and (element.get("hidden") in _TRUE or element.get("width") == "0"):
            first, last = (int(element.get(end, 1)) for end in ("min", "max"))
            sheet.hidden_columns.append(range(first - 1, last))
        elif tag == "mergeCell":
            corners = re.findall(r"([A-Za-z]+)\$?(\d+)", element.get("ref", ""))
            if len(corners) == 2:
                (left, top), (right, bottom) = corners
                columns = range(_column(left), _column(right) + 1)
                sheet.merges.append(Merge(range(int(top), int(bottom) + 1), columns))


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


@lru_cache(maxsize=20_000)
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper().strip("$")[:9]:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _text(string: Element) -> str:
    """Plain or in runs, and without the phonetic guide that may follow."""
    pieces = (piece for part in string if _tag(part) != "rPh" for piece in part.iter())
    return _unescaped("".join(piece.text or "" for piece in pieces if _tag(piece) == "t"))


def _unescaped(text: str) -> str:
    return shown_value(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text))
