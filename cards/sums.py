"""Whole numbers as literals.

PySAT's encodings bound a sum but hide it, and these sums take part in further constraints.
"""

from collections.abc import Iterable, Sequence

from .builder import Clause, FormulaBuilder

#: A number in unary: the literal at position `n` says that it is above `n`.
Unary = Sequence[int]


def above(number: Unary, value: int) -> Clause:
    """The literal for `number > value`, or none where the number cannot get that far."""
    return tuple(number[value : value + 1])


def below(number: Unary, value: int) -> Clause:
    """The literal for `number < value`, or none for 0."""
    return (-number[value - 1],) if value else ()


def short_of(number: Unary, top: int) -> Unary:
    """`top − number`, or 0 if that is negative. The number has at least `top` literals."""
    return [-literal for literal in reversed(number[:top])]


def times(number: Unary, factor: int) -> Unary:
    return [literal for literal in number for _ in range(factor)]


class Sums:
    """Totalizers. A sum is cut off at `cap`: its last literal then says `cap` or more."""

    def __init__(self, formula: FormulaBuilder) -> None:
        self._formula = formula

    def all_of(self, *literals: int) -> int:
        (result,) = self._formula.new_variables(1)
        self._formula.add(
            [(result, *(-one for one in literals)), *((-result, one) for one in literals)]
        )
        return result

    def any_of(self, *literals: int) -> int:
        return -self.all_of(*(-one for one in literals))

    def only_if(self, condition: int, number: Unary) -> Unary:
        """The number if the condition holds, and otherwise 0."""
        return [self.all_of(condition, literal) for literal in number]

    def count(self, literals: Iterable[int], cap: int) -> Unary:
        return self.total([(literal,) for literal in literals], cap)

    def total(self, numbers: Iterable[Unary], cap: int, exact: bool = True) -> Unary:
        """Unless `exact`, the result may be more than the sum, which serves an upper limit."""
        terms = [number[:cap] for number in numbers if number]
        if len(terms) < 2:
            return terms[0] if terms else ()
        half = len(terms) // 2
        left, right = self.total(terms[:half], cap, exact), self.total(terms[half:], cap, exact)
        result = self._formula.new_variables(min(cap, len(left) + len(right)))
        self._formula.add(_addition(left, right, result, exact))
        return result

    def require(self, number: Unary, least: int, most: int | None = None) -> None:
        """The number must not be cut off at `most` or below, nor below `least`."""
        if least > len(number):
            self._formula.at_most((), -1)
        self._formula.add((literal,) for literal in number[:least])
        if most is not None:
            self._formula.add((-literal,) for literal in number[most:])

    def equate(self, one: Unary, other: Unary) -> None:
        """The shorter of the two must not be cut off."""
        shared = min(len(one), len(other))
        pairs = ((x, y) for x, y in zip(one, other, strict=False) if x != y)
        self._formula.add(clause for x, y in pairs for clause in ((-x, y), (x, -y)))
        self._formula.add((-literal,) for literal in (*one[shared:], *other[shared:]))


def _addition(left: Unary, right: Unary, result: Unary, exact: bool) -> list[Clause]:
    clauses = []
    lows = [(below(right, y), above(right, y)) for y in range(len(right) + 1)]
    for x in range(len(left) + 1):
        under, over = below(left, x), above(left, x)
        for value, (also_under, also_over) in enumerate(lows[: len(result) - x + 1], x):
            if value:
                clauses.append((*under, *also_under, result[value - 1]))
            if exact and value < len(result):
                clauses.append((*over, *also_over, -result[value]))
    return clauses
