"""The dinners, the itineraries, the grid and the table cards as lines of text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import zip_longest

from click import style

from bdp_sat.views.content.grid import grid_legend, grid_rows
from bdp_sat.views.content.handout import Handout, Sitting
from bdp_sat.views.content.itineraries import Break, itinerary, standing
from bdp_sat.views.wording.words import capital, listed

from .escapes import printable
from .wrapping import aligned, column_widths, columns, narrowed, width_of, wrap

_INDENT = "  "

#: Each cell is a list of lines.
_Row = tuple[list[str], list[str], list[str]]


def _dinners(handout: Handout, width: int | None) -> Iterator[str]:
    blocks = _blocks(
        handout, "Table", handout.dinners, lambda one: handout.table_label(one.table), width
    )
    for number, block in enumerate(blocks, 1):
        yield from _heading(handout.dinner_title(number), width)
        yield from block or [f"{_INDENT}Nobody meets."]
        yield from _naming(handout, "Absent", handout.absent_at(number), width)
        yield ""


def _cards(handout: Handout, width: int | None) -> Iterator[str]:
    title, tables = capital(handout.words.one("dinner")), handout.tables
    blocks = _blocks(
        handout, title, tables.values(), lambda one: handout.dinner_label(one.dinner), width
    )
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
    titles = (title, handout.heading("supplier"), handout.heading("customer"))
    sides = _side_writers(handout)
    rows: list[list[_Row]] = [
        [
            ([printable(label(one))], sides[0](one.suppliers), sides[1](one.customers))
            for one in group
        ]
        for group in groups
    ]
    cells = [
        {printable(titles[n]), *(line for group in rows for row in group for line in row[n])}
        for n in range(3)
    ]
    natural = widths = [max(map(width_of, column)) for column in cells]
    if width is not None:
        words = ({word for line in column for word in line.split(" ")} for column in cells)
        least = [max(map(width_of, column)) + len(_INDENT) for column in words]
        widths = narrowed(natural, least, width - len(_INDENT))

    def lines(row: Sequence[list[str]]) -> list[str]:
        if widths != natural:
            row = [
                [piece for line in cell for piece in wrap(line, room, _INDENT)]
                for cell, room in zip(row, widths, strict=True)
            ]
        return [_INDENT + aligned(line, widths) for line in zip_longest(*row, fillvalue="")]

    header = [style(line, dim=True) for line in lines([[printable(text)] for text in titles])]
    for group in rows:
        yield header + [line for row in group for line in lines(row)] if group else []


def _side_writers(handout: Handout) -> list[Callable[[Sequence[int]], list[str]]]:
    """Numbers share a line. Names get one each, as they may hold commas and spaces."""
    instance = handout.instance
    shown = [printable(str(instance.label(*guest))) for guest in instance.guests]
    for host in handout.hosts:
        shown[host] += " (host)"

    def names(guests: Sequence[int]) -> list[str]:
        return [shown[guest] for guest in guests]

    def numbers(guests: Sequence[int]) -> list[str]:
        return [" ".join(names(guests))]

    return [names if one else numbers for one in (instance.supplier_names, instance.customer_names)]


def _guests(handout: Handout, width: int | None) -> Iterator[str]:
    names = list(map(printable, handout.names))
    for guest, name in enumerate(names):
        yield from wrap(f"{style(name, bold=True)} ({printable(standing(handout, guest))})", width)
        rows = []
        for evening in itinerary(handout, guest):
            if isinstance(evening, Break):
                when, what = evening
            else:
                when = evening.dinner
                what = printable(handout.table_name(evening.table) or f"table {evening.table}")
                company = "; ".join(names[other] for other in evening.guests if other != guest)
                what += f", with {company}" if company else ", alone"
            rows.append((printable(handout.dinner_title(when)), what))
        hanging = " " * (column_widths(rows)[0] + 2 * len(_INDENT)) if rows else ""
        for line in columns(rows):
            yield from wrap(_INDENT + line, width, hanging)
        yield from _naming(handout, "Does not meet", handout.missed.get(guest, []), width)
        yield ""


def _grid(handout: Handout, width: int | None) -> Iterator[str]:
    """Names are too wide to head a column, so they are listed below it by number."""
    yield from _heading("Who meets when", width)
    yield from wrap(printable(grid_legend(handout)), width)
    names = list(map(printable, handout.names))
    numbers = range(1, len(handout.customers) + 1)
    rows = [["", *map(str, numbers)]]
    rows += ([name, *map(str, row)] for name, row in zip(names, grid_rows(handout), strict=False))
    first, *rest = column_widths(rows)
    step = len(rest) if width is None else max((width - len(_INDENT) - first) // (max(rest) + 2), 1)
    for start in range(1, len(rest) + 1, step):
        header, *lines = columns([[row[0], *row[start : start + step]] for row in rows])
        yield from [_INDENT + style(header, dim=True), *(_INDENT + line for line in lines), ""]
    if handout.instance.customer_names:
        key = "; ".join(f"{n} {names[g]}" for n, g in zip(numbers, handout.customers, strict=True))
        yield from [*wrap(f"{_INDENT}Columns: {key}", width, _INDENT * 2), ""]


def _heading(text: str, width: int | None) -> list[str]:
    return wrap(style(printable(text), bold=True), width)


def _naming(handout: Handout, label: str, guests: list[int], width: int | None) -> list[str]:
    if not guests:
        return []
    names = printable(listed([handout.names[guest] for guest in guests]))
    return wrap(f"{_INDENT}{label}: {names}", width, _INDENT * 2)


TEXT_PARTS = {"dinners": _dinners, "guests": _guests, "grid": _grid, "cards": _cards}
