"""lb1 to lb5 and `seats`, as the inequalities that docs/theory/bounds.md proves.

Each function says whether so many `dinners` are too few for the plain problem.
"""

from fractions import Fraction
from typing import NamedTuple

#: `seats` tries each size of the fullest table, and gives up rather than try more digits than this.
_MAX_BITS_TRIED = 10_000_000


class Numbers(NamedTuple):
    t: int
    s: int
    c: int
    sigma: int
    gamma: int


def rounded_up(numerator: int, denominator: int) -> int:
    return (numerator + denominator - 1) // denominator


def lb1(numbers: Numbers, dinners: int) -> bool:
    return dinners * numbers.sigma < numbers.s


def lb2(numbers: Numbers, dinners: int) -> bool:
    return dinners * numbers.gamma < numbers.c


def lb3(numbers: Numbers, dinners: int) -> bool:
    t, s, c, sigma, gamma = numbers
    return dinners * t * sigma < s * rounded_up(c, gamma)


def lb4(numbers: Numbers, dinners: int) -> bool:
    t, s, c, _, gamma = numbers
    if c <= gamma:
        return False
    seats_squared = (dinners * t * gamma) ** 2
    if c - gamma >= gamma:
        return seats_squared < s * c**2
    return seats_squared < 4 * s * gamma * (c - gamma)


def lb5(numbers: Numbers, dinners: int) -> bool:
    t, s, c, sigma, gamma = numbers
    groups = rounded_up(c, gamma)
    # The proof holds for every j from 2, so a poor choice could only refuse a true claim.
    j = min(sigma, 2 + (s - 1) // groups)
    return j >= 2 and dinners * t < s * (Fraction(2 * groups, j) - Fraction(s - 1, j * (j - 1)))


def seats(numbers: Numbers, dinners: int) -> bool:
    if dinners == 0:
        return True
    # Steps 1 and 2 rule out the sizes below and above these.
    smallest, largest = rounded_up(numbers.s, dinners), min(numbers.sigma, numbers.s)
    if numbers.c <= numbers.gamma:
        return smallest > largest
    largest = min(largest, dinners)
    if (largest - smallest) * max(*numbers, dinners).bit_length() > _MAX_BITS_TRIED:
        return False
    return all(_too_many_pairs(numbers, dinners, z) for z in range(smallest, largest + 1))


def _too_many_pairs(numbers: Numbers, dinners: int, z: int) -> bool:
    """Whether step 4 fails even when every seat is used, and shared out as evenly as can be."""
    t, s, c, _, gamma = numbers
    attendances = dinners * min(t * gamma, c)
    at_fullest = rounded_up(s, z)
    elsewhere = max(at_fullest, z)
    if attendances < gamma * at_fullest + (c - gamma) * elsewhere:
        return True
    if attendances >= c * elsewhere:
        seen = _pairs_seen(s, c, attendances)
    else:
        taken = (c - gamma) * elsewhere
        seen = _pairs_seen(s, c - gamma, taken) + _pairs_seen(s, gamma, attendances - taken)
    return seen > gamma * _pairs(s)


def _pairs_seen(suppliers: int, customers: int, attendances: int) -> int:
    """`Σ f(p)` for customers who share so many attendances evenly."""
    p, more = divmod(attendances, customers)
    return more * fewest_pairs(suppliers, p + 1) + (customers - more) * fewest_pairs(suppliers, p)


def fewest_pairs(people: int, parts: int) -> int:
    """`f`: the pairs that share a part in the most even split."""
    size, larger = divmod(people, parts)
    return larger * _pairs(size + 1) + (parts - larger) * _pairs(size)


def _pairs(people: int) -> int:
    return people * (people - 1) // 2


def overlap(numbers: Numbers, dinners: int, missed: int) -> bool:
    """Whether at least so many meetings are missed. docs/theory/event-bounds.md has the proof."""
    _, s, c, _, gamma = numbers
    met = s * c - missed + 1
    if met <= 0:
        return False
    each, more = divmod(met, s)

    def at_different_tables(customers: int) -> int:
        full, rest = divmod(customers, gamma)
        return _pairs(customers) - full * _pairs(gamma) - _pairs(rest)

    seen = more * at_different_tables(each + 1) + (s - more) * at_different_tables(each)
    return seen > _pairs(c) * dinners * (dinners - 1)
