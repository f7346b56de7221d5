"""JSON and CSV."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

from bdp_sat.problem.cells import escape_cell
from bdp_sat.problem.guests import BOTH_ROLES, Label
from bdp_sat.problem.result import Result

from .text.escapes import UNSAFE

SEAT_COLUMNS = ("dinner", "table", "role", "name")
#: Unlike the csv module, we also quote what a spreadsheet may take for the separator.
_TO_QUOTE = re.compile('[,;"\t\r\n]')


def json_line(value: object) -> str:
    """Readable JSON on one line, with nothing in it that a terminal would act on."""
    text = json.dumps(value, ensure_ascii=False)
    return UNSAFE.sub(lambda unsafe: f"\\u{ord(unsafe[0]):04x}", text)


def json_text(document: Mapping[str, Any]) -> str:
    """One key a line, and one dinner a line."""

    def shown(key: str, value: Any) -> str:
        if key != "schedule" or not value:
            return json_line(value)
        return "[\n    " + ",\n    ".join(map(json_line, value)) + "\n  ]"

    lines = (f"  {json_line(key)}: {shown(key, value)}" for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    field = lru_cache(maxsize=None, typed=True)(_csv_field)
    text = "".join(",".join(map(field, row)) + "\r\n" for row in chain([header], rows))
    # Without a byte-order mark Excel reads UTF-8 in the local code page.
    return text if text.isascii() else "\ufeff" + text


def _csv_field(cell: object) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    text = escape_cell(cell)
    return '"' + text.replace('"', '""') + '"' if _TO_QUOTE.search(text) else text


def seat_rows(result: Result, by: str = "dinner") -> list[tuple[int, int, str, Label]]:
    """One row of `SEAT_COLUMNS` for each seat."""
    seats = [
        (number, position, side, person)
        for number, dinner in enumerate(result.seating or (), 1)
        for position, table in enumerate(dinner, 1)
        for side, people in enumerate(table)
        for person in people
    ]
    if by == "person":
        seats.sort(key=lambda seat: seat[2:])
    label, roles = result.instance.label, list(map(result.instance.words.one, BOTH_ROLES))
    return [
        (dinner, table, roles[side], label(BOTH_ROLES[side], person))
        for dinner, table, side, person in seats
    ]


def result_csv(result: Result, by: str = "dinner") -> str:
    rows = seat_rows(result, by)
    if (timetable := result.instance.timetable) is None:
        return csv_text(SEAT_COLUMNS, rows)
    result.instance.fixed_dinners(result.dinners)  # refuses a plan that outlasts its timetable
    starts = list(map(str, timetable.starts))
    return csv_text((*SEAT_COLUMNS, "when"), ((*row, starts[row[0] - 1]) for row in rows))
