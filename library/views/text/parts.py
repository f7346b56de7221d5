"""The dinners, the itineraries, the grid and the table cards as lines of text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest

from click import style

from bdp_sat.views.content.grid import grid_legend, grid_rows
from bdp_sat.views.content.handout import Handout, Sitting
from bdp_sat.views.content.itineraries import itinerary_rows, standing
from bdp_sat.views.content.overview import Overview
from bdp_sat.views.wording.words import listed

from .escapes import printable
from .wrapping import aligned, column_widths, columns, narrowed, width_of, wrap

_INDENT = "  "


def part_lines(handout: Handout, part: str, width: int | None) -> Iterator[str]:
    if part == "grid" and isinstance(handout, Overview):
        return _grid(handout, width)
    if part in ("guests", "changed"):
        guests = handout.guests if part == "guests" else handout.slips_to_replace()
        return _slips(handout, guests, width)
    return {"dinners": _dinners, "cards": _cards}[part](handout, width)


def _dinners(handout: Handout, width: int | None) -> Iterator[str]:
    blocks = _blocks(
        handout, "Table", handout.dinners, lambda one: handout.table_label(one.table), width
    )
    for number, block in enumerate(blocks, 1):
        yield from _heading(handout.dinner_names.title(number), width)
        yield from block or [f"{_INDENT}Nobody meets."]
        yield from _naming(handout, "Absent", handout.absent_at(number), width)
        yield ""


def _cards(handout: Handout, width: int | None) -> Iterator[str]:
    names, tables = handout.dinner_names, handout.tables
    label = names.name if handout.timetable else names.label
    blocks = _blocks(handout, names.heading, tables.values(), lambda one: label(one.dinner), width)
    for table, block in zip(tables, blocks, strict=True):
        yield from _heading(handout.table_title(table), width)
        yield from [*block, ""]


def _blocks(
    handout: Handout,
    title: str,
    groups: Iterable[list[Sitting]],
    label: Callable[[Sitting], str],
    width: int | None,
) -> Iterator[list[str]]:
    """Each group of sittings under a header, with the columns of all groups in line."""
    titles = (title, *handout.side_headings)
    side_lines = _side_writer(handout)
    # Each cell is a list of lines.
    rows = [
        [[[printable(label(one))], *map(side_lines, handout.by_side(one))] for one in group]
        for group in groups
    ]
    cells = [
        {printable(title), *(line for group in rows for row in group for line in row[n])}
        for n, title in enumerate(titles)
    ]
    natural = widths = [max(map(width_of, column)) for column in cells]
    if width is not None:
        words = ({word for line in column for word in line.split(" ")} for column in cells)
        least = [max(map(width_of, column)) + len(_INDENT) for column in words]
        widths = narrowed(natural, least, width - len(_INDENT))

    @lru_cache(maxsize=20_000)  # most lines of a large plan hold one name, and come again
    def in_line(cells: tuple[str, ...]) -> str:
        return _INDENT + aligned(cells, widths)

    def lines(row: Sequence[list[str]]) -> list[str]:
        if widths != natural:
            row = [
                [piece for line in cell for piece in wrap(line, room, _INDENT)]
                for cell, room in zip(row, widths, strict=True)
            ]
        return list(map(in_line, zip_longest(*row, fillvalue="")))

    header = [style(line, dim=True) for line in lines([[printable(text)] for text in titles])]
    for group in rows:
        yield header + [line for row in group for line in lines(row)] if group else []


def _side_writer(handout: Handout) -> Callable[[Sequence[int]], list[str]]:
    """Numbers share a line. Names get one each, as they may hold commas and spaces."""
    shown = [printable(str(label)) for label in handout.labels]
    for host in handout.hosts:
        shown[host] += " (host)"

    def lines(guests: Sequence[int]) -> list[str]:
        names = [shown[guest] for guest in guests]
        return names if guests and isinstance(handout.labels[guests[0]], str) else [" ".join(names)]

    return lines


def _slips(handout: Handout, guests: Iterable[int], width: int | None) -> Iterator[str]:
    for guest in guests:
        name, role = printable(handout.names[guest]), printable(standing(handout, guest))
        yield from wrap(style(name, bold=True) + (role and f" ({role})"), width)
        rows = [list(map(printable, row)) for row in itinerary_rows(handout, guest)]
        hanging = " " * (column_widths(rows)[0] + 2 * len(_INDENT)) if rows else ""
        for line in columns(rows):
            yield from wrap(_INDENT + line, width, hanging)
        yield from _naming(handout, "Does not meet", handout.missed.get(guest, []), width)
        yield ""


def _grid(overview: Overview, width: int | None) -> Iterator[str]:
    """Names are too wide to head a column, so they are listed below it by number."""
    yield from _heading("Who meets when", width)
    yield from wrap(printable(grid_legend(overview)), width)
    names = list(map(printable, overview.names))
    numbers = range(1, len(overview.sides[-1]) + 1)
    rows = [["", *map(str, numbers)]]
    rows += ([name, *map(str, row)] for name, row in zip(names, grid_rows(overview), strict=False))
    first, *rest = column_widths(rows)
    step = len(rest) if width is None else max((width - len(_INDENT) - first) // (max(rest) + 2), 1)
    for start in range(1, len(rest) + 1, step):
        header, *lines = columns([[row[0], *row[start : start + step]] for row in rows])
        yield from [_INDENT + style(header, dim=True), *(_INDENT + line for line in lines), ""]
    if isinstance(overview.labels[-1], str):
        key = "; ".join(f"{n} {names[guest]}" for n, guest in enumerate(overview.sides[-1], 1))
        yield from [*wrap(f"{_INDENT}Columns: {key}", width, _INDENT * 2), ""]


def _heading(text: str, width: int | None) -> list[str]:
    return wrap(style(printable(text), bold=True), width)


def _naming(handout: Handout, label: str, guests: Sequence[int], width: int | None) -> list[str]:
    if not guests:
        return []
    names = printable(listed([handout.names[guest] for guest in guests]))
    return wrap(f"{_INDENT}{label}: {names}", width, _INDENT * 2)
