"""The conditions of an event, from the instance's keys and the guest list's columns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.keys import MAX_GUESTS, Conditions
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.guests.wishes import Wish
from bdp_sat.reading.inputs import Inputs, about
from bdp_sat.reading.instance.file import CONDITIONS, Entry
from bdp_sat.reading.instance.roster import Roster
from bdp_sat.reading.instance.tables import listed_hosts, with_hosts
from bdp_sat.reading.labels.dinners import DinnerLabels
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.values import listing

from . import simple
from .absences import absences
from .event import Event, Fields
from .held import Held, read_held
from .parties import read_parties
from .requests import requests

#: A new key is a function here, and a word in `file.CONDITIONS`.
READERS: dict[str, Callable[[Entry, Event], Fields]] = {
    "hosts": simple.hosts,
    "suppliers_meet": simple.allowance,
    "customers_meet": simple.allowance,
    "people_meet": simple.allowance,
    "requests": requests,
    "apart": simple.groups,
    "together": simple.groups,
    "acquainted": simple.acquainted,
    "absent": absences,
    "available": absences,
    "attend": simple.attend,
    "minimize": simple.minimize,
    "emails": simple.emails,
    "declined": simple.declined,
}
#: The guest list's column that adds to each key, and the other key that does.
_COLUMN_OF = {"absent": "absent", "together": "party", "hosts": "table"}
_ALSO = {"absent": "available", "apart": "requests"}


def with_conditions(
    bare: Instance, entries: Mapping[str, Entry], roster: Roster, inputs: Inputs
) -> Instance:
    """`bare` has the guests and the room. Conditions that collide are refused here, where their
    places are known."""
    if (guests := bare.suppliers + bare.customers) > MAX_GUESTS:
        _require_few_guests(guests, entries, roster)
    for wish in roster.wishes:
        if why := roster.renumbered.get(wish.guest.role):
            with _in_column(wish.column):
                raise InputError(
                    f"{wish.place}: the column {wish.column!r} is filled in, but {why}"
                )
    if hosts := [wish for wish in roster.wishes if wish.column == "table"]:
        with _in_column("table"):
            tables = with_hosts(bare.conditions.tables, bare.tables, hosts)
        bare = replace(bare, conditions=replace(bare.conditions, tables=tuple(tables)))
    with about("held"):
        held = read_held(entries["held"], bare, roster, inputs) if "held" in entries else Held()
    directory = Directory(bare, roster.gone, held.left, inputs)
    event = Event(bare, roster, directory, DinnerLabels(bare), inputs)
    fields: dict[str, Any] = {**vars(bare.conditions), "held": held.schedule}
    for found in _read(entries, event):
        for name, value in found.items():
            is_joined = isinstance(value, list) and isinstance(fields[name], list)
            fields[name] = fields[name] + value if is_joined else value
    if dropped := directory.dropped:
        who = listing(dropped, len(dropped))
        inputs.note(f"No longer on the guest list, and dropped from the conditions: {who}")
    try:
        instance = replace(
            bare,
            conditions=Conditions(**fields),
            previous=held.previous,
            declined=tuple(event.declined),
            emails={**bare.emails, **event.emails},
        )
        if not instance.is_plain:
            compile_rules(instance)
    except CollisionError as error:
        problem = f"{_places(error.keys, entries, roster)}: {error}"
        columns = [wish.column for wish in _wishes_behind(error.keys, roster)]
        with about(next((key for key in error.keys if key in entries), "guests")):
            raise CollisionError(problem + _way_out(columns), error.keys) from None
    return instance


def _read(entries: Mapping[str, Entry], event: Event) -> Iterator[Fields]:
    if "tables" in entries and entries["tables"].is_list:
        with about("tables"):
            tables = tuple(listed_hosts(entries["tables"], event.instance, event.directory))
        yield {"tables": tables}
    for key, entry in entries.items():
        if key in READERS:
            with about(key):
                found = READERS[key](entry, event)
            yield found
    away, parties = (
        [one for one in event.roster.wishes if one.column == c] for c in ("absent", "party")
    )
    with _in_column("absent"):
        absent = [(one.guest, event.dinners.parse(one.text, "absent", one.place)) for one in away]
    with _in_column("party"):
        together = read_parties(parties, event.directory, event.inputs)
    yield {"absent": absent, "together": together}


def _require_few_guests(guests: int, entries: Mapping[str, Entry], roster: Roster) -> None:
    """A key that only states its default is no condition."""
    defaults = {"suppliers_meet": "1", "customers_meet": "any"}
    keys = [key for key in CONDITIONS if key in entries and entries[key].node.value]
    keys = [key for key in keys if entries[key].node.value != defaults.get(key)]
    if keys or roster.wishes:
        place = _places([*keys, *_COLUMN_OF], entries, roster)
        with about(next(iter(keys), "guests")):
            raise InputError(
                f"{place}: conditions allow {MAX_GUESTS:,} guests, and there are {guests:,}"
            )


@contextmanager
def _in_column(column: str) -> Iterator[None]:
    with about("guests"):
        try:
            yield
        except InputError as error:
            raise InputError(f"{error}{_way_out([column])}") from None


def _wishes_behind(keys: Sequence[str], roster: Roster) -> list[Wish]:
    columns = {_COLUMN_OF.get(key) for key in keys}
    return [wish for wish in roster.wishes if wish.column in columns]


def _way_out(columns: Sequence[str]) -> str:
    """A list may have a column of that name for reasons of its own."""
    options = " ".join(f"--ignore-column {column}" for column in dict.fromkeys(columns))
    return options and f"; if the column means something else, add {options}"


def _places(keys: Sequence[str], entries: Mapping[str, Entry], roster: Roster) -> str:
    """Such as `event.yaml, line 7 (apart) and line 9 (together)`."""
    stated = {key if key in entries else _ALSO.get(key, key) for key in keys}
    found = sorted((entries[key] for key in entries if key in stated), key=lambda one: one.line)
    places = [f"line {one.line} ({one.key})" for one in found]
    places[:1] = [f"{one.place} ({one.key})" for one in found[:1]]
    for wish in _wishes_behind(keys, roster):
        places.append(f"{wish.place.rpartition(', ')[0]} (the column {wish.column})")
    return listing(places, 12) or "the flags"
