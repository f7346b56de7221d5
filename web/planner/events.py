"""The form's instance, read as the command line reads it."""

import json
import re
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from bdp_sat import InputError, Instance, load_instance
from bdp_sat.cli.options.basics import COUNT, SECONDS, SEED
from bdp_sat.reading.instance.choices import Flags
from bdp_sat.reading.instance.load import preview_guests

from .files import Files, laid_out

Event = dict[str, Any]

_FILE = "the-form.json"
#: The place of a problem is the field that shows it, and not a file that nobody has seen.
_PLACE = re.compile(rf"{re.escape(_FILE)}(, line \d+)?: ")
_OPTIONS: dict[str, Any] = {"dinners": COUNT, "time_limit": SECONDS, "max_changes": SEED}
_FROM_A_LIST = ("suppliers", "customers", "people", "emails", "absent", "together", "acquainted")


def read_event(event: Event, files: Files) -> Instance:
    with laid_out(files):
        Path(_FILE).write_text(json.dumps(event, ensure_ascii=False), "utf-8")
        try:
            return load_instance(_FILE)
        except InputError as error:
            error.args = (_PLACE.sub("", str(error)),)
            raise


def read_options(options: dict[str, str | None]) -> dict[str, Any]:
    read = {}
    for key, text in options.items():
        try:
            if text is not None:
                read[key] = _OPTIONS[key].convert(text, None, None)
        except click.BadParameter as error:
            refusal = InputError(error.message)
            refusal.key = key
            raise refusal from None
    return read


def notes_of(instance: Instance) -> list[str]:
    return [_PLACE.sub("", note) for note in instance.notes]


def self_contained(instance: Instance, held: object = None) -> Event:
    """With all that its files said. Only `held` stays a file: the rest of that is the old plan."""
    event = instance.to_document()
    for role in () if instance.one_role else ("suppliers", "customers"):
        _drop_implied_limits(event, role, getattr(instance, role))
    if instance.emails:
        event["emails"] = {
            instance.references.of_guest(who): to for who, to in instance.emails.items()
        }
    if instance.declined:
        event["declined"] = [
            list(map(instance.references.of_guest, two)) for two in instance.declined
        ]
    return event | {"held": held} if isinstance(held, dict) else event


def _drop_implied_limits(event: Event, role: str, guests: int) -> None:
    """A document spells out every limit, and then the form's one field for them would be idle."""
    usual = event[f"max_{role}_per_table"]
    for table in event["tables"] if isinstance(event["tables"], list) else ():
        if table.get(f"max_{role}") == usual:
            del table[f"max_{role}"]
    if "seats" in event and usual >= guests:
        del event[f"max_{role}_per_table"]


def check(event: Event, files: Files, options: dict[str, str | None]) -> list[str]:
    read_options(options)
    return notes_of(read_event(event, files))


def resolve(event: Event, files: Files) -> dict[str, Any]:
    instance = read_event(event, files)
    return {"event": self_contained(instance, event.get("held")), "notes": notes_of(instance)}


def preview(files: Files, choices: dict[str, Any], one_role: bool) -> dict[str, Any]:
    """`choices` are keys of an instance."""
    flags = Flags(
        name_column=choices.get("name_column"),
        role_column=choices.get("role_column"),
        only=tuple(f"{key}={one}" for key, kept in choices.get("only", {}).items() for one in kept),
        input_encoding=choices.get("input_encoding"),
        words=tuple(f"{noun}={word}" for noun, word in choices.get("words", {}).items()),
        ignore_column=tuple(choices.get("ignore_column", ())),
        sheet=choices.get("sheet"),
    )
    with laid_out(files):
        return asdict(preview_guests(next(iter(files)), flags, one_role=one_role))


def read_guests(files: Files, choices: Event, one_role: bool, room: Event) -> dict[str, Any]:
    """The keys that a guest list gives. Its column of hosts turns the room's tables into a list."""
    listed = {"people" if one_role else "guests": next(iter(files))}
    event = self_contained(read_event(room | choices | listed, files))
    return {key: event[key] for key in (*_FROM_A_LIST, "tables") if key in event}
