"""A limit on a sum of weighted literals."""

from collections import deque
from collections.abc import Sequence
from itertools import product
from math import gcd

from .builder import FormulaBuilder

#: A counter propagates best, and has a variable for each literal and each unit of the limit.
_LARGEST_COUNTER = 100_000

Terms = Sequence[tuple[int, int]]


def weighted_at_most(formula: FormulaBuilder, terms: Terms, bound: int) -> None:
    """`terms` has each literal with its weight, which is not negative."""
    if bound < 0:
        formula.at_most([], bound)
        return
    formula.add((-literal,) for literal, weight in terms if weight > bound)
    terms = [(literal, weight) for literal, weight in terms if 0 < weight <= bound]
    if sum(weight for _, weight in terms) <= bound:
        return
    unit = gcd(*(weight for _, weight in terms))
    terms, bound = [(literal, weight // unit) for literal, weight in terms], bound // unit
    if all(weight == 1 for _, weight in terms):
        formula.at_most([literal for literal, _ in terms], bound)
    elif len(terms) * bound <= _LARGEST_COUNTER:
        _count(formula, terms, bound)
    else:
        _compare(formula, _add_up(formula, terms), bound)


def estimate_weighted(size: int, bound: int) -> int:
    return 2 * size * bound if size * bound <= _LARGEST_COUNTER else 30 * size


def _count(formula: FormulaBuilder, terms: Terms, bound: int) -> None:
    """The sequential weight counter: `reached[n]` follows from a sum so far above n."""
    before = range(0)
    for literal, weight in terms:
        reached = formula.new_variables(min(len(before) + weight, bound))
        formula.add((-literal, one) for one in reached[:weight])
        for n, one in enumerate(before):
            formula.add(
                [(-one, reached[n]), (-one, -literal, *reached[n + weight : n + weight + 1])]
            )
        before = reached


def _add_up(formula: FormulaBuilder, terms: Terms) -> list[int | None]:
    """The sum's binary digits, lowest first, by a network of adders. None is a 0."""
    digits: list[int | None] = []
    carries: list[int] = []
    while carries or any(weight >> len(digits) for _, weight in terms):
        column = deque(
            [literal for literal, weight in terms if weight >> len(digits) & 1] + carries
        )
        carries = []
        while len(column) > 1:
            inputs = [column.popleft() for _ in range(min(len(column), 3))]
            digit, carry = formula.new_variables(2)
            for values in product((False, True), repeat=len(inputs)):
                unless = [-one if value else one for one, value in zip(inputs, values, strict=True)]
                high, low = divmod(sum(values), 2)
                formula.add(
                    [(*unless, digit if low else -digit), (*unless, carry if high else -carry)]
                )
            column.append(digit)
            carries.append(carry)
        digits.append(column[0] if column else None)
    return digits


def _compare(formula: FormulaBuilder, digits: list[int | None], bound: int) -> None:
    """No digit is set that the bound lacks, while all of the bound's higher ones are."""
    higher: list[int] = []
    for position, digit in reversed(list(enumerate(digits))):
        if bound >> position & 1:
            if digit is None:
                return
            higher.append(-digit)
        elif digit is not None:
            formula.add([(*higher, -digit)])
