"""Deciding `Ax = b, x ≥ 0` in whole numbers, when there are few rows and countless columns.

A floating-point solver would take longer to import than these programs take to solve,
and its answer would have to be made exact afterwards.
"""

from collections.abc import Iterable, Sequence
from math import gcd
from operator import mul
from typing import Protocol

from bdp_sat.system.deadline import checkpoint

Vector = Sequence[int]


class Program(Protocol):
    @property
    def totals(self) -> Vector:
        """The right-hand side `b`. No entry is negative."""

    @property
    def slack_rows(self) -> Iterable[int]:
        """The rows whose unit vector is a column of `A`."""

    def best_columns(self, multipliers: Vector) -> Iterable[Vector]:
        """Some columns of `A`, among them one with a positive `multipliers·column` if any has."""


def refutes(program: Program, multipliers: Vector) -> bool:
    """Farkas's lemma: `y·A ≤ 0` and `y·b > 0` leave no solution."""
    return (
        len(multipliers) == len(program.totals)
        and _dot(multipliers, program.totals) > 0
        and all(_dot(multipliers, column) <= 0 for column in program.best_columns(multipliers))
    )


def find_refutation(program: Program) -> list[int] | None:
    """Multipliers that refute the program, or None if it has a solution.

    This is the first phase of the revised simplex method. Each row of the tableau is a basic
    value followed by a row of the inverse basis, all scaled by `scale` to stay whole.
    """
    size = len(program.totals)
    tableau = [[b, *(int(i == j) for j in range(size))] for i, b in enumerate(program.totals)]
    artificial = set(range(size)).difference(program.slack_rows)
    scale = 1
    known: dict[Vector, None] = {}
    while any(tableau[row][0] for row in artificial):
        checkpoint()
        multipliers = list(map(sum, zip(*(tableau[row][1:] for row in artificial), strict=True)))
        entering = _most_promising(known, multipliers)
        if entering is None:
            known |= dict.fromkeys(map(tuple, program.best_columns(multipliers)))
            entering = _most_promising(known, multipliers)
        if entering is None:
            assert refutes(program, multipliers)
            divisor = gcd(*multipliers)
            return [multiplier // divisor for multiplier in multipliers]
        entries = [(j, entry) for j, entry in enumerate(entering, 1) if entry]
        steps = [sum([row[j] * entry for j, entry in entries]) for row in tableau]
        leaving = _leaving_row(tableau, steps)
        pivot, pivot_row = steps[leaving], tableau[leaving]
        tableau = [
            [(pivot * x - step * y) // scale for x, y in zip(row, pivot_row, strict=True)]
            for row, step in zip(tableau, steps, strict=True)
        ]
        tableau[leaving], scale = pivot_row, pivot
        artificial.discard(leaving)
    return None


def _most_promising(columns: Iterable[Vector], multipliers: Vector) -> Vector | None:
    best = max(columns, key=lambda column: _dot(multipliers, column), default=None)
    return best if best is not None and _dot(multipliers, best) > 0 else None


def _leaving_row(tableau: list[list[int]], steps: list[int]) -> int:
    """The lexicographic ratio test, which never cycles."""
    rows = [row for row, step in enumerate(steps) if step > 0]
    least = rows[0]
    for row in rows[1:]:
        pairs = zip(tableau[row], tableau[least], strict=True)
        if next(filter(None, (x * steps[least] - y * steps[row] for x, y in pairs))) < 0:
            least = row
    return least


def _dot(left: Vector, right: Vector) -> int:
    return sum(map(mul, left, right))
