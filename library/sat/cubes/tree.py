"""The cubes of one formula. They are the leaves of a binary tree, so they cover everything."""

from collections.abc import Iterable
from typing import NamedTuple

#: Literals that are set, in the order of the splits.
Cube = tuple[int, ...]


class Part(NamedTuple):
    """A cube of one of several formulas, which are numbered from 0."""

    formula: int
    cube: Cube


def halves(cube: Cube, literal: int) -> tuple[Cube, Cube]:
    return (*cube, literal), (*cube, -literal)


def inner_cubes(leaves: Iterable[Cube]) -> list[Cube]:
    """Those that were split, the deepest first. The last is the whole formula."""
    inner = {leaf[:depth] for leaf in leaves for depth in range(len(leaf))}
    return sorted(inner | {()}, key=lambda cube: (-len(cube), cube))


def negated(cube: Cube) -> tuple[int, ...]:
    return tuple(-literal for literal in cube)


def clause_line(literals: Iterable[int]) -> bytes:
    return b"".join(b"%d " % literal for literal in literals) + b"0\n"
