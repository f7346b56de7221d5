"""Where the guests and the dinners stand on a page, whichever way it is turned."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from bdp_sat.reading.formats.pages import Page
from bdp_sat.reading.formats.rows import shown_at
from bdp_sat.reading.guests.layout.headers import DETAIL_HEADER, NOTES_HEADER, name_header
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.requests.cells import guests_in, heads_a_total, question_and_name
from bdp_sat.reading.values import Moment, as_phrase, trim
from bdp_sat.reading.vocabulary.answers import answer_of, rank_in

_NO_DINNER = re.compile(r"\b(?:timestamp|e ?mail|role|id|totals?|sum|count)\b")
_IN_BRACKETS = re.compile(r".*\[(.+)\]", re.DOTALL)


@dataclass
class Table:
    """Turned so that each guest has a line. `labels` head the cells of a line."""

    page: Page
    labels: list[str]
    names: list[str]
    lines: list[list[str]]
    places: list[str]


def find_table(page: Page, directory: Directory) -> Table | None:
    def name_in(cell: str) -> str:
        if guests_in(cell, directory, loosely=True):
            return cell
        return (question_and_name(cell, directory) or ("", ""))[1]

    naming = [one for one in page.headers if any(map(name_in, one.cells[:50]))]
    if not naming:
        return None
    rows_split = page.rows_split()
    first = max(naming, key=lambda one: rows_split[one.delimiter])
    top = next(one for one in page.headers if one.delimiter == first.delimiter)
    rows = [(number, cells) for number, cells in top.records() if any(map(trim, cells))]
    width = max(len(cells) for _, cells in rows)
    rows = [(number, [shown_at(cells, at) for at in range(width)]) for number, cells in rows]
    start = next(at for at, (_, cells) in enumerate(rows) if any(map(name_in, cells)))
    side = next(at for at, cell in enumerate(rows[start][1]) if name_in(cell))
    across = sum(map(bool, map(name_in, rows[start][1])))
    if across == 1 and (side == 0 or any(name_in(cells[side]) for _, cells in rows[start + 1 :])):
        return _with_names_down(page, rows, start, side, directory)
    number, titles = rows[start]
    body = [cells for _, cells in rows[start + 1 :] if cells != titles]
    columns = [list(column) for column in zip_longest(*body, fillvalue="")] or [[]] * width
    # Whatever stands before the first name labels the dinners, as in a day and then a time.
    marked = (at for at in range(side) if titles[at] and all(answer_of(c) for c in columns[at]))
    side = next((at for at in marked if at and not _NO_DINNER.search(as_phrase(titles[at]))), side)
    labels = [_joined(cells[:side]) for cells in body]
    used = [at for at in range(side, width) if titles[at] and not is_aside(titles[at], directory)]
    names = [name_in(titles[at]) or titles[at] for at in used]
    return Table(
        page, labels, names, [columns[at] for at in used], [page.place(number)] * len(used)
    )


def _with_names_down(
    page: Page, rows: list[tuple[int, list[str]]], start: int, side: int, directory: Directory
) -> Table:
    while start and _is_a_stranger(rows[start - 1][1], side, start > 1, directory):
        start -= 1
    titles = rows[start - 1][1] if start else [""] * len(rows[start][1])
    body = [
        row
        for row in rows[start:]
        if row[1] != titles and not heads_a_total(row[1][side], directory)
    ]
    used = [at for at in range(len(titles)) if at != side]
    return Table(
        page,
        [titles[at] for at in used],
        [cells[side] for _, cells in body],
        [[cells[at] for at in used] for _, cells in body],
        [page.place(number) for number, _ in body],
    )


def _is_a_stranger(cells: list[str], side: int, is_below_a_row: bool, directory: Directory) -> bool:
    """Whether the row above the first guest's is somebody's too, and not the header."""
    name, others = cells[side], cells[side + 1 :]
    if not name or name_header(name) or directory.roles.mentioned(name):
        return False
    is_marked = all(answer_of(cell) and (rank_in(cell) or 0) < 2 for cell in others)
    return directory.is_slip(name) or (is_marked and is_below_a_row)


def _joined(cells: Sequence[str]) -> str:
    filled = list(filter(None, cells))
    texts = (
        cell.when.removesuffix(" 00:00:00") if isinstance(cell, Moment) else cell for cell in filled
    )
    return filled[0] if len(filled) == 1 else " ".join(texts)


def is_aside(title: str, directory: Directory) -> bool:
    """Neither a guest nor a dinner."""
    phrase = as_phrase(label_of(title))
    is_other = any(one.search(phrase) for one in (_NO_DINNER, NOTES_HEADER, DETAIL_HEADER))
    return bool(is_other or name_header(title)) and not guests_in(title, directory)


def label_of(title: str) -> str:
    """Without a form's question."""
    match = None if isinstance(title, Moment) else _IN_BRACKETS.fullmatch(title)
    return trim(match[1]) if match else title
