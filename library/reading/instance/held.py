"""The key `held`: the dinners that have taken place."""

from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.people import Directory
from bdp_sat.reading.plans.schedules import assemble
from bdp_sat.reading.plans.seat_rows import Seat, Seats, document_seats, file_seats
from bdp_sat.reading.values import listing, quoted, suggestion

from .absences import MAX_DINNER
from .file import Entry
from .roster import Roster
from .tables import MAX_LISTED_TABLES

_KIND = "a schedule file, a list of dinners, or like {file: plan.json, dinners: 2}"


def read_held(entry: Entry, instance: Instance, roster: Roster, inputs: Inputs) -> Schedule:
    """`instance` has the guests and the tables. Whoever is not among them is dropped."""
    directory, where = Directory(instance, roster.gone), f"{entry.place}: held"
    if entry.is_list:
        listed = document_seats(instance, _as_document(entry), where)
    elif entry.is_text:
        listed = file_seats(instance, entry.path(), inputs)
    else:
        listed = _first_dinners(entry, instance, inputs)
    held, strangers = assemble(directory, listed, where)
    if len(held) > MAX_DINNER or any(len(dinner) > MAX_LISTED_TABLES for dinner in held):
        raise InputError(f"{where}: its numbers may go up to {MAX_DINNER:,}")
    if strangers:
        leavers: dict[tuple[str, str], Seat] = {}
        for seat in strangers:
            leavers.setdefault((seat.role, seat.label), seat)
        for seat in leavers.values():
            _require_leaver(seat, directory, roster, where)
        names = [_describe(seat, directory, held) for seat in leavers.values()]
        dropped = f"dropped from the held {instance.words.many('dinner')}"
        inputs.note(f"No longer on the guest list, and {dropped}: {listing(names, len(names))}")
    elif not held and not entry.is_list:
        inputs.note(f"{entry.place}: the file under held seats nobody, so nothing has been held")
    return held


def _first_dinners(entry: Entry, instance: Instance, inputs: Inputs) -> Seats:
    keys = entry.keys({"file": "file", "dinners": "dinners"}, _KIND)
    if len(keys) < 2:
        raise entry.error(f"held must be {_KIND}")
    count, listed = keys["dinners"].count(), file_seats(instance, keys["file"].path(), inputs)
    seats = list(listed.seats)
    if count > (length := max([listed.dinners, *(seat.dinner for seat in seats)])):
        has = instance.words.count(length, "dinner")
        raise keys["dinners"].error(f"{count} have been held, but {keys['file'].text()} has {has}")
    return Seats((seat for seat in seats if seat.dinner <= count), count)


def _as_document(entry: Entry) -> Any:
    if entry.is_text:
        return entry.text()
    if entry.is_list:
        return [_as_document(item) for item in entry.items(_KIND, "held")]
    document = {}
    for one in entry.pairs(_KIND):
        if one.key in document:
            raise one.error(f"the key {quoted(one.key)} is given twice")
        document[one.key] = _as_document(one)
    return document


def _require_leaver(seat: Seat, directory: Directory, roster: Roster, where: str) -> None:
    place = seat.place or f"{where}: {directory.words.one('dinner')} {seat.dinner}"
    if why := roster.renumbered.get(seat.role):
        raise InputError(f"{place}: {quoted(seat.label)} is named here, but {why}")
    if directory.is_garbled(seat.role, seat.label):
        raise InputError(f"{place}: {directory.complaint(seat.role, seat.label)}")


def _describe(seat: Seat, directory: Directory, held: Schedule) -> str:
    """The name, and a newcomer's if it is so like it that the two may be one."""
    names = directory.names[seat.role]
    if names is None:
        return f"{directory.words.one(seat.role)} {seat.label.split()[-1]}"
    seated = {one for dinner in held for table in dinner for one in table[seat.role == "customer"]}
    hint = suggestion(seat.label, (name for at, name in enumerate(names) if at not in seated), 0.8)
    return f"{seat.label} ({hint[2:]})" if hint else seat.label
