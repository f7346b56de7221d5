"""Random ways for a group to act on a mixer's people, dinners and tables."""

import random
from array import array
from functools import cache
from typing import NamedTuple

from bdp_sat.designs.algebra.actions import Group, Orbit, images_of, orbit_kinds
from bdp_sat.search import tuning

from .annealer import Action, BaseDinner, BaseTable


class Layout(NamedTuple):
    group: Group
    people: tuple[Orbit, ...]
    dinners: tuple[Orbit, ...]

    def seat(
        self, tables: int, seats: int, rng: random.Random
    ) -> tuple[Action, list[BaseDinner]] | None:
        """A random start; None if the people did not fit the tables of some dinner."""
        action = Action(images_of(self.people), _inverses(self.group))
        fixing = [bits for orbit in self.people for bits in _stabilisers(orbit)]
        dinners = []
        for orbit in self.dinners:
            own = _stabilisers(orbit)[0]
            dealer = _Dealer(action, fixing, own, _subgroups(self.group, own))
            deals = (dealer.deal(tables, seats, rng) for _ in range(tuning.MIXING_DEALS))
            if (dealt := next(filter(None, deals), None)) is None:
                return None
            movers = [orbit.images.index(dinner) for dinner in range(orbit.length)]
            dinners.append(BaseDinner(dealt, own, movers))
        return action, dinners


class _Dealer:
    """Seats one person of each orbit of the subgroup that fixes a dinner, with their party."""

    def __init__(self, action: Action, fixing: list[int], own: int, subgroups: list[int]) -> None:
        self._action, self._own, self._subgroups = action, own, subgroups
        self._fixing = [bits & own for bits in fixing]
        self._orbits = list(dict.fromkeys(self._party(one, own) for one in range(action.people)))

    def deal(self, tables: int, seats: int, rng: random.Random) -> list[BaseTable] | None:
        """Those whom most elements fix come first, as they have the least choice."""
        waiting = sorted(rng.sample(self._orbits, len(self._orbits)), key=len)
        dealt, spare = [], tables * seats - self._action.people
        while waiting:
            choices = [
                subgroup
                for subgroup in self._subgroups
                if self._images(subgroup) <= tables and self._fitting(waiting[0], subgroup, seats)
            ]
            if not choices:
                return None
            subgroup = rng.choices(choices, list(map(self._images, choices)))[0]
            guests: list[int] = []
            for orbit in [waiting[0], *rng.sample(waiting[1:], len(waiting) - 1)]:
                if fitting := self._fitting(orbit, subgroup, seats - len(guests)):
                    guests += self._party(rng.choice(fitting), subgroup)
                    waiting.remove(orbit)
                    if len(guests) == seats:
                        break
            tables -= self._images(subgroup)
            if (spare := spare - (seats - len(guests)) * self._images(subgroup)) < 0:
                return None
            dealt.append(BaseTable(guests, subgroup))
        return dealt

    def _images(self, subgroup: int) -> int:
        """The tables in the orbit of one that the subgroup fixes."""
        return self._own.bit_count() // subgroup.bit_count()

    def _fitting(self, orbit: tuple[int, ...], subgroup: int, seats: int) -> list[int]:
        if len(orbit) > seats * self._images(subgroup):
            return []
        return [person for person in orbit if not self._fixing[person] & ~subgroup]

    def _party(self, person: int, subgroup: int) -> tuple[int, ...]:
        images, first = self._action.images, person * self._action.order
        return tuple(sorted({images[first + element] for element in _elements(subgroup)}))


@cache
def _elements(subgroup: int) -> list[int]:
    return [element for element in range(subgroup.bit_length()) if subgroup >> element & 1]


@cache
def _inverses(group: Group) -> "array[int]":
    return array("i", (row.index(0) for row in group.products()))


@cache
def _stabilisers(orbit: Orbit) -> list[int]:
    """For each point, the elements that fix it, as bits."""
    order = len(orbit.images) // orbit.length
    rows = (orbit.images[first : first + order] for first in range(0, len(orbit.images), order))
    return [
        sum(1 << element for element, image in enumerate(row) if image == point)
        for point, row in enumerate(rows)
    ]


@cache
def _subgroups(group: Group, within: int) -> list[int]:
    known = (bits for orbit in orbit_kinds(group) for bits in _stabilisers(orbit))
    return sorted({bits & within for bits in known})
