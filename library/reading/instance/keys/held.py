"""The key `held`: the dinners that have taken place, and the plan that guests already have."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Role
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.previous import PreviousPlan
from bdp_sat.problem.schedule import Schedule
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.instance.file import Entry
from bdp_sat.reading.instance.roster import Roster
from bdp_sat.reading.instance.tables import MAX_LISTED_TABLES
from bdp_sat.reading.labels.dinners import MAX_DINNER, DinnerLabels
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.plans.earlier import EarlierEvent
from bdp_sat.reading.plans.schedules import assemble
from bdp_sat.reading.plans.seat_rows import Seat, document_seats, file_seats
from bdp_sat.reading.values import as_number, listing, quoted, suggestion

_KIND = "a schedule file, a list of dinners, or like {file: plan.json, dinners: 2}"


@dataclass
class Held:
    schedule: Schedule = field(default_factory=list)
    previous: PreviousPlan | None = None
    #: Those who have left, whom the conditions may still name.
    left: dict[str, Role] = field(default_factory=dict)


def read_held(entry: Entry, instance: Instance, roster: Roster, inputs: Inputs) -> Held:
    """`instance` has the guests and the tables. Whoever is not among them is dropped."""
    directory, where = Directory(instance, roster.gone), f"{entry.place}: held"
    keys = {"file": entry} if entry.is_text or entry.is_list else _keys(entry)
    if entry.is_list:
        listed = document_seats(instance, _as_document(entry), where)
    else:
        listed = file_seats(instance, keys["file"].path(), inputs)
    earlier = EarlierEvent(listed.event, instance)
    if moved := earlier.moved:
        seats = (one._replace(table=moved.get(one.table, one.table)) for one in listed.seats)
        listed, tables = listed._replace(seats=seats), listing(earlier.moved_names(), 12)
        inputs.note(f"{where}: the list of tables has changed; matched by name: {tables}")
    plan, strangers = assemble(directory, listed, where)
    if len(plan) > MAX_DINNER or any(len(dinner) > MAX_LISTED_TABLES for dinner in plan):
        raise InputError(f"{where}: its numbers may go up to {MAX_DINNER:,}")
    count = _count(keys, len(plan), instance) if "dinners" in keys else len(plan)
    leavers = _first_seats(strangers)
    for seat in leavers:
        _require_leaver(seat, directory, roster, where)
    if leavers:
        names = [_describe(seat, directory, plan) for seat in leavers]
        was_held = any(seat.dinner <= count for seat in strangers)
        dropped = f"the held {instance.words.many('dinner')}" if was_held else "the plan"
        who = listing(names, len(names))
        inputs.note(f"No longer on the guest list, and dropped from {dropped}: {who}")
    elif not plan and not entry.is_list:
        inputs.note(f"{entry.place}: the file under held seats nobody, so nothing has been held")
    left: dict[str, Role] = {} if roster.renumbered else dict.fromkeys(roster.gone, "customer")
    left.update((_name(seat, directory), seat.role) for seat in leavers)
    vacated = frozenset((seat.dinner - 1, seat.table - 1) for seat in strangers)
    previous = PreviousPlan(plan, vacated, listed.revision, earlier.relabelled(plan, count))
    return Held(plan[:count], previous if "dinners" in keys else None, left)


def _keys(entry: Entry) -> dict[str, Entry]:
    if len(keys := entry.keys({"file": "file", "dinners": "dinners"}, _KIND)) < 2:
        raise entry.error(f"held must be {_KIND}")
    return keys


def _count(keys: dict[str, Entry], length: int, instance: Instance) -> int:
    """A number from 0, or the name of the last dinner that has been held."""
    entry = keys["dinners"]
    if (count := as_number(entry.text())) is None:
        named = instance.timetable and DinnerLabels(instance).find(entry.text(), entry.place)
        if not named:
            wanted = "a whole number from 0" + ", or the last one's name" * bool(instance.timetable)
            raise entry.error(f"dinners must be {wanted}, not {quoted(entry.text())}")
        count = max(run[-1] for run in named)
    if count > length:
        has = instance.words.count(length, "dinner")
        raise entry.error(f"{count} have been held, but {keys['file'].text()} has {has}")
    return count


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


def _first_seats(seats: Iterable[Seat]) -> list[Seat]:
    first: dict[tuple[str, str], Seat] = {}
    for seat in seats:
        first.setdefault((seat.role, seat.label), seat)
    return list(first.values())


def _require_leaver(seat: Seat, directory: Directory, roster: Roster, where: str) -> None:
    place = seat.place or f"{where}: {directory.words.one('dinner')} {seat.dinner}"
    if why := roster.renumbered.get(seat.role):
        raise InputError(f"{place}: {quoted(seat.label)} is named here, but {why}")
    if directory.is_garbled(seat.role, seat.label):
        raise InputError(f"{place}: {directory.complaint(seat.role, seat.label)}")


def _name(seat: Seat, directory: Directory) -> str:
    if directory.names[seat.role] is None:
        return f"{directory.words.one(seat.role)} {seat.label.split()[-1]}"
    return seat.label


def _describe(seat: Seat, directory: Directory, plan: Schedule) -> str:
    """The name, and a newcomer's if it is so like it that the two may be one."""
    seated = {one for dinner in plan for table in dinner for one in table[seat.role == "customer"]}
    new = (name for at, name in enumerate(directory.names[seat.role] or ()) if at not in seated)
    hint = suggestion(seat.label, new, 0.8)
    return f"{seat.label} ({hint[2:]})" if hint else _name(seat, directory)
