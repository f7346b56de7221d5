"""The plan that guests already have, and what a new one changes for them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .guests import BOTH_ROLES, Guest
from .tables import Table

Place = tuple[int, int]  # dinner and table, both from 0


class Changes(NamedTuple):
    #: They had a seat, and their own list of (dinner, table) differs now.
    changed: tuple[Guest, ...]
    #: They had no seat, and have one now.
    new: tuple[Guest, ...] = ()
    #: They keep their seats, and their slip names somebody else, or another time or table name.
    outdated: tuple[Guest, ...] = ()
    #: For calendars: the dinners, from 1, at which a guest had a seat and has none now.
    given_up: tuple[tuple[Guest, tuple[int, ...]], ...] = ()
    #: How many plans came before this one.
    revision: int = 1


@dataclass(frozen=True)
class PreviousPlan:
    """All of it, with the held dinners, and without those who are guests no longer."""

    schedule: Sequence[Sequence[Table]]
    #: Where those sat.
    vacated: frozenset[Place] = frozenset()
    #: How many plans came before it.
    revision: int = 0
    #: Where the table's name or the dinner's time is no longer the one on the slips.
    relabelled: frozenset[Place] = frozenset()

    @cached_property
    def places(self) -> dict[Guest, frozenset[Place]]:
        return places_of(self.schedule)

    def changes(self, schedule: Sequence[Sequence[Table]]) -> Changes:
        before, now = self.places, places_of(schedule)
        changed = {guest for guest, places in before.items() if now.get(guest) != places}
        disturbed = set(self.vacated | self.relabelled)
        for guest in changed | (now.keys() - before.keys()):
            disturbed |= before.get(guest, frozenset()) ^ now.get(guest, frozenset())
        kept = before.keys() - changed
        outdated = (guest for guest in kept if not disturbed.isdisjoint(before[guest]))
        moved, new = _in_order(changed), _in_order(now.keys() - before.keys())
        lost = ((guest, _dinners(before[guest]) - _dinners(now.get(guest, ()))) for guest in moved)
        given_up = tuple((guest, tuple(sorted(dinners))) for guest, dinners in lost if dinners)
        return Changes(moved, new, _in_order(outdated), given_up, self.revision + 1)


def places_of(schedule: Sequence[Sequence[Table]]) -> dict[Guest, frozenset[Place]]:
    """For everybody who has a seat."""
    places: dict[Guest, list[Place]] = {}
    for dinner, tables in enumerate(schedule):
        for number, table in enumerate(tables):
            for role, people in zip(BOTH_ROLES, table, strict=True):
                for person in people:
                    places.setdefault(Guest(role, person), []).append((dinner, number))
    return {guest: frozenset(own) for guest, own in places.items()}


def _dinners(places: Iterable[Place]) -> set[int]:
    return {dinner + 1 for dinner, _ in places}


def _in_order(guests: Iterable[Guest]) -> tuple[Guest, ...]:
    return tuple(sorted(guests, key=lambda guest: (guest.role != "supplier", guest.person)))
