"""Finding a guest by name or number, and saying who may be meant if there is none."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cached_property

from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.guests.roles import Roles
from bdp_sat.reading.values import as_number, name_key, quoted, suggestion, trim

_MOST_SUGGESTIONS = 50  # each one compares the name with every guest's
_NUMBERED = re.compile(r"(.*?[^\s#0-9])\s*#?([0-9]{1,18})")


class GuestIndex:
    def __init__(self, instance: Instance, gone: Mapping[str, str] | None = None) -> None:
        """`gone` says of some who are not in the instance why they are not."""
        self._instance = instance
        self.words, self.roles = instance.words, Roles(instance.words)
        self.has_one_role = instance.one_role
        self.names = {"supplier": instance.supplier_names, "customer": instance.customer_names}
        self._counts = {"supplier": instance.suppliers, "customer": instance.customers}
        self._index = {
            role: {name_key(name): person for person, name in enumerate(names or ())}
            | {name: person for person, name in enumerate(names or ())}
            for role, names in self.names.items()
        }
        self._gone = {name_key(name): why for name, why in (gone or {}).items()}
        self._complaints: dict[tuple[Role, str], str] = {}

    @property
    def guests(self) -> list[Guest]:
        return self._instance.guests

    @property
    def everybody(self) -> list[str]:
        return [name for names in self.names.values() for name in names or ()]

    def find(self, role: Role, label: str) -> int | None:
        """By name, or where the role is a count, by `3` or `supplier 3`."""
        if self.names[role] is not None:
            index = self._index[role]
            return index[label] if label in index else index.get(name_key(label))
        number = as_number(label) or self._numbered(role, label)
        return number - 1 if number and number <= self._counts[role] else None

    def anybody(self, label: str) -> Guest | None:
        """Of either role, so a bare number is nobody. Capitals count only if they must."""
        marked = self._instance.references.marked(label) if label.startswith("@") else None
        if isinstance(marked, Guest):
            return marked
        for role in sorted(self._instance.roles, key=lambda role: self.names[role] is None):
            meant = self.names[role] is not None or self._numbered(role, label)
            if meant and (person := self.find(role, label)) is not None:
                return Guest(role, person)
        return self._caseless.get(folded(label))

    def is_slip(self, cell: str) -> bool:
        """Rather a guest's name, mistyped, than a header."""
        return not self.roles.mentioned(cell) and bool(suggestion(cell, self.everybody, 0.8))

    def complaint(self, role: Role, label: str) -> str:
        """That there is no such person, and who may be meant."""
        if (role, label) not in self._complaints:
            hint = self._hint(role, label) if len(self._complaints) < _MOST_SUGGESTIONS else ""
            shown = label if self.names[role] is None and label.isdigit() else quoted(label)
            self._complaints[role, label] = f"there is no {self.words.one(role)} {shown[:60]}{hint}"
        return self._complaints[role, label]

    def is_garbled(self, role: Role, label: str) -> bool:
        """Whether this stranger is rather a guest, in the wrong role or a wrong spelling."""
        if name_key(label) in self._gone:
            return False
        if self.names[role] is None:
            return not (as_number(label) or self._numbered(role, label))
        return bool(self.anybody(label) or self._alike(role, label))

    @cached_property
    def _caseless(self) -> dict[str, Guest | None]:
        guests: dict[str, Guest | None] = {}
        for role in BOTH_ROLES:
            for person, key in enumerate(map(folded, self.names[role] or ())):
                guests[key] = None if key in guests else Guest(role, person)
        return guests

    def _numbered(self, role: Role, label: str) -> int | None:
        match = _NUMBERED.fullmatch(trim(label)[:200])
        noun = match and ("supplier" if self.has_one_role and match[1] == "person" else match[1])
        return int(match[2]) if match and self.roles.named(noun or "") == role else None

    def _any_hint(self, label: str) -> str:
        if why := self._gone.get(name_key(label)):
            return f"; {why}"
        counted = [role for role in self._instance.roles if self.names[role] is None]
        for role in counted:
            if self._numbered(role, label) is not None:
                return f"; {self.words.many(role)} are numbered from 1 to {self._counts[role]}"
        alike = [name for role in BOTH_ROLES for name in self._alike(role, label)]
        hint = f"; did you mean {alike[0]!r}?" if alike else suggestion(label, self.everybody)
        if counted and not hint:
            return f"; where a role is a count, write '{self.words.one(counted[0])} 1' and so on"
        return hint

    def _hint(self, role: Role, label: str) -> str:
        names = self.names[role]
        if names is None:
            return f"; they are numbered from 1 to {self._counts[role]}"
        if (other := self.anybody(label)) and other.role != role:
            return f"; that is a {self.words.one(other.role)}"
        if alike := self._alike(role, label):
            guesses = " or ".join(map(quoted, alike[:3]))
            return f"; a spreadsheet may have changed {guesses} into this"
        return suggestion(label, names)

    def _alike(self, role: Role, label: str) -> list[str]:
        changed = _after_spreadsheet(label)
        return [name for name in self.names[role] or () if _after_spreadsheet(name) == changed]


def folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name_key(name)).casefold()


def _after_spreadsheet(name: str) -> object:
    """The same for `007` and `7`, for `1:30` and `01:30:00`, and for `true` and `TRUE`."""
    text = name.casefold().lstrip("'")
    if clock := re.fullmatch(r"0?(\d{1,2}:\d\d)(?::00)?(?: am)?", text):
        return clock[1]
    if len(text) < 100 and re.fullmatch(r"[-+]?\d*[.,]?\d+(e[-+]?\d+)?", text):
        return float(text.replace(",", "."))
    return text
