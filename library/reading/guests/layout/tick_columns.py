"""A column of ticks for each role, where a form has exported each answer on its own."""

from collections import Counter
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Role
from bdp_sat.reading.guests.roles import Roles
from bdp_sat.reading.values import as_phrase
from bdp_sat.reading.vocabulary.answers import answer_of, is_no, is_nothing, is_yes, number_in
from bdp_sat.reading.vocabulary.marks import answers_of, shown, tally

from .columns import Column, Listing


class Ticks(NamedTuple):
    #: As if the list had one column of roles.
    column: Column
    #: How the marks were read, if there are several kinds.
    remark: str | None


def read_ticks(sheet: Listing, sides: dict[Role, Column], roles: Roles) -> Ticks | None:
    """None if the columns hold names."""
    columns = list(sides.values())
    counts = Counter(cell for column in columns for cell in column.filled)
    if not (counts and all(_holds_marks(column, roles) for column in columns)):
        return None
    answers = answers_of(counts) | {cell: "yes" for cell in counts if roles.named(cell)}
    for row in sheet.rows:
        # Beside ticks an `x` is a no, unless it is all that gives somebody a role.
        if "yes" not in (answers.get(column.cells[row]) for column in columns):
            answers |= {one.cells[row]: "yes" for one in columns if one.cells[row] in ("x", "X")}
        for column in columns:
            if (cell := column.cells[row]) and answers[cell] in (None, "unsure"):
                problem = f"it is not clear if {shown(cell)} under {column} is a yes or a no"
                raise InputError(f"{sheet.place(row)}: {problem}")
    ticked = (
        [column.title for column in columns if answers.get(column.cells[row]) == "yes"]
        for row in sheet.rows
    )
    merged = Column(" / ".join(one.title for one in columns), [*map(" and ".join, ticked)])
    readings = {mark: "a tick" if answers[mark] == "yes" else "no tick" for mark in counts}
    return Ticks(merged, f"read {tally(counts, readings)}" if len(counts) > 1 else None)


def _holds_marks(column: Column, roles: Roles) -> bool:
    """Mostly: one odd cell must not turn all the ticks into names."""

    def is_mark(cell: str) -> bool:
        is_zero = number_in(cell) is not None and answer_of(cell) == "no"
        is_plain = is_yes(cell) or is_yes(as_phrase(cell).partition(" please")[0]) or is_no(cell)
        return is_plain or is_zero or roles.named(cell) is not None

    said = [cell for cell in column.filled if is_no(cell) or not is_nothing(cell)]
    return not said or 2 * sum(map(is_mark, said)) > len(said)
