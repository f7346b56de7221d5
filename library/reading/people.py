"""Finding the people whom a schedule or a condition names."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TypeVar

from bdp_sat.errors import InputError
from bdp_sat.problem.cells import unescape_cell
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.instance import Instance

from .guests.roles import Roles
from .inputs import Inputs
from .short_names import ShortNames
from .values import as_number, name_key, quoted, suggestion, trim

_Found = TypeVar("_Found")

_MOST_SUGGESTIONS = 50  # each one compares the name with every guest's
_MOST_PARTS = 3  # of one name, such as "Acme, Inc."
_NUMBERED = re.compile(r"(.*?[^\s#0-9])\s*#?([0-9]{1,18})")


def has_left(guest: Guest) -> bool:
    """Those who have left are numbered below 0, so that a row that names one keeps its shape."""
    return guest.person < 0


class Directory:
    def __init__(
        self,
        instance: Instance,
        gone: Mapping[str, str] | None = None,
        left: Mapping[str, Role] | None = None,
        inputs: Inputs | None = None,
    ) -> None:
        """`gone` says of some who are not in the instance why they are not. Those who have `left`
        may still be named, and are dropped."""
        self._instance, self._inputs = instance, inputs or Inputs()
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
        self._leavers = {
            Guest("supplier" if instance.one_role else role, -number): name
            for number, (name, role) in enumerate((left or {}).items(), 1)
        }
        self._complaints: dict[tuple[Role, str], str] = {}
        self._guesses: dict[str, None] = {}
        #: The names of the leavers whom a condition named.
        self.dropped: dict[str, None] = {}

    @property
    def guests(self) -> list[Guest]:
        return self._instance.guests

    @property
    def everybody(self) -> list[str]:
        return [name for names in self.names.values() for name in names or ()]

    def call(self, guest: Guest) -> str:
        return self._leavers.get(guest) or self._instance.call(guest)

    def staying(self, guests: Sequence[Guest]) -> list[Guest]:
        self.dropped.update((self._leavers[guest], None) for guest in guests if has_left(guest))
        return [guest for guest in guests if not has_left(guest)]

    def find(self, role: Role, label: str) -> int | None:
        """By name, or where the role is a count, by `3` or `supplier 3`."""
        if self.names[role] is not None:
            index = self._index[role]
            return index[label] if label in index else index.get(name_key(label))
        number = as_number(label) or self._numbered(role, label)
        return number - 1 if number and number <= self._counts[role] else None

    def anybody(self, label: str) -> Guest | None:
        """Of either role, so a bare number is nobody. Capitals count only if they must."""
        if isinstance(marked := self._marked(label), Guest):
            return marked
        for role in sorted(self._instance.roles, key=lambda role: self.names[role] is None):
            meant = self.names[role] is not None or self._numbered(role, label)
            if meant and (person := self.find(role, label)) is not None:
                return Guest(role, person)
        return self._left.get(name_key(label)) or self._caseless.get(_folded(label))

    def split(
        self, cell: str, loosely: bool = False, noted: bool = False
    ) -> tuple[list[Guest], list[str]]:
        """The guests in a cell that lists several, and the parts of it that name none.

        `loosely`, a part of a name will do if it fits one guest. `take_guesses` has the `noted`.
        """

        def find(label: str) -> Guest | None:
            guest = self.anybody(label) or self.anybody(unescape_cell(label))
            if guest or not loosely or len(names := self._fitting(label)) != 1:
                return guest
            if noted:
                self._guesses[f"{quoted(trim(label))} for {names[0]}"] = None
            return self.anybody(names[0])

        if guest := find(cell):
            return [guest], []
        parts = [part for part in re.split("[;\n]" if ";" in cell else "[,\n]", cell) if trim(part)]
        guests, rest, start = list[Guest](), list[str](), 0
        while start < len(parts):
            for end in range(min(start + _MOST_PARTS, len(parts)), start, -1):
                if len(parts) > 1 and (guest := find(",".join(parts[start:end]))):
                    guests.append(guest)
                    break
            else:
                rest.append(trim(parts[start]))
            start = end
        return guests, rest

    def take_guesses(self) -> list[str]:
        guesses, self._guesses = list(self._guesses), {}
        return guesses

    def require(self, label: str, place: str, role: Role | None = None) -> Guest:
        """Anybody. A bare number counts within `role`, or within the only one."""
        if guest := self._as_stored(label, self._instance.references.guest, place):
            return guest
        if guest := self.anybody(label):
            return guest
        if role := "supplier" if self.has_one_role else role:
            if (person := self.find(role, label)) is not None:
                return Guest(role, person)
            if guest := self._left.get(f"{self.words.one(role)} {trim(label)}"):
                return guest
        if not trim(label):
            raise InputError(f"{place}: a name is empty")
        raise InputError(f"{place}: there is no guest {quoted(label)}{self._any_hint(label)}")

    def require_one(self, label: str, place: str) -> Guest:
        """The same, also by a part of the name."""
        guests, rest = self.split(label, loosely=True, noted=True)
        return guests[0] if len(guests) == 1 and not rest else self.require(label, place)

    def role(self, label: str, place: str) -> Role | None:
        references = self._instance.references
        if label.startswith("@") or (self.has_one_role and label == "people"):
            with suppress(KeyError):
                return references.role(label)
        role = self._as_stored(label, references.role, place) or self.roles.named(label)
        return role if role in self._instance.roles else None

    def guest_or_role(self, label: str, place: str) -> Guest | Role:
        is_a_name = any(label in index for index in self._index.values())
        return (None if is_a_name else self.role(label, place)) or self.require(label, place)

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

    def _as_stored(self, label: str, read: Callable[[str], _Found], place: str) -> _Found | None:
        """An instance that we stored means what it does everywhere else, whatever its words."""
        references = self._instance.references
        if self._inputs.is_stored:
            with suppress(KeyError):
                found = read(label)
                if doubt := references.doubts.get(label):
                    self._inputs.note(f"{place}: {doubt.removesuffix('.')}")
                return found
        return None

    def _marked(self, label: str) -> Guest | Role | None:
        return self._instance.references.marked(label) if label.startswith("@") else None

    @cached_property
    def _left(self) -> dict[str, Guest]:
        return {name_key(name): guest for guest, name in self._leavers.items()}

    @cached_property
    def _caseless(self) -> dict[str, Guest | None]:
        named = {
            Guest(role, at): name
            for role in BOTH_ROLES
            for at, name in enumerate(self.names[role] or ())
        }
        guests: dict[str, Guest | None] = {}
        for guest, name in (named | self._leavers).items():
            guests[_folded(name)] = None if _folded(name) in guests else guest
        return guests

    @cached_property
    def _short_names(self) -> ShortNames:
        return ShortNames({*self.everybody, *self._gone, *self._leavers.values()})

    def _fitting(self, label: str) -> list[str]:
        return [] if self.roles.named(label) else self._short_names.fitting(label)

    def _numbered(self, role: Role, label: str) -> int | None:
        match = _NUMBERED.fullmatch(trim(label)[:200])
        noun = match and ("supplier" if self.has_one_role and match[1] == "person" else match[1])
        return int(match[2]) if match and self.roles.named(noun or "") == role else None

    def _any_hint(self, label: str) -> str:
        if why := self._gone.get(name_key(label)):
            return f"; {why}"
        if len(fitting := sorted(self._fitting(label))) > 1:
            return f"; it could be {' or '.join(map(quoted, fitting[:4]))}"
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


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name_key(name)).casefold()


def _after_spreadsheet(name: str) -> object:
    """The same for `007` and `7`, for `1:30` and `01:30:00`, and for `true` and `TRUE`."""
    text = name.casefold().lstrip("'")
    if clock := re.fullmatch(r"0?(\d{1,2}:\d\d)(?::00)?(?: am)?", text):
        return clock[1]
    if len(text) < 100 and re.fullmatch(r"[-+]?\d*[.,]?\d+(e[-+]?\d+)?", text):
        return float(text.replace(",", "."))
    return text
