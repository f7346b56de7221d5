"""The guests whom a condition names: by a part of their name too, or after they have left."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TypeVar

from bdp_sat.errors import InputError
from bdp_sat.problem.cells import unescape_cell
from bdp_sat.problem.guests import Guest, Role
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.values import name_key, quoted, trim

from .index import GuestIndex, folded
from .short_names import ShortNames

_Found = TypeVar("_Found")

_AND = re.compile(r"(?i)[&+/|]|(?:^|\s)(?:and|und|et|en|y|e)\s")
_MOST_PARTS = 3  # of one name, such as "Acme, Inc."


def has_left(guest: Guest) -> bool:
    """Those who have left are numbered below 0, so that a row that names one keeps its shape."""
    return guest.person < 0


class Directory(GuestIndex):
    def __init__(
        self,
        instance: Instance,
        gone: Mapping[str, str] | None = None,
        left: Mapping[str, Role] | None = None,
        inputs: Inputs | None = None,
    ) -> None:
        """Those who have `left` may still be named, and are dropped."""
        super().__init__(instance, gone)
        self._inputs = inputs or Inputs()
        self._leavers = {
            Guest("supplier" if instance.one_role else role, -number): name
            for number, (name, role) in enumerate((left or {}).items(), 1)
        }
        self._left = {folded(name): guest for guest, name in self._leavers.items()}
        #: A grid has the same few marks in most of its cells.
        self._found: dict[tuple[str, bool], tuple[Guest | None, str]] = {}
        self._guesses: dict[str, None] = {}
        #: The names of the leavers whom a condition named.
        self.dropped: dict[str, None] = {}

    def call(self, guest: Guest) -> str:
        return self._leavers.get(guest) or self._instance.call(guest)

    def staying(self, guests: Sequence[Guest]) -> list[Guest]:
        self.dropped.update((self._leavers[guest], None) for guest in guests if has_left(guest))
        return [guest for guest in guests if not has_left(guest)]

    def anybody(self, label: str) -> Guest | None:
        """One who has left too, unless a guest has the very same name."""
        guest, leaver = super().anybody(label), self._left.get(folded(label))
        is_exact = leaver and name_key(self._leavers[leaver]) == name_key(label)
        return leaver if is_exact and not self._is_a_name(name_key(label)) else guest or leaver

    def split(
        self, cell: str, loosely: bool = False, noted: bool = False
    ) -> tuple[list[Guest], list[str]]:
        """The guests in a cell that lists several, and the parts of it that name none.

        `loosely`, a part of a name will do if it fits one guest. `take_guesses` has the `noted`.
        """

        def find(label: str) -> Guest | None:
            if (label, loosely) not in self._found:
                self._found[label, loosely] = self._guess(label, loosely)
            guest, guess = self._found[label, loosely]
            if guess and noted:
                self._guesses[guess] = None
            return guest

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
                pieces = list(filter(trim, _AND.split(parts[start])))
                found = list(map(find, pieces)) if len(pieces) > 1 else []
                guests += filter(None, found)
                unknown = (piece for piece, one in zip(pieces, found, strict=True) if not one)
                rest += map(trim, unknown if any(found) else [parts[start]])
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
            if guest := self._left.get(folded(f"{self.words.one(role)} {label}")):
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
        role = None if self._is_a_name(label) else self.role(label, place)
        return role or self.require(label, place)

    def _is_a_name(self, label: str) -> bool:
        return any(label in index for index in self._index.values())

    def _guess(self, label: str, loosely: bool) -> tuple[Guest | None, str]:
        """The guest, and how to say so if that is a guess."""
        guest = self.anybody(label) or self.anybody(unescape_cell(label))
        if guest or not loosely or len(names := self._fitting(label)) != 1:
            return guest, ""
        return self.anybody(names[0]), f"{quoted(trim(label))} for {names[0]}"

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

    @cached_property
    def _short_names(self) -> ShortNames:
        return ShortNames({*self.everybody, *self._gone, *self._leavers.values()})

    def _fitting(self, label: str) -> list[str]:
        return [] if self.roles.named(label) else self._short_names.fitting(label)

    def _any_hint(self, label: str) -> str:
        if len(fitting := sorted(self._fitting(label))) > 1 and name_key(label) not in self._gone:
            return f"; it could be {' or '.join(map(quoted, fitting[:4]))}"
        return super()._any_hint(label)
