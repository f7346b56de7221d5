"""What the organiser has said about reading a guest list."""

from typing import NamedTuple

from bdp_sat.problem.guests import Words


class Choices(NamedTuple):
    words: Words
    name_column: str | None
    role_column: str | None
    #: For some columns, the values of the rows to keep.
    only: dict[str, list[str]]
    ignore_column: tuple[str, ...]
    sheet: str | None
    #: Everybody is of one role, so the list needs no column of roles.
    one_role: bool
