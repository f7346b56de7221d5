"""The one note that says how a guest list was read."""

from dataclasses import dataclass, field

from .values import listing

_MOST_NAMES = 30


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
    remarks: list[str] = field(default_factory=list)

    def leave_out(self, name: str, reason: str) -> None:
        self.left_out.setdefault(reason, []).append(name)

    def sentence(self) -> str:
        """Empty if there is nothing to say."""
        clauses = list(self.remarks)
        if self.unread:
            clauses.insert(0, f"no conditions from {listing(self.unread)} in this layout")
        if self.conditions:
            clauses.insert(0, f"conditions from {listing(self.conditions)}")
        if self.unsure:
            clauses.insert(0, f"seated, unless --only says otherwise: {_by_reason(self.unsure)}")
        if self.left_out:
            clauses.insert(0, f"left out: {_by_reason(self.left_out)}")
        if self.obvious and not clauses:
            return ""
        return "; ".join(dict.fromkeys([*self.sources, *clauses]))


def _by_reason(names: dict[str, list[str]]) -> str:
    groups = [f"{listing(some, _MOST_NAMES)} ({reason})" for reason, some in names.items()]
    if len(groups) > _MOST_NAMES:
        groups[_MOST_NAMES:] = [f"and others, for {len(groups) - _MOST_NAMES:,} more reasons"]
    return ", ".join(groups)
