"""Who takes part: from the instance's keys, a guest list and the flags."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.reading.guests.choices import Choices
from bdp_sat.reading.guests.names import Names
from bdp_sat.reading.inputs import Inputs, about

from .choices import LIST_CHOICES, Flags

if TYPE_CHECKING:
    from bdp_sat.reading.guests.guest_list import GuestList
    from bdp_sat.reading.guests.wishes import Wish

    from .file import Entry


@dataclass
class Roster:
    #: A count, or the names of that many people.
    people: dict[Role, int | tuple[str, ...]] = field(default_factory=dict)
    #: The guest list that they came from.
    listed: "GuestList | None" = None
    #: Who is in a file but not in the instance, and why.
    gone: dict[str, str] = field(default_factory=dict)
    #: The roles whose names a flag has replaced with a count, and how to say so.
    renumbered: dict[Role, str] = field(default_factory=dict)

    @property
    def wishes(self) -> list["Wish"]:
        """What a guest list's columns `absent`, `party` and `table` say."""
        return self.listed.wishes if self.listed else []

    @property
    def emails(self) -> dict[Guest, str]:
        addresses = self.listed.emails if self.listed else {}
        return {guest: one for guest, one in addresses.items() if guest.role not in self.renumbered}

    def override(self, role: Role, count: int, flag: str, guests: str | Path | None) -> None:
        names = self.people.get(role)
        if isinstance(names, tuple):
            if len(names) == count:
                return
            if guests is not None:
                who = "people" if flag == "--people" else f"{role}s"
                raise InputError(f"{flag} is {count}, but {guests} lists {len(names)} {who}")
            self.renumbered[role] = why = f"{flag} {count} has replaced the names with numbers"
            self.gone.update(dict.fromkeys(names, why))
        self.people[role] = count


def read_roster(
    entries: Mapping[str, "Entry"],
    guests: str | Path | None,
    choices: Choices,
    inputs: Inputs,
) -> Roster:
    roster, names = Roster(), Names(choices.words, inputs)
    own = list_path(entries)
    keys: dict[str, Role] = {f"{role}s": role for role in BOTH_ROLES}
    for key, role in ({"people": BOTH_ROLES[0]} if choices.one_role else keys).items():
        if key in entries and own is None:
            with about(key):
                roster.people[role] = _people(entries[key], role, names)
    if own is not None and guests is not None:
        _note_replaced_list(own, guests, choices, inputs)
    if (path := own if guests is None else guests) is None:
        return roster
    from bdp_sat.reading.guests.guest_list import read_guests

    with about("people" if choices.one_role else "guests"):
        listed = read_guests(path, choices, inputs)
    people = {role: tuple(names) for role, names in listed.names.of.items() if names}
    return Roster({**people}, listed, listed.gone)


def list_path(entries: Mapping[str, "Entry"]) -> Path | None:
    """The guest list that the instance names."""
    if (people := entries.get("people")) and people.is_text and not is_a_count(people.text()):
        return people.path()
    return entries["guests"].path() if "guests" in entries else None


def is_a_count(people: str) -> bool:
    """Or a slip for one, rather than a file's name."""
    return people != "-" and not re.search(r"[^\d\s.,+-]", people)


def refuse_idle_choices(entries: Mapping[str, "Entry"], flags: Flags) -> None:
    """For an instance without a guest list."""
    for key in LIST_CHOICES:
        if getattr(flags, key) not in (None, ()):
            raise InputError(f"--{key.replace('_', '-')} is about a guest list, and none is given")
        if key in entries:
            raise entries[key].error(f"{key} is about a guest list, and none is given")


def _people(entry: "Entry", role: Role, names: Names) -> int | tuple[str, ...]:
    kind = "a count or a list of names"
    if not entry.is_list:
        return entry.count(kind)
    if not (items := entry.items(kind, "a guest" if entry.key == "people" else f"a {role}")):
        raise entry.error(f"the list of {entry.key} is empty")
    for item in items:
        try:
            names.add(role, item.name(), item.place)
        except InputError as error:
            raise InputError("; ".join(filter(None, (str(error), item.node.warning)))) from None
    return tuple(names.of[role])


def _note_replaced_list(own: Path, guests: str | Path, choices: Choices, inputs: Inputs) -> None:
    from bdp_sat.reading.guests.guest_list import read_guests

    with suppress(InputError, OSError):  # a list that cannot be read has no conditions to lose
        quietly = Inputs(inputs.encoding, inputs.files)
        same = Path(guests).exists() and own.samefile(guests)
        if own.is_file() and not same and read_guests(own, choices, quietly).wishes:
            inputs.note(f"--guests replaces {own}, and with it the conditions in its columns")
