"""Guest lists."""

from pathlib import Path

from ..problem.errors import InputError
from ..problem.files import input_name
from ..problem.text import MAX_TYPED_BYTES, read_bytes
from .rows import Columns, read_rows
from .values import ROLES, Guests, parse_role

_COLUMNS = Columns(
    {"name": "name", "names": "name", "role": "role", "roles": "role", **ROLES},
    (("name", "role"), ("supplier", "customer")),
)


def read_guests(path: str | Path) -> Guests:
    guests, source = Guests(), input_name(path)
    for place, cells in read_rows(read_bytes(path, MAX_TYPED_BYTES), source, _COLUMNS):
        if "role" in cells:
            guests.add(parse_role(cells["role"], place), cells["name"], place)
        else:
            for role in guests.names:
                if cells[role]:
                    guests.add(role, cells[role], place)
    for role, names in guests.names.items():
        if not names:
            raise InputError(f"{source} lists no {role}s")
    return guests
