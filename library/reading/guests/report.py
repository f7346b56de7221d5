"""The one note that says how a guest list was read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from bdp_sat.reading.values import listing

from .layout.columns import Column, Listing

Use = Literal["name", "role", "status", "email", "condition"]

_MOST_NAMES = 30
_WAY_OUT = "if a column means something else, add --ignore-column COLUMN"


@dataclass
class Report:
    #: Where names and roles came from. `obvious` if the headers left nothing to guess.
    sources: list[str] = field(default_factory=list)
    obvious: bool = True
    #: Under each reason, the names.
    left_out: dict[str, list[str]] = field(default_factory=dict)
    unsure: dict[str, list[str]] = field(default_factory=dict)
    #: The columns for conditions that were read, and those that belong to no one guest.
    conditions: dict[str, None] = field(default_factory=dict)
    unread: dict[str, None] = field(default_factory=dict)
    #: Columns that look as if they held conditions, under a header that gives none.
    misheaded: dict[str, None] = field(default_factory=dict)
    #: Statuses that are not understood, and whether a status or a flag has cost somebody a seat.
    unknown: list[str] = field(default_factory=list)
    excused: bool = False
    #: What stands in a guest's further rows in place of a role. Where a name is blank: the names
    #: from other columns, and the companies, that stand in.
    extras: dict[str, None] = field(default_factory=dict)
    stand_ins: list[str] = field(default_factory=list)
    firms: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    #: All sheets, and under the title of each that was read, what its columns were used for.
    sheets: list[Listing] = field(default_factory=list)
    uses: dict[str | None, dict[str, Use]] = field(default_factory=dict)

    def use(self, sheet: Listing, columns: Iterable[Column], use: Use) -> None:
        self.uses.setdefault(sheet.page.title, {}).update((one.title, use) for one in columns)

    def leave_out(self, name: str, reason: str) -> None:
        self.left_out.setdefault(reason, []).append(name)

    def sentence(self) -> str:
        """Empty if there is nothing to say."""
        clauses = list(self.remarks)
        if self.extras:
            clauses.append(f"skipped further rows with {listing(self.extras, _MOST_NAMES)}")
        if self.stand_ins:
            who = listing(self.stand_ins, _MOST_NAMES)
            clauses.append(f"no name there, so taken from other columns: {who}")
        if self.firms:
            clauses.append(f"no name, so seated as the company: {listing(self.firms, _MOST_NAMES)}")
        if self.misheaded:
            headers = "only 'absent', 'party' and 'table' give any"
            clauses.insert(0, f"no conditions from {listing(self.misheaded)}, as {headers}")
        if self.unread:
            clauses.insert(0, f"no conditions from {listing(self.unread)} in this layout")
        if self.conditions:
            clauses.insert(0, f"conditions from {listing(self.conditions)}")
        if self.unknown:
            unknown = listing(self.unknown)
            clauses.insert(0, f"not understood, and seated unless --only says otherwise: {unknown}")
        if self.unsure:
            clauses.insert(0, f"seated, unless --only says otherwise: {_by_reason(self.unsure)}")
        if self.left_out:
            clauses.insert(0, f"left out: {_by_reason(self.left_out)}")
        if self.conditions or self.excused:
            clauses.append(_WAY_OUT)
        if self.obvious and not clauses:
            return ""
        return "; ".join(dict.fromkeys([*self.sources, *clauses]))


def _by_reason(names: dict[str, list[str]]) -> str:
    groups = [f"{listing(some, _MOST_NAMES)} ({reason})" for reason, some in names.items()]
    if len(groups) > _MOST_NAMES:
        groups[_MOST_NAMES:] = [f"and others, for {len(groups) - _MOST_NAMES:,} more reasons"]
    return ", ".join(groups)
