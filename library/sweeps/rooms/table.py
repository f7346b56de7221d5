"""A comparison of rooms as a small table in the organiser's words, and as data."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from bdp_sat.evidence.certificates.stored import ON_TRUST
from bdp_sat.problem.result import Result
from bdp_sat.views.content.overview import wanted_meetings
from bdp_sat.views.data import csv_text
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.text.wrapping import columns
from bdp_sat.views.wording.words import capital

from .variants import Room, assumptions

_COUNTS = ("suppliers", "customers", "sigma", "gamma")


@dataclass(frozen=True)
class Comparison:
    rooms: tuple[Room, ...]

    @property
    def done(self) -> int:
        return sum(bool(room.result or room.problem) for room in self.rooms)

    @property
    def header(self) -> list[str]:
        words = self.rooms[0].event.words
        suppliers, customers = words.many("supplier"), words.many("customer")
        titles = {
            "suppliers": suppliers,
            "customers": customers,
            "sigma": f"{suppliers} a table",
            "gamma": f"{customers} a table",
            "dinners": words.many("dinner"),
        }
        settings = (titles.get(key, key) for key in self.settings()[0])
        return list(map(capital, (*settings, *self._goals())))

    @property
    def rows(self) -> list[list[str]]:
        """Text for each title of the `header`. A room with no plan points to one of the `notes`."""
        goals, problems, rows = self._goals().values(), self._problems(), []
        for room, settings in zip(self.rooms, self.settings(), strict=True):
            if room.result is not None and room.result.schedule is not None:
                cells = [cell(room.result) for cell in goals]
            elif room.problem is not None:
                cells = [f"{'failed' if room.failed else 'no plan'} [{problems[room.problem]}]"]
            else:
                cells = ["not tried" if room.result is None else "none found in time"]
            rows.append([*map(str, settings.values()), *cells, *[""] * (len(goals) - len(cells))])
        return rows

    @property
    def notes(self) -> list[str]:
        notes = [f"[{number}] {capital(text)}." for text, number in self._problems().items()]
        if any(cell.endswith(")") for row in self.rows for cell in row):
            notes.append("A figure in brackets is not ruled out: more time might reach it.")
        return notes + self._caveats()

    def settings(self) -> list[dict[str, int | None]]:
        """What makes each room: its tables, and whatever else was given or differs."""
        rows = [
            {
                "tables": room.tables,
                **dict(zip(_COUNTS, room.event.parameters[1:], strict=True)),
                "seats": room.seats,
                "dinners": room.dinners,
            }
            for room in self.rooms
        ]
        alike = {key for key in _COUNTS if len({row[key] for row in rows}) == 1}
        shown = [key for key, value in rows[0].items() if value and key not in alike]
        return [{key: row[key] for key in shown} for row in rows]

    def to_text(self) -> str:
        name, notes = self.rooms[0].event.name, self.notes
        table = columns([list(map(printable, self.header)), *self.rows])
        lines = [*([name, ""] if name else []), *table, *([""] if notes else []), *notes]
        return "".join(f"{printable(line)}\n" for line in lines)

    def to_document(self) -> dict[str, Any]:
        pairs = zip(self.settings(), self.rooms, strict=True)
        rooms = [settings | _figures(room) for settings, room in pairs]
        return {"rooms": rooms, "notes": self._caveats()}

    def to_csv(self) -> str:
        rows = self.to_document()["rooms"]
        header = list(dict.fromkeys(key for row in rows for key in row))
        return csv_text(header, [list(map(row.get, header)) for row in rows])

    def _caveats(self) -> list[str]:
        notes = (note for room in self.rooms if room.result for note in room.result.notes)
        return [*assumptions(self.rooms), *dict.fromkeys(one for one in notes if ON_TRUST in one)]

    def _problems(self) -> dict[str, int]:
        problems = dict.fromkeys(room.problem for room in self.rooms if room.problem)
        return {problem: number for number, problem in enumerate(problems, 1)}

    def _goals(self) -> dict[str, Callable[[Result], str]]:
        return dict(_goals(self.rooms[-1]))


def _goals(room: Room) -> Iterator[tuple[str, Callable[[Result], str]]]:
    """The title of each goal that the event has, and how to show it."""
    event = room.event
    if room.dinners is None:
        yield f"{event.words.many('dinner')} needed", lambda r: _figure(r.dinners, r.lower_bound)
    else:
        yield "meetings", _share
        yield "missed", lambda r: _figure(len(r.missed), _least_missed(r))
        if event.conditions.weights:
            yield "weight missed", lambda r: _figure(r.missed_weight, r.missed_weight_lower_bound)
    if event.conditions.has_lower_numbers:
        yield "seats short", lambda r: _figure(r.unmet, r.unmet_bound.value)
    if event.previous:
        yield "guests changed", lambda r: str(len(r.changed or ()))
    if event.conditions.minimize:
        yield "breaks", lambda r: _figure(r.breaks, r.breaks_lower_bound)


def _least_missed(result: Result) -> int | None:
    """With weights, their number is no goal."""
    return None if result.instance.conditions.weights else result.missed_weight_lower_bound


def _figure(value: int | None, least: int | None) -> str:
    value = value or 0
    return str(value) if least is None or least >= value else f"{value} (perhaps {least})"


def _share(result: Result) -> str:
    wanted = wanted_meetings(result.instance)
    met = wanted - len(result.missed)
    return f"{met} of {wanted}, {100 * met // wanted}%" if wanted else "none needed"


def _figures(room: Room) -> dict[str, Any]:
    if (result := room.result) is None:
        status = "error" if room.failed else "refused" if room.problem else "not_tried"
        return {"status": status, "message": room.problem}
    if result.schedule is None:
        return {"status": result.status}
    if room.dinners is None:
        figures = {"dinners": result.dinners, "lower_bound": result.lower_bound}
    else:
        figures = {"missed": len(result.missed), "missed_lower_bound": result.missed_lower_bound}
        if result.instance.conditions.weights:
            figures["missed_weight"] = result.missed_weight
            figures["missed_weight_lower_bound"] = result.missed_weight_lower_bound
    changed = None if result.changed is None else len(result.changed)
    further = {"unmet": result.unmet, "changed": changed, "breaks": result.breaks}
    figures |= {key: value for key, value in further.items() if value is not None}
    return {"status": result.status, **figures}
