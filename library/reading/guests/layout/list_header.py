"""Where a guest list starts, below any title, and whether its first row is a header."""

import re
from itertools import dropwhile, product

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.reading.formats.pages import Header, Page
from bdp_sat.reading.formats.rows import Columns, cell_at
from bdp_sat.reading.formats.workbooks.sheets import Record
from bdp_sat.reading.guests.choices import Choices
from bdp_sat.reading.guests.roles import Roles
from bdp_sat.reading.values import as_phrase, trim

from .columns import Listing
from .headers import EMAIL_HEADER, ROLE_HEADER, name_header

NAME_AND_ROLE = Columns(
    {column + end: column for column in ("name", "role") for end in ("", "s")}, [("name", "role")]
)
_SECOND_HEADER = ("Response", "Open-Ended Response")
_PEOPLE = re.compile(
    "(?:employee|staff|colleague|player|student|pupil|team|mitarbeiter)s?(?: name)?"
)
_MOST_CELLS = 200  # that are looked at in a row


def find_listing(page: Page, roles: Roles, choices: Choices) -> Listing:
    header = _ours(page, choices) or _side_by_side(page, roles) or _exported(page, roles, choices)
    if header is None:
        header = _first_wide_row(page)
        if (_is_a_person if choices.one_role else _is_a_guest)(header, page, roles):
            return Listing(page, [""] * len(header.cells), header.records())
    titles = list(map(trim, header.cells))
    below = (row for row in header.below(page) if list(map(trim, row[1])) != titles)
    # A printed list may repeat its header, and a survey tool has a second one.
    return Listing(page, titles, dropwhile(_is_second_header, below))


def _is_second_header(record: Record) -> bool:
    """As SurveyMonkey and Qualtrics write it."""
    cells = record[1]
    return any(cell in _SECOND_HEADER or cell.startswith('{"ImportId"') for cell in cells)


def _ours(page: Page, choices: Choices) -> Header | None:
    if not (found := NAME_AND_ROLE.find(page)):
        return None
    header, meanings = found[0], NAME_AND_ROLE.meanings(found[0])
    for column, chosen in (("name", choices.name_column), ("role", choices.role_column)):
        if meanings.count(column) > 1 and chosen is None:
            problem = f"two columns are both {column!r}; give --{column}-column a number"
            raise InputError(f"{page.place(header.number)}: {problem}")
    return header


def _side_by_side(page: Page, roles: Roles) -> Header | None:
    """A row that names both roles, unless other rows have roles in the same places."""
    for known, header in product((roles.proper, roles.spellings), page.headers):
        named = {at: role for at, cell in _cells(header) if (role := known.get(as_phrase(cell)))}
        if set(named.values()) == set(BOTH_ROLES):
            own = [cell_at(header.cells, at) for at in named]
            others = ([cell_at(cells, at) for at in named] for cells in _others(header, page))
            is_data = any(row != own and all(map(known.get, map(as_phrase, row))) for row in others)
            return None if is_data else header
    return None


def _exported(page: Page, roles: Roles, choices: Choices) -> Header | None:
    """The row with most of the headers that were asked for, and then of those that we know."""
    asked = {*(choices.name_column or "").split("+"), choices.role_column or "", *choices.only}
    wanted = {phrase for phrase in map(as_phrase, asked) if phrase and not phrase.isdigit()}
    first = _first_wide_row(page)

    def likeness(header: Header) -> tuple[int, int, int]:
        cells = [cell for _, cell in _cells(header) if "@" not in cell]
        phrases = list(map(as_phrase, cells))
        found = [one for cell in cells if (one := name_header(cell)) and not roles.named(cell)]
        # Further down, "Guest" is rather a kind of ticket, and "Business" a kind of guest.
        names = sum(header is first or not (one.vague or one.part == "company") for one in found)
        known = sum(bool(ROLE_HEADER.search(one) or EMAIL_HEADER.search(one)) for one in phrases)
        score = names and 2 * names + known + 3 * (header.number >= first.number)
        return len(wanted.intersection(phrases)), score, len(cells)

    best = max(page.headers, key=likeness)
    return best if any(likeness(best)[:2]) else None


def _first_wide_row(page: Page) -> Header:
    widest = max(page.headers, key=lambda header: len(_cells(header)))
    width = len(_cells(widest))
    alike = (header for header in page.headers if header.delimiter == widest.delimiter)
    return next((header for header in alike if 2 * len(_cells(header)) > width), widest)


def _is_a_guest(header: Header, page: Page, roles: Roles) -> bool:
    """Whether the list has no header."""
    cells = _cells(header)
    if len(cells) == 1:  # one column of names, on a role's own sheet
        return not roles.mentioned(cells[0][1])
    if len({roles.named(cell) for _, cell in cells} - {None}) == len(BOTH_ROLES):
        return False
    for at, cell in cells:
        below = [cell_at(row, at) for row in _others(header, page)]
        if roles.mentioned(cell) and (cell in below or any(map(roles.named, below))):
            return bool(roles.named(cell)) or cell in below
    return False


def _is_a_person(header: Header, page: Page, roles: Roles) -> bool:
    """The same in a list of one role: a header holds no address, and nothing that recurs."""
    cells, others = _cells(header), _others(header, page)
    if any(roles.named(cell) or _PEOPLE.fullmatch(as_phrase(cell)) for _, cell in cells[:1]):
        return False
    recurs = any(
        cell_at(row, at) == cell for at, cell in cells for row in others if row != header.cells
    )
    return len(cells) == 1 or recurs or any("@" in cell for _, cell in cells)


def _cells(header: Header) -> list[tuple[int, str]]:
    return [(at, trim(cell)) for at, cell in enumerate(header.cells[:_MOST_CELLS]) if trim(cell)]


def _others(header: Header, page: Page) -> list[list[str]]:
    """The other rows near the top, split in the same way."""
    alike = (one for one in page.headers if one.delimiter == header.delimiter)
    return [one.cells for one in alike if one is not header]
