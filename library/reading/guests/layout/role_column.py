"""Which column of a guest list holds the roles, told by what it holds."""

import re
from collections import Counter

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.reading.guests.attendance import is_status
from bdp_sat.reading.guests.roles import Roles, seeks_somebody
from bdp_sat.reading.guests.staff import is_staff
from bdp_sat.reading.values import listing
from bdp_sat.reading.vocabulary.answers import is_no, is_yes
from bdp_sat.system.processes.command_lines import shell_word

from .columns import Column, Listing
from .headers import (
    DETAIL_HEADER,
    EMAIL_HEADER,
    NOTES_HEADER,
    ROLE_HEADER,
    WANTED_HEADER,
    name_header,
)

_NAME = ("name", "names")


def role_of(cell: str, roles: Roles) -> Role | None:
    """None also for `Supplier staff`, which can be read in two ways."""
    role = roles.named(cell) or roles.mentioned(cell)
    return None if role and is_staff(roles.without_roles(cell), loosely=True) else role


def role_columns(sheet: Listing, roles: Roles) -> list[Column]:
    """Those that sort most of the guests into both roles, the surest first."""
    found = {}
    for column in sheet.columns:
        times = Counter(column.filled)
        kinds = Counter[Role | None]()
        for value in column.values:
            if (role := role_of(value, roles)) or not is_staff(value):
                kinds[role] += times[value]
        told = sum(kinds[role] for role in BOTH_ROLES)
        mostly = told >= kinds[None] or _is_role_header(column)
        if mostly and all(kinds[role] for role in BOTH_ROLES):
            found[column] = told, _is_role_header(column)
    apt = [column for column in found if not _is_about_something_else(column)]
    plain = [column for column in found if all(map(roles.named, column.values))]
    return sorted(apt or plain, key=found.__getitem__, reverse=True)


def find_roles(sheet: Listing, chosen: str | None, roles: Roles) -> Column:
    if chosen is not None:
        column = _as_roles(sheet.column(chosen, "--role-column"), roles)
        if column.filled and not _has_a_role(column, roles):
            raise _no_roles(sheet, [column], roles)
        return column
    found = role_columns(sheet, roles)
    rivals = [column for column in found[1:] if disagree(column, found[0], roles)]
    if rivals or (found and all(WANTED_HEADER.search(column.phrase) for column in found)):
        shown = listing(column.with_values(4) for column in (found[0], *rivals))
        options = " or ".join(f"--role-column {one.title!r}" for one in (found[0], *rivals)[:4])
        doubt = "and they disagree" if rivals else "but that may be whom a guest wants to meet"
        raise InputError(f"{sheet.page.name}: roles stand in {shown}, {doubt}; add {options}")
    headed = sorted(filter(_is_role_header, sheet.columns), key=lambda one: one.phrase != "role")
    rest = [one for one in sheet.columns if not (one in headed or _is_about_something_else(one))]
    # With the likeliest column, the error can name the row that is wrong.
    likely = [column for column in (*headed, *rest) if _has_a_role(column, roles)]
    likely += [one for one in sheet.headed("role") if not any(o.filled for o in headed)]
    if found or likely:
        return (found or likely)[0]
    raise _no_roles(sheet, [*headed, *rest], roles)


def side_columns(sheet: Listing, roles: Roles) -> dict[Role, Column]:
    """A column for each role, if the list has them: of names, or of ticks."""
    named = {f"{word} {noun}": role for word, role in roles.spellings.items() for noun in _NAME}
    for known in (roles.proper, roles.spellings, named):
        sides = [(known[one.phrase], one) for one in sheet.columns if one.phrase in known]
        if {role for role, _ in sides} == set(BOTH_ROLES):
            if len(sides) > 2:
                twice = Counter(role for role, _ in sides).most_common(1)[0][0]
                raise InputError(f"{sheet.page.name}: two columns are both {twice!r}")
            is_ours = known is roles.proper
            return dict(sides) if is_ours or not _has_other_roles(sheet, sides, roles) else {}
    return {}


def _has_other_roles(sheet: Listing, sides: list[tuple[Role, Column]], roles: Roles) -> bool:
    """A shop's export has the columns `Customer` and `Vendor`, and the roles in its tickets."""
    return bool(set(role_columns(sheet, roles)).difference(column for _, column in sides))


def disagree(column: Column, other: Column, roles: Roles) -> bool:
    pairs = set(zip(column.cells, other.cells, strict=True))
    return any({role_of(cell, roles) for cell in pair} == set(BOTH_ROLES) for pair in pairs)


def _is_answer(cell: str) -> bool:
    return is_yes(cell) or is_no(cell)


def _as_roles(column: Column, roles: Roles) -> Column:
    """The answers to `Are you a supplier?` become roles."""
    asked = roles.mentioned(column.title)
    if asked is None or not all(map(_is_answer, column.values)):
        return column
    yes, no = (roles.words.one(role) for role in sorted(BOTH_ROLES, key=lambda one: one != asked))
    return Column(column.title, [cell and (yes if is_yes(cell) else no) for cell in column.cells])


def _is_role_header(column: Column) -> bool:
    return bool(ROLE_HEADER.search(column.phrase)) and not _is_about_something_else(column)


def _is_about_something_else(column: Column) -> bool:
    header = name_header(column.title)
    other = any(one.search(column.phrase) for one in (EMAIL_HEADER, DETAIL_HEADER, NOTES_HEADER))
    return bool(header or other) and "role" not in column.phrase


def _has_a_role(column: Column, roles: Roles) -> bool:
    tried = column.values[:20] if len(column.values) < 9 or _is_role_header(column) else ()
    slips = (cell for cell in tried if not seeks_somebody(cell))
    return any(role_of(cell, roles) for cell in column.values) or any(map(roles.near_miss, slips))


def _no_roles(sheet: Listing, columns: list[Column], roles: Roles) -> InputError:
    problem = "no column says who is a {} and who is a {}".format(*map(roles.words.one, BOTH_ROLES))
    advice = "add one headed 'role', or name yours with --role-column and its values with --words"
    advice += "; for one role, use --people"
    for column in (column for column in columns if not is_status(column)):
        kinds = Counter(cell.lower() for cell in column.filled if not is_staff(cell))
        if roles.mentioned(column.title) and all(map(_is_answer, kinds)):
            advice = f"if 'no' means the other role, add --role-column {column.title!r}"
            break
        few = len(kinds) < len(column.filled) or _is_role_header(column)
        if (
            few
            and 2 <= len(kinds) <= 6
            and all(re.fullmatch(r"[^\W\d][^,;:=/]*", k) for k in kinds)
        ):
            most = dict(kinds.most_common(2))
            one, other = (kind for kind in kinds if kind in most)
            option = shell_word(f"supplier={one},customer={other}")
            advice = f"if {column} does, add --words {option}, or the other way round"
            break
    return InputError(f"{sheet.page.name}: {problem}; {sheet.overview()}; {advice}")
