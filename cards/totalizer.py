"""A totalizer that is cut off at its bound. It propagates better than the compact encodings."""

from collections.abc import Sequence

from .builder import Clause, FormulaBuilder

#: Above so many literals times the bound, it is too large to be worth it.
_LARGEST = 10_000


def sharp_at_most(formula: FormulaBuilder, literals: Sequence[int], bound: int) -> None:
    """`formula.at_most`, for a sum that decides the search. A chosen encoding is kept."""
    if _is_worthwhile(formula, literals, bound):
        formula.add([(-_digits(formula, literals, bound + 1, both_ways=False)[bound],)])
    else:
        formula.at_most(literals, bound)


def sharp_exactly(formula: FormulaBuilder, literals: Sequence[int], bound: int) -> None:
    if _is_worthwhile(formula, literals, bound):
        digits = _digits(formula, literals, bound + 1, both_ways=True)
        formula.add([(digits[bound - 1],), (-digits[bound],)])
    else:
        formula.exactly(literals, bound)


def _is_worthwhile(formula: FormulaBuilder, literals: Sequence[int], bound: int) -> bool:
    return formula.chooses_cards and 1 < bound < len(literals) - 1 < _LARGEST / bound


def _digits(
    formula: FormulaBuilder, literals: Sequence[int], most: int, both_ways: bool
) -> Sequence[int]:
    """The nth, from 0, is true if more than n of the literals are; `both_ways`, only then."""
    if len(literals) == 1:
        return literals
    half = len(literals) // 2
    left, right = (
        _digits(formula, part, most, both_ways) for part in (literals[:half], literals[half:])
    )
    total = formula.new_variables(min(len(literals), most))
    clauses: list[Clause] = []
    for i in range(len(left) + 1):
        reached = (-left[i - 1],) if i else ()
        for j in range(min(len(right), len(total) - i) + 1):
            if j:
                clauses.append((*reached, -right[j - 1], total[i + j - 1]))
            elif i:
                clauses.append((*reached, total[i - 1]))
            if both_ways and i + j < len(total):
                clauses.append((*left[i : i + 1], *right[j : j + 1], -total[i + j]))
    formula.add(clauses)
    return total
