"""The seats that a schedule lists, in a document or in rows."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.cells import unescape_cell
from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.formats.documents import parse_json
from bdp_sat.reading.formats.rows import Columns, read_rows, readable
from bdp_sat.reading.formats.workbooks.signatures import is_workbook
from bdp_sat.reading.guests.roles import Roles
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.labels.dinners import DinnerLabels
from bdp_sat.reading.labels.tables import TableLabels
from bdp_sat.reading.values import ROLES, as_key, as_number, parse_count, quoted, suggestion
from bdp_sat.system.files.streams import input_name
from bdp_sat.system.files.text import MAX_SCHEDULE_BYTES

_LAYOUT = ("dinner", "table", "role", "name")


class Seat(NamedTuple):
    dinner: int
    table: int
    role: Role
    label: str
    place: str = ""


class Seats(NamedTuple):
    seats: Iterator[Seat]
    #: A document may end with empty dinners; rows cannot.
    dinners: int = 0
    #: How often a result has been planned again.
    revision: int = 0
    #: A result's own instance, as it is stored.
    event: Mapping[str, Any] = {}


def file_seats(instance: Instance, path: str | Path, inputs: Inputs) -> Seats:
    source, data = input_name(path), inputs.read(path, MAX_SCHEDULE_BYTES)
    text = "" if is_workbook(data) else inputs.decode(data, source)
    if text.lstrip()[:14].lower() == "<!doctype html":
        raise InputError(f"{source} is a page, which cannot be read back; use CSV, XLSX or JSON")
    if not text.lstrip().startswith(("{", "[")) and Path(path).suffix.lower() != ".json":
        return Seats(_row_seats(instance, data, source, inputs))
    document, revision, event = parse_json(text, source), 0, {}
    if isinstance(document, dict):
        keys = [key for key in document if as_key(key) == "schedule"]
        if len(keys) != 1:
            raise InputError(f"{source}: the document needs one key 'schedule'")
        if isinstance(document.get("instance"), dict):
            event = document["instance"]
        document, stated = document[keys[0]], document.get("revision")
        revision = max(stated, 0) if type(stated) is int else 0
    return document_seats(instance, document, source)._replace(revision=revision, event=event)


def document_seats(instance: Instance, dinners: object, source: str) -> Seats:
    if not isinstance(dinners, list):
        problem = "is null: there is none" if dinners is None else "must be a list of dinners"
        raise InputError(f"{source}: the schedule {problem}")
    return Seats(_document_seats(instance, dinners, source), len(dinners))


def _row_seats(instance: Instance, data: bytes, source: str, inputs: Inputs) -> Iterator[Seat]:
    words, roles = instance.words, Roles(instance.words)
    own = [as_key(words.one("dinner")), as_key(words.many("dinner"))]
    spellings = {column + end: column for column in _LAYOUT for end in ("", "s")}
    layouts = [_LAYOUT, *[("dinner", "table", "name")] * instance.one_role]
    columns = Columns(dict.fromkeys(own, "dinner") | spellings, layouts)
    dinners, numbers = DinnerLabels(instance), dict[str, int]()
    tables = TableLabels([table.name for table in instance.conditions.tables])
    positions: dict[str, int] = {}
    # We write a workbook's names as text cells, which need no apostrophe. But a spreadsheet
    # that opened our CSV keeps its apostrophes.
    literal = {*(instance.supplier_names or ()), *(instance.customer_names or ())}
    literal = literal if is_workbook(data) else set()
    for place, cells in read_rows(data, source, columns, inputs):
        when, name = cells["dinner"], cells["name"]
        if (dinner := numbers.get(when)) is None:
            dinner = numbers[when] = as_number(when) or _named_dinner(when, dinners, own[0], place)
        if (table := positions.get(cells["table"])) is None:
            table = positions[cells["table"]] = tables.in_a_plan(cells["table"], place)
        if not name:
            raise InputError(f"{place}: the name is empty")
        label = name if name in literal else unescape_cell(name)
        role = "supplier" if instance.one_role else roles.parse(cells["role"], place)
        yield Seat(dinner, table, role, label, place)
    if doubts := list(filter(None, map(tables.doubt, positions))):
        rule = "a bare number is a table's position in the list, and not its name"
        inputs.note(f"{source}: {rule}: {'; '.join(doubts[:3])}")


def _named_dinner(text: str, dinners: DinnerLabels, noun: str, place: str) -> int:
    runs = dinners.find(text, place) or []
    if sum(map(len, runs)) == 1 and runs[0].start:
        return runs[0].start
    if dinners.timetable:
        wanted = f"a number, or one start of the timetable, such as {dinners.timetable.name(1)!r}"
        raise InputError(f"{place}: the {noun} must be {wanted}, not {quoted(text)}")
    return parse_count(readable(text, f"the {noun}", place), f"the {noun}", place)


def _document_seats(instance: Instance, dinners: list[Any], source: str) -> Iterator[Seat]:
    tables = TableLabels([table.name for table in instance.conditions.tables])
    for number, dinner in enumerate(dinners, 1):
        when = f"{source}: {instance.words.one('dinner')} {number}"
        if not isinstance(dinner, list):
            raise InputError(f"{when} must be a list of tables")
        taken: set[int] = set()
        for position, table in enumerate(dinner, 1):
            place = f"{when}, table {position}"
            sides = _people(table, place) if instance.one_role else _sides(table, place)
            stated = next((table[key] for key in table if as_key(key) == "table"), None)
            at = position if stated is None else tables.in_a_plan(str(stated), place)
            if at in taken:
                raise InputError(f"{when} lists table {at} twice")
            taken.add(at)
            for role, people in sides.items():
                for person in people:
                    if type(person) not in (int, str):
                        who = instance.words.one(role)
                        raise InputError(f"{place}: a {who} must be a name or a whole number")
                    yield Seat(number, at, role, str(person))


def _people(table: object, place: str) -> dict[Role, list[Any]]:
    keys = {as_key(key): key for key in table} if isinstance(table, dict) else {}
    if not isinstance(table, dict) or not isinstance(people := table.get(keys.get("people")), list):
        raise InputError(f"{place} must have the key 'people', with a list")
    for key in sorted(keys.keys() & {*ROLES, "tables", "tabel"}):
        raise InputError(f"{place}: unknown key {quoted(key)}; the keys are 'table' and 'people'")
    return {"supplier": people}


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
    strays = [key for key in table if key not in ROLES and as_key(key) not in (*ROLES, "table")]
    for role in BOTH_ROLES:
        if role not in sides:
            hint = strays and f", but {quoted(strays[0])}{suggestion(strays[0], [f'{role}s'])}"
            raise InputError(f"{place} has no key '{role}s'{hint or ''}")
    for key in strays:
        if sorted(as_key(key)) == sorted("table") or as_key(key) == "tables":
            raise InputError(f"{place}: unknown key {quoted(key)}; did you mean 'table'?")
    return sides
