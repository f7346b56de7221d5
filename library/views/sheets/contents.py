"""What the sheets of a workbook hold."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bdp_sat.problem.result import Result
from bdp_sat.views.content.grid import grid_legend, grid_rows
from bdp_sat.views.content.itineraries import ABSENT, standing
from bdp_sat.views.content.overview import Overview
from bdp_sat.views.data import SEAT_COLUMNS, seat_rows
from bdp_sat.views.summary import summary_of
from bdp_sat.views.text.wrapping import wrap
from bdp_sat.views.wording.words import capital

from .mail_merge import mail_merge_rows

Cell = int | str
_LONGEST_LINE = 30_000


class Sheet(NamedTuple):
    title: str
    rows: Sequence[Sequence[Cell]]
    #: The header's row, from 0. Above it stands a word on how to read the sheet.
    header: int | None = 0
    frozen_columns: int = 0
    upright_header: bool = False


def sheets(result: Result, parts: Sequence[str], by: str) -> Iterator[Sheet]:
    overview = Overview(result)
    if result.schedule is not None:
        yield from _plan(overview, parts, by)
    if result.missed:
        yield _missed(overview)
    yield _summary(overview)


def _plan(overview: Overview, parts: Sequence[str], by: str) -> Iterator[Sheet]:
    seats = f"By {overview.words.one('dinner')}"
    where = f': make them in the sheet "{seats}"' * ("dinners" in parts)
    warning = f"Changes here are not read back{where}."
    guests = overview.slips_to_replace() if "changed" in parts else overview.guests
    has_guests = "guests" in parts or "changed" in parts
    if "dinners" in parts:
        yield Sheet(seats, _seats(overview, by))
    if has_guests:
        yield _guests(overview, guests, warning)
    if "grid" in parts:
        yield _grid(overview, warning)
    if "cards" in parts:
        yield _cards(overview, warning)
    if has_guests and overview.instance.has_names:
        yield Sheet("Mail merge", list(mail_merge_rows(overview.result, guests)), frozen_columns=1)


def _seats(overview: Overview, by: str) -> Sequence[Sequence[Cell]]:
    seats = seat_rows(overview.result, by)
    hosts = {(overview.words.one(overview.role(g)), overview.labels[g]) for g in overview.hosts}

    def note(dinner: int, table: int, *guest: Cell) -> str:
        notes = overview.table_name(table), "host" * (guest in hosts)
        return ", ".join(filter(None, [*notes, "held" * (dinner <= overview.held)]))

    more: dict[str, list[str]] = {}
    if timetable := overview.timetable:
        starts = list(map(str, timetable.starts))
        more["when"] = [starts[seat[0] - 1] for seat in seats]
    if overview.hosts or overview.held or any(map(overview.table_name, overview.tables)):
        more["note"] = [note(*seat) for seat in seats]
    rows = ((*seat, *cells) for seat, *cells in zip(seats, *more.values(), strict=True))
    return [(*SEAT_COLUMNS, *more), *rows]


def _guests(overview: Overview, guests: Sequence[int], warning: str) -> Sheet:
    dinners = range(1, len(overview.dinners) + 1)
    rows: list[Sequence[Cell]] = [
        [f"Each guest's table. {warning}"],
        ["Guest", "Comes as", *map(overview.dinner_names.name, dinners)],
    ]
    for guest in guests:
        places: dict[int, Cell] = dict.fromkeys(overview.absences.get(guest, ()), ABSENT)
        for sitting in overview.visits[guest]:
            places[sitting.dinner] = overview.table_name(sitting.table) or sitting.table
        who = overview.names[guest], standing(overview, guest)
        rows.append([*who, *(places.get(dinner, "off") for dinner in dinners)])
    return Sheet("By guest", rows, header=1, frozen_columns=1)


def _grid(overview: Overview, warning: str) -> Sheet:
    names = overview.names
    rows: list[Sequence[Cell]] = [
        [f"{grid_legend(overview)} {warning}"],
        ["", *names[overview.sides[-1].start :]],
        *([name, *row] for name, row in zip(names, grid_rows(overview), strict=False)),
    ]
    return Sheet("Grid", rows, header=1, frozen_columns=1, upright_header=True)


def _cards(overview: Overview, warning: str) -> Sheet:
    times = overview.dinner_names
    rows: list[Sequence[Cell]] = [
        [f"Who sits at each table. {warning}"],
        ["Table", times.heading, *overview.side_headings],
    ]
    for table, sittings in overview.tables.items():
        for one in sittings:
            sides = ("; ".join(map(overview.marked, side)) for side in overview.by_side(one))
            rows.append([overview.table_title(table), times.name(one.dinner), *sides])
    return Sheet("By table", rows, header=1)


def _missed(overview: Overview) -> Sheet:
    names, columns = overview.names, overview.sides[-1]
    weights = dict(overview.instance.conditions.weights)
    header = [capital(overview.words.one(overview.roles[side])) for side in (0, -1)]
    rows: list[Sequence[Cell]] = [[*header, *["Weight"] * bool(weights)]]
    for i, k in sorted(overview.result.missed, key=lambda pair: -weights.get(pair, 1)):
        rows.append([names[i], names[columns[k]], *[weights.get((i, k), 1)] * bool(weights)])
    return Sheet("Missed meetings", rows)


def _summary(overview: Overview) -> Sheet:
    summary = summary_of(overview, most_guests=0)
    lines = [summary.title, summary.when, summary.event, summary.conditions]
    lines += [summary.headline, summary.verdict, *summary.remarks]
    lines += [f"{who} {text}" for who, text in summary.shortfalls]
    lines += [f"{label}: {text}" for label, text in (*summary.changes, *summary.figures)]
    # The names of those who must move may be more than one cell holds.
    pieces = (piece for line in lines if line for piece in wrap(line, _LONGEST_LINE))
    return Sheet("Summary", [[piece] for piece in pieces], header=None)
