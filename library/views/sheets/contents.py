"""What the sheets of a workbook hold."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.problem.result import Result
from bdp_sat.views.content.grid import grid_legend, grid_rows
from bdp_sat.views.content.handout import Handout
from bdp_sat.views.content.itineraries import standing
from bdp_sat.views.data import SEAT_COLUMNS, seat_rows
from bdp_sat.views.wording.figures import figures
from bdp_sat.views.wording.room import describe, describe_conditions
from bdp_sat.views.wording.sentences import headline, remarks, verdict
from bdp_sat.views.wording.words import capital

Cell = int | str


class Sheet(NamedTuple):
    title: str
    rows: Sequence[Sequence[Cell]]
    #: The header's row, from 0. Above it stands a word on how to read the sheet.
    header: int | None = 0
    frozen_columns: int = 0
    upright_header: bool = False


def sheets(result: Result, parts: Sequence[str], by: str) -> Iterator[Sheet]:
    handout = Handout(result)
    if result.schedule is not None:
        if "dinners" in parts:
            yield _seats(handout, by)
        makers = {"guests": _guests, "grid": _grid, "cards": _cards}
        where = f': make them in the sheet "{_seats_title(handout)}"' * ("dinners" in parts)
        warning = f"Changes here are not read back{where}."
        yield from (makers[part](handout, warning) for part in parts if part in makers)
    if result.missed:
        yield _missed(handout)
    yield _summary(handout)


def _seats(handout: Handout, by: str) -> Sheet:
    header: Sequence[Cell] = SEAT_COLUMNS
    rows: Sequence[Sequence[Cell]] = (seats := seat_rows(handout.result, by))
    if handout.hosts or handout.held or any(map(handout.table_name, handout.tables)):
        hosts = {
            (handout.words.one(guest.role), handout.instance.label(*guest))
            for number, guest in enumerate(handout.instance.guests)
            if number in handout.hosts
        }

        def note(dinner: int, table: int, *guest: Cell) -> str:
            notes = handout.table_name(table), "host" * (guest in hosts)
            return ", ".join(filter(None, [*notes, "held" * (dinner <= handout.held)]))

        header, rows = (*header, "note"), [(*seat, note(*seat)) for seat in seats]
    return Sheet(_seats_title(handout), [header, *rows])


def _guests(handout: Handout, warning: str) -> Sheet:
    dinners = range(1, len(handout.dinners) + 1)
    rows: list[Sequence[Cell]] = [
        [f"Each guest's table. {warning}"],
        ["Guest", "Comes as", *map(handout.dinner_title, dinners)],
    ]
    for guest, name in enumerate(handout.names):
        places: dict[int, Cell] = dict.fromkeys(handout.absences.get(guest, ()), "absent")
        for sitting in handout.visits[guest]:
            places[sitting.dinner] = handout.table_name(sitting.table) or sitting.table
        rows.append([name, standing(handout, guest), *(places.get(n, "off") for n in dinners)])
    return Sheet("By guest", rows, header=1, frozen_columns=1)


def _grid(handout: Handout, warning: str) -> Sheet:
    names = handout.names
    rows: list[Sequence[Cell]] = [
        [f"{grid_legend(handout)} {warning}"],
        ["", *names[handout.customers.start :]],
        *([name, *row] for name, row in zip(names, grid_rows(handout), strict=False)),
    ]
    return Sheet("Grid", rows, header=1, frozen_columns=1, upright_header=True)


def _cards(handout: Handout, warning: str) -> Sheet:
    rows: list[Sequence[Cell]] = [
        [f"Who sits at each table. {warning}"],
        ["Table", capital(handout.words.one("dinner")), *map(handout.heading, BOTH_ROLES)],
    ]
    names = [name + " (host)" * (g in handout.hosts) for g, name in enumerate(handout.names)]
    for table, sittings in handout.tables.items():
        for one in sittings:
            sides = ("; ".join(names[g] for g in side) for side in (one.suppliers, one.customers))
            rows.append([handout.table_title(table), handout.dinner_title(one.dinner), *sides])
    return Sheet("By table", rows, header=1)


def _missed(handout: Handout) -> Sheet:
    names, customers = handout.names, handout.customers
    header = [capital(handout.words.one(role)) for role in BOTH_ROLES]
    pairs = ([names[i], names[customers[k]]] for i, k in handout.result.missed)
    return Sheet("Missed meetings", [header, *pairs])


def _summary(handout: Handout) -> Sheet:
    result, instance = handout.result, handout.instance
    lines = [instance.name, describe(instance), describe_conditions(instance)]
    lines += [headline(result), verdict(result), *remarks(result)]
    if result.schedule is not None:
        lines += [f"{label}: {text}" for label, text in figures(handout)]
    return Sheet("Summary", [[line] for line in lines if line], header=None)


def _seats_title(handout: Handout) -> str:
    return f"By {handout.words.one('dinner')}"
