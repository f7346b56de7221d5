"""The cubes of one formula. They are the leaves of a binary tree, so they cover everything."""

from collections.abc import Iterable

#: Literals that are set, in the order of the splits.
Cube = tuple[int, ...]


def halves(cube: Cube, literal: int) -> tuple[Cube, Cube]:
    return (*cube, literal), (*cube, -literal)


def cover_lemmas(leaves: Iterable[Cube]) -> list[bytes]:
    """DRAT steps that lead from the negated leaves to the empty clause, the deepest first."""
    inner = {leaf[:depth] for leaf in leaves for depth in range(len(leaf))}
    deepest_first = sorted(inner | {()}, key=lambda cube: (-len(cube), cube))
    return [clause_line(negated(cube)) for cube in deepest_first]


def negated(cube: Cube) -> tuple[int, ...]:
    return tuple(-literal for literal in cube)


def clause_line(literals: Iterable[int]) -> bytes:
    return b"".join(b"%d " % literal for literal in literals) + b"0\n"
