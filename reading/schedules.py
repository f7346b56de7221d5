"""Schedules in JSON, CSV or XLSX."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from ..problem.cells import unescape_cell
from ..problem.checker import Violation, violations
from ..problem.errors import InputError
from ..problem.files import input_name
from ..problem.instance import Instance, Role
from ..problem.schedule import Schedule, Table
from ..problem.text import MAX_SCHEDULE_BYTES, decode_text, read_bytes
from .documents import parse_json
from .people import Directory
from .rows import Columns, is_workbook, read_rows
from .values import ROLES, as_key, parse_count, parse_role, quoted, suggestion

_LAYOUT = ("dinner", "table", "role", "name")
_COLUMNS = Columns({column + end: column for column in _LAYOUT for end in ("", "s")}, [_LAYOUT])
#: Dinners and tables keep their numbers, so the ones that a file skips take room too.
_MOST_SKIPPED = 1_000_000


class Seat(NamedTuple):
    dinner: int
    table: int
    role: Role
    label: str
    place: str = ""


class ReadSchedule(NamedTuple):
    #: Without the people who are not in the instance.
    schedule: Schedule
    strangers: list[Violation]

    def violations(self, instance: Instance) -> list[Violation]:
        return [*self.strangers, *violations(instance, self.schedule)]

    def first_violation(self, instance: Instance) -> Violation | None:
        return next(chain(self.strangers, violations(instance, self.schedule)), None)


def load_schedule(instance: Instance, path: str | Path) -> ReadSchedule:
    source, data = input_name(path), read_bytes(path, MAX_SCHEDULE_BYTES)
    text = "" if is_workbook(data) else decode_text(data, source)
    if text.lstrip().startswith(("{", "[")) or Path(path).suffix.lower() == ".json":
        document = parse_json(text, source)
        if isinstance(document, dict):
            keys = [key for key in document if as_key(key) == "schedule"]
            if len(keys) != 1:
                raise InputError(f"{source}: the document needs one key 'schedule'")
            document = document[keys[0]]
        return schedule_from_document(instance, document, source)
    return _assemble(instance, _row_seats(data, source), source)


def schedule_from_document(instance: Instance, dinners: object, source: str) -> ReadSchedule:
    return _assemble(instance, _document_seats(dinners, source), source)


def _row_seats(data: bytes, source: str) -> Iterator[Seat]:
    for place, cells in read_rows(data, source, _COLUMNS):
        dinner, table = (parse_count(cells[key], f"the {key}", place) for key in _LAYOUT[:2])
        if not cells["name"]:
            raise InputError(f"{place}: the name is empty")
        yield Seat(
            dinner, table, parse_role(cells["role"], place), unescape_cell(cells["name"]), place
        )


def _document_seats(dinners: object, source: str) -> Iterator[Seat]:
    if not isinstance(dinners, list):
        problem = "is null: there is none" if dinners is None else "must be a list of dinners"
        raise InputError(f"{source}: the schedule {problem}")
    for number, dinner in enumerate(dinners, 1):
        if not isinstance(dinner, list):
            raise InputError(f"{source}: dinner {number} must be a list of tables")
        for position, table in enumerate(dinner, 1):
            place = f"{source}: dinner {number}, table {position}"
            for role, people in _sides(table, place).items():
                for person in people:
                    if type(person) not in (int, str):
                        raise InputError(f"{place}: a {role} must be a name or a whole number")
                    yield Seat(number, position, role, str(person))


def _sides(table: object, place: str) -> dict[Role, list[Any]]:
    if not isinstance(table, dict):
        raise InputError(f"{place} must have the keys 'suppliers' and 'customers'")
    sides: dict[Role, list[Any]] = {}
    for key, people in table.items():
        role = ROLES.get(key) or ROLES.get(as_key(key))
        if role in sides or (role and not isinstance(people, list)):
            raise InputError(f"{place}: the {role}s must be one list")
        if role is not None:
            sides[role] = people
    for role in ("supplier", "customer"):
        if role not in sides:
            stray = next((key for key in table if as_key(key) not in ROLES), None)
            found = f", but {quoted(stray)}{suggestion(stray, [f'{role}s'])}" if stray else ""
            raise InputError(f"{place} has no key '{role}s'{found}")
    return sides


def _assemble(instance: Instance, seats: Iterator[Seat], source: str) -> ReadSchedule:
    directory = Directory(instance)
    dinners: dict[int, dict[int, tuple[list[int], list[int]]]] = {}
    strangers = []
    for dinner, table, role, label, place in seats:
        people = dinners.setdefault(dinner, {}).setdefault(table, ([], []))
        if (person := directory.find(role, label)) is not None:
            people[role == "customer"].append(person)
        else:
            where = f"dinner {dinner}, table {table}" + (f" ({place})" if place else "")
            message = f"{where}: {directory.complaint(role, label)}"
            strangers.append(Violation("unknown_person", message, dinner, table))
    skipped = max(dinners, default=0) - len(dinners)
    skipped += sum(max(tables) - len(tables) for tables in dinners.values())
    if skipped > _MOST_SKIPPED:
        raise InputError(f"{source}: the numbers of dinners and tables skip {skipped:,} values")
    schedule: Schedule = [[] for _ in range(max(dinners, default=0))]
    for dinner, tables in dinners.items():
        sides = (tables.get(table, ([], [])) for table in range(1, max(tables) + 1))
        schedule[dinner - 1] = [Table(tuple(one), tuple(other)) for one, other in sides]
    return ReadSchedule(schedule, strangers)
