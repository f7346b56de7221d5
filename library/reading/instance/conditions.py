"""The conditions of an event, from the instance's keys and the guest list's columns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.keys import MAX_GUESTS, Conditions
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.instance import CONDITION_KEYS, Instance
from bdp_sat.reading.inputs import Inputs, about
from bdp_sat.reading.people import Directory
from bdp_sat.reading.requests.key import read_requests
from bdp_sat.reading.values import as_key, as_number, listing, quoted

from .absences import parse_dinners
from .file import Entry
from .held import read_held
from .parties import read_parties, require_one_role
from .roster import Roster
from .tables import read_tables, with_hosts

if TYPE_CHECKING:
    from bdp_sat.reading.guests.wishes import Wish

#: The guest list's column that adds to each key.
_COLUMN_OF = {"absent": "absent", "together": "party", "hosts": "table"}


def with_conditions(
    plain: Instance, entries: Mapping[str, Entry], roster: Roster, inputs: Inputs
) -> Instance:
    """Conditions that collide are refused here, where their places are known."""
    for wish in roster.wishes:
        if why := roster.renumbered.get(wish.guest.role):
            problem = f"the column {wish.column!r} is filled in, but {why}"
            raise InputError(f"{wish.place}: {problem}{_way_out([wish.column])}")
    directory = Directory(plain, roster.gone)
    fields = _keys(entries, directory, inputs)
    with about("guests"):
        _add_wishes(fields, roster.wishes, plain, directory, inputs)
    try:
        instance = _with(plain, fields, entries, roster)
        if "held" in entries:
            with about("held"):
                fields["held"] = read_held(entries["held"], instance, roster, inputs)
            instance = _with(plain, fields, entries, roster)
        if not instance.is_plain:
            compile_rules(instance)
    except CollisionError as error:
        problem = f"{_places(error.keys, entries, roster)}: {error}"
        columns = [wish.column for wish in _wishes_behind(error.keys, roster)]
        with about(next((key for key in error.keys if key in entries), "guests")):
            raise CollisionError(problem + _way_out(columns), error.keys) from None
    return instance


def _with(
    plain: Instance, fields: dict[str, Any], entries: Mapping[str, Entry], roster: Roster
) -> Instance:
    conditions, guests = Conditions(**fields), plain.suppliers + plain.customers
    if guests > MAX_GUESTS and conditions != plain.conditions:
        place = _places(("tables", *CONDITION_KEYS), entries, roster)
        raise InputError(
            f"{place}: conditions allow {MAX_GUESTS:,} guests, and there are {guests:,}"
        )
    return replace(plain, conditions=conditions)


def _keys(entries: Mapping[str, Entry], directory: Directory, inputs: Inputs) -> dict[str, Any]:
    fields: dict[str, Any] = {"absent": [], "together": [], "tables": []}
    for key, entry in entries.items():
        with about(key):
            if key == "tables" and entry.is_list:
                fields[key] = read_tables(entry, directory)
            elif key == "hosts":
                fields[key] = _hosts(entry, directory)
            elif key in ("suppliers_meet", "customers_meet"):
                fields[key] = _allowance(entry)
            elif key == "requests":
                fields[key] = read_requests(entry, directory, inputs)
            elif key in ("apart", "together"):
                fields[key] = list(_groups(entry, directory))
            elif key == "absent":
                fields[key] = list(_absences(entry, directory))
    return fields


def _hosts(entry: Entry, directory: Directory) -> Role:
    sides = " or ".join(map(directory.words.many, BOTH_ROLES))
    kind = f"{sides}; single hosts go under a table in the list of tables"
    if (role := directory.roles.named(entry.text(kind))) is None:
        hint = directory.roles.near_miss(entry.text())
        raise entry.error(f"hosts is {quoted(entry.text())}{hint or f', but must be {kind}'}")
    return role


def _allowance(entry: Entry) -> int | None:
    text = entry.text("a whole number, or any")
    if (most := as_number(text)) is None and as_key(text) != "any":
        raise entry.error(f"{entry.key} must be a whole number, or any, not {quoted(text)}")
    return most


def _groups(entry: Entry, directory: Directory) -> Iterator[list[Guest]]:
    example = "[[Ada, Bo], [Cy, Di]]"
    for group in entry.items(f"a list of lists of names, like {example}", "an entry"):
        members = group.items(f"a list of names, as in {entry.key}: {example}", "a guest")
        names = {directory.require(one.name(), f"{one.place}: {entry.key}"): one for one in members}
        if len(names) < 2:
            raise group.error(f"an entry of {entry.key} needs two or more different guests")
        if entry.key == "together":
            labels = {guest: one.name() for guest, one in names.items()}
            require_one_role(labels, directory, f"{group.place}: together")
        yield list(names)


def _absences(entry: Entry, directory: Directory) -> Iterator[tuple[Guest, list[int]]]:
    for one in entry.pairs("like {Ada: [1, 3]}"):
        guest = directory.require(one.key, f"{one.place}: absent")
        when = one._replace(key=f"the absence of {quoted(one.key)}")
        for item in when.one_or_more("a list of numbers", "an absence"):
            yield guest, parse_dinners(item.text("a number"), directory.words, item.place)


def _add_wishes(
    fields: dict[str, Any],
    wishes: Sequence["Wish"],
    plain: Instance,
    directory: Directory,
    inputs: Inputs,
) -> None:
    for column in _COLUMN_OF.values():
        own = [wish for wish in wishes if wish.column == column]
        try:
            if column == "absent":
                fields["absent"] += [
                    (wish.guest, parse_dinners(wish.text, plain.words, wish.place)) for wish in own
                ]
            elif column == "party":
                fields["together"] += read_parties(own, directory, inputs)
            elif own:
                fields["tables"] = with_hosts(fields["tables"], plain.tables, own)
        except InputError as error:
            raise InputError(f"{error}{_way_out([column])}") from None


def _wishes_behind(keys: Sequence[str], roster: Roster) -> list["Wish"]:
    columns = {_COLUMN_OF.get(key) for key in keys}
    return [wish for wish in roster.wishes if wish.column in columns]


def _way_out(columns: Sequence[str]) -> str:
    """A list may have a column of that name for reasons of its own."""
    options = " ".join(f"--ignore-column {column}" for column in dict.fromkeys(columns))
    return options and f"; if the column means something else, add {options}"


def _places(keys: Sequence[str], entries: Mapping[str, Entry], roster: Roster) -> str:
    """Such as `event.yaml, line 7 (apart) and line 9 (together)`."""
    found = sorted((entries[key] for key in keys if key in entries), key=lambda one: one.line)
    places = [f"line {one.line} ({one.key})" for one in found]
    places[:1] = [f"{one.place} ({one.key})" for one in found[:1]]
    for wish in _wishes_behind(keys, roster):
        places.append(f"{wish.place.rpartition(', ')[0]} (the column {wish.column})")
    return listing(places, 12)
