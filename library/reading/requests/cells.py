"""The guests whom a cell in a file of requests names."""

import re
from collections.abc import Sequence
from itertools import product

from bdp_sat.errors import InputError
from bdp_sat.problem.cells import unescape_cell
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.guests.layout.headers import is_total
from bdp_sat.reading.people import Directory
from bdp_sat.reading.values import as_phrase, trim

Request = tuple[int, int]  # a supplier and a customer

_MOST_PARTS = 3  # of one name, such as "Acme, Inc."


def guests_in(cell: str, directory: Directory) -> list[Guest]:
    """A form puts all the boxes that somebody ticked into one cell."""
    if guest := directory.anybody(cell) or directory.anybody(unescape_cell(cell)):
        return [guest]
    parts = [part for part in re.split("[;\n]" if ";" in cell else "[,\n]", cell) if trim(part)]
    guests, start = list[Guest](), 0
    while start < len(parts):
        ends = range(min(start + _MOST_PARTS, len(parts)), start, -1)
        found = ((directory.anybody(",".join(parts[start:end])), end) for end in ends)
        guest, start = next((one for one in found if one[0]), (None, start))
        if guest is None:
            return []
        guests.append(guest)
    return guests if len({guest.role for guest in guests}) == 1 else []


def require_guests(
    cell: str, directory: Directory, place: str, role: Role | None = None
) -> list[Guest]:
    readable(cell, "a name", place)
    return guests_in(cell, directory) or [directory.require(cell, place, role)]


def as_requests(guests: Sequence[Guest], directory: Directory, place: str) -> list[Request]:
    """One guest's requests: the others are all of the other role."""
    sides = [[one.person for one in dict.fromkeys(guests) if one.role == r] for r in BOTH_ROLES]
    if min(map(len, sides)) != 1:
        words = directory.words
        wanted = "one {} and one {}".format(*map(words.one, BOTH_ROLES))
        found = " and ".join(map(words.count, map(len, sides), BOTH_ROLES))
        raise InputError(f"{place}: a request names {wanted}, but this one names {found}")
    return list(product(sides[0], sides[1]))


def named_in(cells: list[str], directory: Directory) -> dict[int, Guest]:
    """The first guest of each cell that names any, by its position."""
    guests = ((at, guests_in(cell, directory)) for at, cell in enumerate(cells) if cell)
    return {at: named[0] for at, named in guests if named}


def heads_a_total(cell: str, directory: Directory) -> bool:
    is_sum = is_total(cell) or as_phrase(cell) in ("total", "totals", "grand total", "sum")
    return is_sum and not guests_in(cell, directory)
