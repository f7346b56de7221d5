"""An instance from its file, guest list and flags. Each reader is loaded only if needed."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import Conditions
from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.reading.guests.choices import Choices
from bdp_sat.reading.inputs import Inputs, about, parse_encoding
from bdp_sat.reading.values import parse_count
from bdp_sat.system.files.streams import input_name

from .choices import Flags, read_choices
from .file import BESIDE_CONDITIONS, CONDITIONS, Entry, read_instance_file
from .room import FLAGS as FLAGS
from .room import Room, read_room
from .roster import Roster, is_a_count, list_path, read_roster, refuse_idle_choices

if TYPE_CHECKING:
    from bdp_sat.reading.guests.preview import GuestListPreview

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
    given = {key: count for key, count in counts.items() if count is not None}
    one_role = _has_one_role(entries, guests, given, flags)
    choices = read_choices(entries, flags, one_role)
    if flags.people is not None and not is_a_count(flags.people):
        guests = flags.people
    if guests is None and list_path(entries) is None:
        refuse_idle_choices(entries, flags)
    roster = read_roster(entries, guests, choices, inputs)
    if flags.people is not None and is_a_count(flags.people):
        count = parse_count(flags.people, "the count", "--people")
        roster.override("supplier", count, "--people", guests)
    for role in BOTH_ROLES:
        if (key := f"{role}s") in given:
            roster.override(role, given.pop(key), FLAGS[key], guests)
    room = read_room(entries, given, flags.seats, one_role, inputs)
    _require_all(roster, room, one_role, path)
    instance = _bare(entries, roster, room, choices, inputs)
    if roster.wishes or room.specs or entries.keys() & {*CONDITIONS, *BESIDE_CONDITIONS}:
        from .keys.conditions import with_conditions

        instance = with_conditions(instance, entries, roster, inputs)
    return replace(instance, notes=tuple(inputs.notes)), inputs


def preview_guests(
    path: str | Path, flags: Flags = _NO_FLAGS, one_role: bool = False
) -> "GuestListPreview":
    """How this guest list is read with these flags. A refusal is in the answer, and not raised."""
    from bdp_sat.reading.guests.preview import GuestListPreview, preview

    try:
        return preview(path, read_choices({}, flags, one_role), Inputs(flags.encoding()))
    except InputError as error:
        return GuestListPreview(error=str(error))


def _entries(path: str | Path | None, inputs: Inputs) -> dict[str, Entry]:
    if path is None:
        return {}
    entries = read_instance_file(path, inputs)
    if entry := entries.get("input_encoding"):
        with about(entry.key):
            stated = parse_encoding(entry.text(), entry.place)
        inputs.encoding = inputs.encoding or stated
    return entries


def _has_one_role(
    entries: Mapping[str, Entry], guests: str | Path | None, given: Mapping[str, int], flags: Flags
) -> bool:
    if flags.people is not None:
        if guests is not None:
            raise InputError("give --people or --guests, not both")
        for key in sorted(entries.keys() & {"suppliers", "customers"}):
            raise entries[key].error(f"{key} is one of two roles, but --people is given")
    elif "people" not in entries:
        return False
    for key in sorted(given.keys() & {"suppliers", "customers"}):
        raise InputError(f"{FLAGS[key]} is for two roles, and people are of one; use --people")
    return True


def _require_all(roster: Roster, room: Room, one_role: bool, path: str | Path | None) -> None:
    known = {*room.counts, *(f"{role}s" for role in roster.people)}
    known.update(PARAMETERS[3:] if room.has_seats or room.specs else ())
    flags = {"tables": FLAGS["tables"], "seats": "--seats"} if one_role else FLAGS
    if missing := [
        key for key in flags if key not in known and not (key == "seats" and room.has_seats)
    ]:
        wanted = ", ".join(f"{key} ({flags[key]})" for key in missing)
        with about(missing[0]):
            if path is None:
                raise InputError(f"give an instance file, or values for {wanted}")
            raise InputError(f"{input_name(path)}: no value for {wanted}")


def _bare(
    entries: Mapping[str, Entry], roster: Roster, room: Room, choices: Choices, inputs: Inputs
) -> Instance:
    """With its guests, its room and its timetable."""
    fields: dict[str, Any] = {"customers": 0, "words": choices.words, "one_role": choices.one_role}
    for role, people in roster.people.items():
        fields[f"{role}s"] = people if isinstance(people, int) else len(people)
        fields[f"{role}_names"] = None if isinstance(people, int) else people
        fields[f"max_{role}s_per_table"] = fields[f"{role}s"]  # where seats are limit enough
    fields.update(room.counts)
    if "name" in entries:
        fields["name"] = entries["name"].text() or None
    if "timetable" in entries:
        from .timetable import read_timetable

        with about("timetable"):
            fields["timetable"] = read_timetable(entries["timetable"], inputs)
    if room.specs or room.seats:
        fields["conditions"] = Conditions(tables=room.specs, seats=room.seats)
    try:
        return Instance(**fields, emails=roster.emails)
    except InputError as error:  # too many guests for a room with conditions
        keys = (entries[key] for key in ("people", "seats", "tables") if key in entries)
        raise next((entry.error(str(error)) for entry in keys), error) from None
