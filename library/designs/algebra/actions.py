"""Small groups of translations and multipliers, and the orbits that they can have."""

import random
from array import array
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from math import gcd, prod
from typing import NamedTuple

from .fields import Field, abelian_groups, factorise, translation

#: The kernel holds a subgroup in two words. `small_groups` need only one.
MAX_ORDER, SMALL_ORDER = 128, 64
_SUBGROUPS_DRAWN = 30

Permutation = tuple[int, ...]


class Group(NamedTuple):
    """The translations of an abelian group, and an element of order `turns` that multiplies them.

    Element `j·n + a`, with `n` translations, is `j` turns and then the translation by `a`.
    """

    moduli: tuple[int, ...]
    #: What 0, 1, 2, ... turns do to the translations, until that repeats.
    multipliers: tuple[Permutation, ...]
    turns: int

    @property
    def order(self) -> int:
        return prod(self.moduli) * self.turns

    def products(self) -> list[list[int]]:
        n, turns = prod(self.moduli), range(self.turns)
        sums = [translation(self.moduli, shift) for shift in range(n)]
        return [
            [
                (turn + other_turn) % self.turns * n + shifted[other]
                for other_turn in turns
                for other in self.multipliers[turn % len(self.multipliers)]
            ]
            for turn in turns
            for shifted in sums
        ]


class Orbit(NamedTuple):
    """The group's action on the cosets of a subgroup."""

    length: int
    #: How many points are fixed by each cyclic subgroup but the trivial one.
    fixed: tuple[int, ...]
    #: For each point in turn, where each element takes it.
    images: tuple[int, ...]


@cache
def small_groups() -> tuple[Group, ...]:
    return tuple(
        Group(moduli, multipliers, turns)
        for n in range(2, SMALL_ORDER + 1)
        for moduli in abelian_groups(n)
        for multipliers in _multiplier_cycles(moduli, SMALL_ORDER // n)
        for turns in range(len(multipliers), SMALL_ORDER // n + 1, len(multipliers))
        # The other direct products are in the list under other moduli.
        if len(multipliers) > 1 or turns == 1 or (moduli == (n,) and n % turns == 0)
    )


@cache
def orbit_kinds(group: Group) -> tuple[Orbit, ...]:
    """One orbit for each pattern of fixed points that a sample of subgroups has, longest first."""
    products = group.products()
    cyclic = {_generated(products, [element]): element for element in range(group.order)}
    generators, rng = list(cyclic.values()), random.Random(0)
    drawn = (_generated(products, rng.sample(generators, 2)) for _ in range(_SUBGROUPS_DRAWN))
    whole, translations = tuple(range(group.order)), tuple(range(prod(group.moduli)))
    subgroups = dict.fromkeys([*cyclic, *drawn, translations, whole])
    kinds: dict[tuple[int, ...], Orbit] = {}
    for subgroup in subgroups:
        leaders, coset_of = _cosets(products, subgroup)
        fixed = tuple(
            sum([coset_of[row[leader]] == point for point, leader in enumerate(leaders)])
            for row in (products[generator] for generator in generators[1:])
        )
        if fixed not in kinds:
            images = [coset_of[row[leader]] for leader in leaders for row in products]
            kinds[fixed] = Orbit(len(leaders), fixed, tuple(images))
    return tuple(sorted(kinds.values(), reverse=True))


def draw_orbits(points: int, kinds: Sequence[Orbit], rng: random.Random) -> tuple[Orbit, ...]:
    """Random orbits, mostly long ones, that hold so many points."""
    orbits = []
    while points:
        kinds = [kind for kind in kinds if kind.length <= points]
        orbits += rng.choices(kinds, [kind.length**2 for kind in kinds])
        points -= orbits[-1].length
    return tuple(sorted(orbits, reverse=True))


def first_points(orbits: Sequence[Orbit]) -> list[int]:
    """The points are numbered orbit by orbit."""
    return [0, *accumulate(orbit.length for orbit in orbits[:-1])]


def images_of(orbits: Sequence[Orbit]) -> "array[int]":
    """For each point of them all, where each element takes it."""
    images = array("i")
    for first, orbit in zip(first_points(orbits), orbits, strict=True):
        images.extend([first + image for image in orbit.images] if first else orbit.images)
    return images


def _multiplier_cycles(moduli: tuple[int, ...], longest: int) -> Iterator[tuple[Permutation, ...]]:
    """The powers of each multiplier, once for each set of them."""
    seen = set()
    for multiplier in _multipliers(moduli) if longest > 1 else [tuple(range(prod(moduli)))]:
        powers = [tuple(range(len(multiplier)))]
        while (following := tuple(multiplier[x] for x in powers[-1])) != powers[0]:
            powers.append(following)
        if len(powers) <= longest and frozenset(powers) not in seen:
            seen.add(frozenset(powers))
            yield tuple(powers)


def _multipliers(moduli: tuple[int, ...]) -> list[Permutation]:
    """Multiplication by each unit: modulo `n` in a cyclic group, or else in each field."""
    n = prod(moduli)
    if moduli == (n,):
        return [tuple(unit * x % n for x in range(n)) for unit in range(1, n) if gcd(unit, n) == 1]
    multipliers: list[Permutation] = [(0,)]
    for field in (Field(prime**degree) for prime, degree in factorise(n)):
        elements = range(field.order)
        multipliers = [
            tuple(field.multiply(unit, x) * len(lower) + low for x in elements for low in lower)
            for unit in elements[1:]
            for lower in multipliers
        ]
    return multipliers


def _generated(products: list[list[int]], generators: Sequence[int]) -> tuple[int, ...]:
    elements, seen = [0], {0}
    for element in elements:
        for generator in generators:
            if (following := products[element][generator]) not in seen:
                seen.add(following)
                elements.append(following)
    return tuple(sorted(elements))


def _cosets(products: list[list[int]], subgroup: Sequence[int]) -> tuple[list[int], list[int]]:
    """One element of each coset, and the coset of each element."""
    leaders: list[int] = []
    coset_of = [-1] * len(products)
    for element, row in enumerate(products):
        if coset_of[element] < 0:
            for member in subgroup:
                coset_of[row[member]] = len(leaders)
            leaders.append(element)
    return leaders, coset_of
