"""`shapes` and `shadows`: checking stored multipliers, as docs/theory/shape-bounds.md sets out.

Each row of the program is multiplied and the rows are added up. If no unknown is left with a
positive coefficient while the right-hand sides add up to more than 0, there is no solution.
"""

from collections.abc import Iterator
from itertools import chain, product, repeat
from math import isqrt

from .formulas import Numbers, rounded_up
from .splits import best_split

#: Limits that keep a made-up certificate from taking long. Real ones stay far below both.
_MAX_SIZE = 100_000_000
_MAX_BITS = 4096


class _Sum:
    """The multiplied rows for one `z`. Each attribute is the multiplier of a row, or of several."""

    def __init__(self, numbers: Numbers, z: int, sizes: range, stored: list[int]) -> None:
        self._numbers, self._z = numbers, z
        take = chain(stored, repeat(0)).__next__  # `shapes` stops before the rows of `shadows`
        self.customers, self.suppliers, self.pairs = take(), take(), take()
        self.tables, self.few_parts = take(), take()
        self.customer_seats = {a: take() for a in range(1, z + 1)}
        self.supplier_seats = {b: take() for b in range(1, numbers.gamma + 1)}
        self.fullest_occurs = take()
        self.dinners: dict[int, int] = {}
        self.unshaded: dict[int, dict[int, int]] = {}
        for h in sizes:
            self.dinners[h] = take()
            self.unshaded[h] = {a: take() for a in range(1, z + 1)}

    def is_absurd(self, dinners: int, z_occurs: bool) -> bool:
        return (
            self._keeps_inequalities()
            and self._right_side(dinners, z_occurs) > 0
            and all(coefficient <= 0 for coefficient in self._table_coefficients())
            and all(coefficient <= 0 for coefficient in self._guest_coefficients(dinners))
        )

    def _keeps_inequalities(self) -> bool:
        """Every row must come out as "at least", so an "at most" takes no positive multiplier."""
        at_most = [self.pairs, self.tables, self.few_parts, *self.dinners.values()]
        at_most += [m for rows in self.unshaded.values() for m in rows.values()]
        return max(at_most) <= 0 <= self.fullest_occurs

    def _right_side(self, dinners: int, z_occurs: bool) -> int:
        t, s, c, _, gamma = self._numbers
        return (
            self.customers * c
            + self.suppliers * s
            + self.pairs * s * (s - 1)
            + (self.tables + sum(self.dinners.values())) * t * dinners
            + self.few_parts * gamma
            + (self.fullest_occurs if z_occurs else 0)
        )

    def _table_coefficients(self) -> Iterator[int]:
        """Of `n[a,b]`, for each size of the fullest other table at the dinner."""
        for a, b, beside in product(self.customer_seats, self.supplier_seats, [0, *self.dinners]):
            total = self.pairs * a * (a - 1) + self.tables
            total -= self.customer_seats[a] * b + self.supplier_seats[b] * a
            if a == self._z:
                total += self.fullest_occurs
            for h, multiplier in self.dinners.items():
                if beside < h:
                    total += multiplier * (self._numbers.t if a >= h else 1)
                    total -= self.unshaded[h][a] * b
                elif a >= h:
                    total += multiplier
            yield total

    def _guest_coefficients(self, dinners: int) -> Iterator[int]:
        """The largest of any `x[Q]`, and of any `y[P]` for each number of parts."""
        s, c, z = self._numbers.s, self._numbers.c, self._z
        if (best := best_split(c, self.supplier_seats, 0, dinners)) is not None:
            yield self.suppliers + best
        for parts in range(rounded_up(s, z), min(z, dinners) + 1):
            worth = {
                a: multiplier + sum(rows[a] for h, rows in self.unshaded.items() if parts <= h)
                for a, multiplier in self.customer_seats.items()
            }
            if (best := best_split(s, worth, parts, parts)) is not None:
                yield self.customers + best + (self.few_parts if parts < z else 0)
        if (best := best_split(s, self.customer_seats, z + 1, dinners)) is not None:
            yield self.customers + best


def multipliers_rule_out(numbers: Numbers, dinners: int, witness: object, shadows: bool) -> bool:
    """Whether `witness` holds, for every size of the fullest table, multipliers that refute it."""
    numbers = numbers._replace(gamma=min(numbers.gamma, numbers.c))
    _, s, c, sigma, gamma = numbers
    last = min(sigma, s)
    # The largest z with z(z − 1) < s stands for all smaller ones.
    first = min(last, isqrt(s) + (isqrt(s) * (isqrt(s) + 1) < s))
    if not isinstance(witness, list) or len(witness) != last - first + 1:
        return False
    most_rows = 5 + gamma + (last**2 if shadows else last)
    if len(witness) * most_rows * (s * last**2 + c * gamma**2) > _MAX_SIZE:
        return False
    for z, stored in enumerate(witness, first):
        sizes = range(max(3, rounded_up(s, z)), z + 1) if shadows else range(0)
        rows = 5 + z + gamma + (1 + len(sizes) * (1 + z) if shadows else 0)
        if not _are_multipliers(stored, rows):
            return False
        if not _Sum(numbers, z, sizes, stored).is_absurd(dinners, z_occurs=z > first):
            return False
    return True


def _are_multipliers(stored: object, rows: int) -> bool:
    return (
        isinstance(stored, list)
        and len(stored) == rows
        and all(type(m) is int and m.bit_length() <= _MAX_BITS for m in stored)
    )
