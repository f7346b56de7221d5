"""Kirkman triple systems on 2q + 1 and on 3q points, after Ray-Chaudhuri and Wilson.

`q = 6t + 1` is a prime power. The points are copies of its field, and the translations turn one
round into `q`. Everybody sits at a table of three in each round, and every two meet once.
"""

from collections.abc import Iterator

from bdp_sat.designs.algebra.fields import Field, factorise, translation

from .matchings import Round


def is_kirkman_order(points: int) -> bool:
    return points % 6 == 3 and (_has_field(points // 2) or _has_field(points // 3))


def kirkman_rounds(points: int) -> Iterator[Round]:
    if _has_field(points // 2):
        return _two_copies(Field(points // 2))
    return _three_copies(Field(points // 3))


def _has_field(q: int) -> bool:
    return q % 6 == 1 and len(factorise(q)) == 1


def _two_copies(field: Field) -> Iterator[Round]:
    q, t, power = field.order, field.order // 6, field.powers * 2
    total = translation(field.moduli, 1)[power[t]]
    m = next(m for m in range(q - 1) if field.multiply(2, power[m]) == total)
    first: Round = [(0, q, 2 * q)]
    for i in range(t):
        first.append(tuple(q + power[i + m + odd * t] for odd in (1, 3, 5)))
        first += ((power[j], power[j + t], q + power[j + m]) for j in range(i, q - 1, 2 * t))
    return _translates(field, 2, first)


def _three_copies(field: Field) -> Iterator[Round]:
    q, t, power = field.order, field.order // 6, field.powers * 2
    across = [tuple(row * q + power[i + 2 * row * t] for row in range(3)) for i in range(q - 1)]
    first: Round = [(0, q, 2 * q), *(table for i, table in enumerate(across) if i // t % 2)]
    for row in range(3):
        first += (tuple(row * q + x for x in field.powers[i :: 2 * t]) for i in range(t))
    yield from _translates(field, 3, first)
    # The translates of a table that holds a point of each copy make a round by themselves.
    for table in (table for i, table in enumerate(across) if i // t % 2 == 0):
        moved = (translation(field.moduli, point % q) for point in table)
        yield [(x, q + y, 2 * q + z) for x, y, z in zip(*moved, strict=True)]


def _translates(field: Field, copies: int, tables: Round) -> Iterator[Round]:
    """The point after the last copy stays fixed."""
    q = field.order
    for shift in range(q):
        moved = translation(field.moduli, shift)
        image = [row * q + x for row in range(copies) for x in moved] + [copies * q]
        yield [tuple(image[point] for point in table) for table in tables]
