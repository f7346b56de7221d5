"""Schedules, from a document, a CSV file or a workbook."""

from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.checker.check import Violation, violations
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule, Table
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.values import listing
from bdp_sat.system.files.streams import input_name

from .seat_rows import Seat, Seats, document_seats, file_seats

#: Dinners and tables keep their numbers, so the ones that a file skips take room too.
_MOST_SKIPPED = 1_000_000


class ReadSchedule(NamedTuple):
    #: Without the people who are not in the instance.
    schedule: Schedule
    strangers: list[Violation]

    def violations(self, instance: Instance, allow_missed: bool = False) -> list[Violation]:
        return [*self.strangers, *violations(instance, self.schedule, allow_missed)]

    def first_violation(self, instance: Instance, allow_missed: bool = False) -> Violation | None:
        return next(chain(self.strangers, violations(instance, self.schedule, allow_missed)), None)


def load_schedule(instance: Instance, path: str | Path) -> ReadSchedule:
    """Read a schedule in JSON, CSV, TSV, XLSX, ODS or XLS; `-` is standard input."""
    return read_schedule(instance, path, Inputs())


def read_schedule(instance: Instance, path: str | Path, inputs: Inputs) -> ReadSchedule:
    return _read(instance, file_seats(instance, path, inputs), input_name(path), inputs)


def schedule_from_document(instance: Instance, dinners: object, source: str) -> ReadSchedule:
    return _read(instance, document_seats(instance, dinners, source), source, Inputs())


def _read(instance: Instance, listed: Seats, source: str, inputs: Inputs) -> ReadSchedule:
    directory = Directory(instance)
    schedule, unknown = assemble(directory, listed, source)
    # The empty dinners at a plan's end are no part of it, unless they have been held.
    held = instance.conditions.held
    while len(schedule) > len(held) and not schedule[-1]:
        schedule.pop()
    while len(schedule) < len(held) and not held[len(schedule)]:
        schedule.append([])
    # As under `held`. A guest whose name is only misspelt is missed from the held dinner.
    if leavers := [seat.label for seat in unknown if seat.dinner <= len(held)]:
        dinners = instance.words.many("dinner")
        who = listing(leavers, len(leavers))
        inputs.note(f"{source}: no longer guests, so passed over in the held {dinners}: {who}")
    strangers = []
    for dinner, table, role, label, place in (one for one in unknown if one.dinner > len(held)):
        where = f"{instance.words.one('dinner')} {dinner}, table {table}"
        message = f"{where}{place and f' ({place})'}: {directory.complaint(role, label)}"
        strangers.append(Violation("unknown_person", message, dinner, table))
    return ReadSchedule(schedule, strangers)


def assemble(directory: Directory, listed: Seats, source: str) -> tuple[Schedule, list[Seat]]:
    """Each table at the position of its number, and apart from them, the seats of strangers."""
    dinners: dict[int, dict[int, tuple[list[int], list[int]]]] = {}
    strangers = []
    for seat in listed.seats:
        people = dinners.setdefault(seat.dinner, {}).setdefault(seat.table, ([], []))
        if (person := directory.find(seat.role, seat.label)) is not None:
            people[seat.role == "customer"].append(person)
        else:
            strangers.append(seat)
    skipped = max(dinners, default=0) - len(dinners)
    skipped += sum(max(tables) - len(tables) for tables in dinners.values())
    if skipped > _MOST_SKIPPED:
        both = f"{directory.words.many('dinner')} and tables"
        raise InputError(f"{source}: the numbers of {both} skip {skipped:,} values")
    schedule: Schedule = [[] for _ in range(max([listed.dinners, *dinners]))]
    for dinner, tables in dinners.items():
        sides = (tables.get(table, ([], [])) for table in range(1, max(tables) + 1))
        schedule[dinner - 1] = [Table(tuple(one), tuple(other)) for one, other in sides]
    return schedule, strangers
