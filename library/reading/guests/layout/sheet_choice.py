"""Which sheets of a workbook are the guest list."""

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Role
from bdp_sat.reading.formats.pages import Page
from bdp_sat.reading.formats.rows import several_lists
from bdp_sat.reading.guests.choices import Choices
from bdp_sat.reading.guests.report import Report
from bdp_sat.reading.guests.roles import Roles
from bdp_sat.reading.values import as_key, as_number, listing, quoted
from bdp_sat.reading.vocabulary.answers import is_not_coming

from .columns import Listing
from .headers import name_header
from .list_header import NAME_AND_ROLE, find_listing
from .role_column import role_columns, role_of, side_columns
from .selection import without_columns


def choose_lists(
    pages: list[Page], source: str, choices: Choices, report: Report
) -> dict[Listing, Role | None]:
    """The one page that lists both roles, or else each role's own sheets."""
    roles = Roles(choices.words)
    sheets = [find_listing(page, roles, choices) for page in pages if page.headers]
    report.sheets = sheets
    if choices.sheet is not None:
        sheets = [_titled(sheets, choices.sheet, source)]
    if not any(sheet.rows for sheet in sheets):
        raise InputError(f"{source} lists no guests")
    sheets = without_columns(sheets, choices.ignore_column)
    if len(sheets) == 1:
        return {sheets[0]: None}
    if choices.one_role:
        return {_of_people(sheets, report): None}
    two_sided = [sheet for sheet in sheets if _has_sides(sheet, roles)]
    whole = [sheet for sheet in sheets if sheet in two_sided or role_columns(sheet, roles)]
    ours = [sheet for sheet in whole if sheet in two_sided or NAME_AND_ROLE.find(sheet.page)]
    titled = {sheet: role for sheet in sheets if (role := _role_of_title(sheet, roles))}
    if not ours and set(titled.values()) == set(BOTH_ROLES):
        if others := [repr(sheet.page.title) for sheet in sheets if sheet not in titled]:
            report.remarks.append(f"sheets that were not read: {listing(others)}")
        return {**titled}
    if len(ours or whole) > 1:
        raise _several(ours or whole)
    likeliest = sorted(sheets, key=lambda one: (not NAME_AND_ROLE.find(one.page), -len(one.rows)))
    chosen = (ours or whole or likeliest)[0]
    report.sources.append(f"the sheet {chosen.page.title!r}")
    return {chosen: None}


def _of_people(sheets: list[Listing], report: Report) -> Listing:
    named = [one for one in sheets if one.rows and any(map(name_header, one.titles))]
    if len(found := named or [sheet for sheet in sheets if sheet.rows]) > 1:
        raise _several(found)
    report.sources.append(f"the sheet {found[0].page.title!r}")
    return found[0]


def _several(sheets: list[Listing]) -> InputError:
    return InputError(f"{several_lists([one.page for one in sheets])}, or name it with --sheet")


def _titled(sheets: list[Listing], title: str, source: str) -> Listing:
    titles = {sheet.page.title: sheet for sheet in sheets if sheet.page.title is not None}
    for own, sheet in titles.items():
        if as_key(own) == as_key(title):
            return sheet
    known = f"the sheets are {listing(map(repr, titles), 30)}" if titles else "it has no sheets"
    raise InputError(f"{source}: there is no sheet {quoted(title)}; {known}")


def _has_sides(sheet: Listing, roles: Roles) -> bool:
    """A single row of numbers under the roles is a summary."""
    cells = [cell for column in side_columns(sheet, roles).values() for cell in column.filled]
    return len(cells) > 2 or None in map(as_number, cells)


def _role_of_title(sheet: Listing, roles: Roles) -> Role | None:
    title = sheet.page.title or ""
    return None if is_not_coming(title) else role_of(title, roles)
