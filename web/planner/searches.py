"""What takes time. It runs in the solver's worker, which the page may end at any moment."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from bdp_sat import Result, compare_rooms, optimize, render_result
from bdp_sat.sweeps.grid import parse_values
from bdp_sat.sweeps.rooms.table import Comparison
from bdp_sat.sweeps.rooms.variants import Room

from .events import Event, read_event, read_options, self_contained
from .files import Files
from .plans import certificate

Report = Callable[[object], None]

_SECONDS_A_ROOM = 4


def warm_up() -> None:
    for module in ("pysat.solvers", "bdp_sat.search.portfolio.run"):
        import_module(module)


def plan(event: Event, files: Files, options: dict[str, Any], report: Report) -> dict[str, Any]:
    def stored(result: Result) -> dict[str, Any]:
        return {"document": render_result(result, "json"), "certificate": None}

    result = optimize(
        read_event(event, files),
        keep_proof=True,
        on_plan=lambda better: report(stored(better)),
        **read_options(options),
    )
    report(found := stored(result))
    # A result's document holds no proof, so the certificate is written while the proof is here.
    return found | {"certificate": result.schedule and certificate(result)}


def compare(event: Event, files: Files, ranges: dict[str, str], report: Report) -> dict[str, Any]:
    values: dict[str, Any] = {key: parse_values(text) for key, text in ranges.items() if text}
    found = compare_rooms(
        read_event(event, files),
        time_limit=_SECONDS_A_ROOM,
        on_rooms=lambda so_far: report(_table(so_far)),
        **values,
    )
    return _table(found)


def _table(found: Comparison) -> dict[str, Any]:
    rooms = [
        {"cells": cells, "keys": _keys(room), "dinners": room.dinners and str(room.dinners)}
        for cells, room in zip(found.rows, found.rooms, strict=True)
    ]
    return {"columns": found.header, "rooms": rooms, "notes": found.notes}


def _keys(room: Room) -> Event | None:
    """What the form must change to get this room. None until it has a plan."""
    if room.result is None:
        return None
    document = self_contained(room.result.instance)
    return {key: document[key] for key in ("tables", "seats") if key in document}
