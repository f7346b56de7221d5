"""An address book's vCard export, as a page with one row for each card."""

import quopri
import re

from bdp_sat.reading.inputs import Inputs

from .pages import Page, sheet_page
from .workbooks.sheets import Record, Sheet

_TITLES = {"FN": "Name", "ORG": "Company", "EMAIL": "Email", "TITLE": "Title", "ROLE": "Card role"}
_TITLES["CATEGORIES"] = "Categories"
_PROPERTY = re.compile(r"(?:\w+\.)?([\w-]+)([^:]*):(.*)")


def is_vcard(data: bytes) -> bool:
    return b"BEGIN:VCARD" in data[:64].replace(b"\0", b"").upper()


def vcard_page(data: bytes, source: str, inputs: Inputs) -> Page:
    records: list[Record] = [(0, list(_TITLES.values()))]
    for number, line in _unfolded(inputs.decode(data, source)):
        if match := _PROPERTY.match(line):
            name, value = match[1].upper(), match[3]
            if name == "BEGIN":
                records.append((number, [""] * len(_TITLES)))
            elif name in _TITLES:
                if "QUOTED-PRINTABLE" in match[2].upper():
                    value = quopri.decodestring(value.encode()).decode(errors="replace")
                cells, at = records[-1][1], list(_TITLES).index(name)
                cells[at] = cells[at] or _unescaped(value.rstrip(";"))
    return sheet_page(Sheet("", records), source)._replace(title=None)


def _unfolded(text: str) -> list[tuple[int, str]]:
    lines: list[tuple[int, list[str]]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if lines and line.startswith((" ", "\t")):
            lines[-1][1].append(line[1:])
        elif lines and lines[-1][1][-1].endswith("=") and "QUOTED-" in lines[-1][1][0].upper():
            lines[-1][1][-1:] = [lines[-1][1][-1][:-1], line]
        else:
            lines.append((number, [line]))
    return [(number, "".join(pieces)) for number, pieces in lines]


def _unescaped(value: str) -> str:
    return re.sub(r"\\(.)", lambda escape: " " if escape[1] in "nN" else escape[1], value)
