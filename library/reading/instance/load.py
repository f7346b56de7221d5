"""An instance from its file, guest list and flags. Each reader is loaded only if needed."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.problem.instance import CONDITION_KEYS, PARAMETERS, Instance
from bdp_sat.reading.inputs import Inputs, about, parse_encoding
from bdp_sat.system.files.streams import input_name

from .choices import Flags, read_choices
from .roster import read_roster, refuse_idle_choices

if TYPE_CHECKING:
    from bdp_sat.reading.guests.preview import GuestListPreview

    from .file import Entry

FLAGS = dict(zip(PARAMETERS, ("-t", "-s", "-c", "--sigma", "--gamma"), strict=True))
_NO_FLAGS = Flags()


def load_instance(path: str | Path) -> Instance:
    """Read a YAML or JSON instance; `-` is standard input."""
    return read_instance(path, None, {})[0]


def read_instance(
    path: str | Path | None,
    guests: str | Path | None,
    counts: Mapping[str, int | None],
    flags: Flags = _NO_FLAGS,
) -> tuple[Instance, Inputs]:
    """The instance, and what was read for it. The other arguments override the file at `path`."""
    inputs = Inputs(flags.encoding())
    entries = _entries(path, inputs)
    choices = read_choices(entries, flags)
    if guests is None and "guests" not in entries:
        refuse_idle_choices(entries, flags)
    roster = read_roster(entries, guests, choices, inputs)
    given = {key: count for key, count in counts.items() if count is not None}
    for role in BOTH_ROLES:
        if (key := f"{role}s") in given:
            roster.override(role, given.pop(key), FLAGS[key], guests)
    values: dict[str, Any] = _room(entries, given, inputs)
    for role, people in roster.people.items():
        values[f"{role}s"] = people if isinstance(people, int) else list(people)
    _require_all(values, path)
    title = entries["name"].text() if "name" in entries else None
    instance = replace(
        Instance.from_document({**values, "name": title or None}), words=choices.words
    )
    if roster.wishes or entries.keys() & CONDITION_KEYS or _lists_tables(entries):
        from .conditions import with_conditions

        instance = with_conditions(instance, entries, roster, inputs)
    return replace(instance, notes=tuple(inputs.notes)), inputs


def preview_guests(path: str | Path, flags: Flags = _NO_FLAGS) -> "GuestListPreview":
    """How this guest list is read with these flags. A refusal is in the answer, and not raised."""
    from bdp_sat.reading.guests.preview import GuestListPreview, preview

    try:
        return preview(path, read_choices({}, flags), Inputs(flags.encoding()))
    except InputError as error:
        return GuestListPreview(error=str(error))


def _entries(path: str | Path | None, inputs: Inputs) -> dict[str, "Entry"]:
    if path is None:
        return {}
    from .file import read_instance_file

    entries = read_instance_file(path, inputs)
    if entry := entries.get("input_encoding"):
        with about(entry.key):
            stated = parse_encoding(entry.text(), entry.place)
        inputs.encoding = inputs.encoding or stated
    return entries


def _lists_tables(entries: Mapping[str, "Entry"]) -> bool:
    return "tables" in entries and entries["tables"].is_list


def _room(entries: Mapping[str, "Entry"], given: dict[str, int], inputs: Inputs) -> dict[str, int]:
    """The number of tables, and their limits."""
    values = {key: entries[key].count() for key in PARAMETERS[3:] if key in entries}
    if _lists_tables(entries):
        from .tables import room_of_list

        return room_of_list(entries["tables"], values, given, FLAGS, inputs)
    if "tables" in entries:
        values["tables"] = entries["tables"].count("a count or a list of tables")
    return values | given


def _require_all(values: Mapping[str, object], path: str | Path | None) -> None:
    if missing := [key for key in PARAMETERS if key not in values]:
        wanted = ", ".join(f"{key} ({FLAGS[key]})" for key in missing)
        with about(missing[0]):
            if path is None:
                raise InputError(f"give an instance file, or values for {wanted}")
            raise InputError(f"{input_name(path)}: no value for {wanted}")
