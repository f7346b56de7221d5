"""`sweep` on an event: one table that compares rooms."""

from collections.abc import Mapping
from functools import partial
from itertools import product
from math import prod
from typing import Any

import click

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.instance.choices import Flags
from bdp_sat.reading.instance.file import read_instance_file
from bdp_sat.reading.instance.load import read_instance
from bdp_sat.reading.instance.room import parse_span
from bdp_sat.sweeps.rooms.compare import compare_rooms
from bdp_sat.sweeps.rooms.variants import MAX_ROOMS
from bdp_sat.system.files.streams import check_writable
from bdp_sat.views.data import json_text

from .options.basics import EXIT_INTERRUPTED
from .options.instance import print_notes
from .output import Output, protect_inputs
from .progress import progress_bar
from .suffixes import refuse_other_formats, suffix_of

FORMATS = ("text", "csv", "json")
_RESULTS = ("jsonl", "ndjson")

Ranges = Mapping[str, list[int] | None]


def compare(path: str | None, output: str | None, format: str | None, **options: Any) -> int:
    """`options` are those of the command. The exit code is returned."""
    ranges = {key: options.pop(key) for key in (*PARAMETERS, "seats", "dinners")}
    flags = Flags(**{key: options.pop(key) for key in Flags._fields if key != "seats"})
    results, table = _destinations(None if output == "-" else output, format)
    events = _read_events(path, options.pop("guests"), ranges, flags)
    with progress_bar("Comparing") as advance:
        comparison = compare_rooms(
            events,
            **{key: ranges[key] for key in ("tables", "seats", "dinners")},
            path=results,
            on_rooms=lambda so_far: advance(so_far.done, len(so_far.rooms)),
            on_note=partial(click.echo, err=True),
            **options,
        )
    if table.format == "json":
        table.write(json_text(comparison.to_document()))
    else:
        table.write(comparison.to_csv() if table.format == "csv" else comparison.to_text())
    if comparison.done < len(comparison.rooms):
        return EXIT_INTERRUPTED
    return 3 if any(room.failed for room in comparison.rooms) else 0


def _destinations(output: str | None, format: str | None) -> tuple[str | None, Output]:
    """The file for the results, if any, and where the table goes."""
    if (suffix := suffix_of(output or "")) in _RESULTS:
        return output, Output(format or "text")
    instead = "name it .txt, .csv or .json for the table, or .jsonl for the plans"
    refuse_other_formats(output, ("txt", *FORMATS), instead)
    check_writable(output or "-")
    return None, Output(format or (suffix if suffix in FORMATS else "text"), output)


def _read_events(
    path: str | None, guests: str | None, ranges: Ranges, flags: Flags
) -> list[Instance]:
    """One for each choice of the roles' counts and limits.

    Each is read in the largest room, so that a smaller one's collision costs only its own row.
    """
    entries = {} if path is None else read_instance_file(path, Inputs(flags.encoding()))
    listed = "tables" in entries and entries["tables"].is_list
    tables = None if listed or not ranges["tables"] else max(ranges["tables"])
    if seats := ranges["seats"]:
        least = 0
        if entry := entries.get("seats"):
            kind = "a number, or a range like 4..10"
            least = parse_span(entry.text(kind), f"{entry.place}: seats", kind, exact=False).least
        flags = flags._replace(seats=f"{min(least, max(seats))}..{max(seats)}")
    axes: list[Any] = [sorted(ranges[key] or ()) or [None] for key in PARAMETERS[1:]]
    if prod(map(len, axes)) > MAX_ROOMS:
        raise InputError(f"these are more than the limit of {MAX_ROOMS:,} rooms")
    events = []
    for counts in product([tables], *axes):
        given = dict(zip(PARAMETERS, counts, strict=True))
        event, inputs = read_instance(path, guests, given, flags)
        protect_inputs(inputs.files)
        events.append(event)
    print_notes(dict.fromkeys(note for event in events for note in event.notes))
    return events
