"""Symmetry breaking for the `company` encoding: people by their company, then dinners."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.encoder.spec import FormulaSpec

from .variables import CompanyVariables, wants_implied

Renaming = Sequence[int]


def reading_order(
    variables: CompanyVariables, suppliers: Renaming, customers: Renaming
) -> list[int]:
    """`trio`, then `with` customer by customer, for the people under these names."""
    order = [variables.trio[trio] for trio in combinations(suppliers if variables.trio else (), 3)]
    pairs = list(combinations(suppliers, 2))
    return order + [variables.with_[k][pair] for k in customers for pair in pairs]


def break_symmetry(spec: FormulaSpec, variables: CompanyVariables, formula: FormulaBuilder) -> None:
    """No swap may make the reading order a larger number. The dates have no part in it."""
    order = reading_order(variables, variables.suppliers, variables.customers)
    for suppliers, customers in _swaps(spec, variables):
        images = zip(order, reading_order(variables, suppliers, customers), strict=True)
        # A swap is its own inverse, so the later of two exchanged places is tied by the earlier.
        places = dict.fromkeys(order, False)
        moved = []
        for variable, image in images:
            places[variable] = True
            if not places[image]:
                moved.append((variable, image))
        formula.lex_at_least([one for one, _ in moved], [other for _, other in moved])
    if variables.dated:
        dinners = (_dinner_key(variables, d) for d in range(spec.dinners))
        for earlier, later in pairwise(dinners):
            formula.lex_at_least(earlier, later)


def _dinner_key(variables: CompanyVariables, dinner: int) -> list[int]:
    """Where customers can share a table, the suppliers' side comes first, as it does for people."""
    key = []
    if variables.together and variables.same[0]:
        key = [variables.together[dinner][pair] for pair in combinations(variables.suppliers, 2)]
    return key + [cell for k in variables.customers for cell in variables.meet(None, k, dinner)]


def _swaps(spec: FormulaSpec, variables: CompanyVariables) -> Iterator[tuple[Renaming, Renaming]]:
    _, s, c, sigma, gamma = spec.seated.parameters
    suppliers, customers = variables.suppliers, variables.customers
    thorough = wants_implied(spec)
    for i, j in combinations(suppliers, 2) if thorough else pairwise(suppliers):
        yield _swapped(s, i, j, 1), customers
    # Whole tables trade places too, which no swap of two people can stand in for.
    for width in range(2, sigma + 1 if thorough else 0):
        for i in range(s - 2 * width + 1):
            yield _swapped(s, i, i + width, width), customers
    for width in range(1, gamma + 1 if thorough else 2):
        for k in range(c - 2 * width + 1):
            yield suppliers, _swapped(c, k, k + width, width)


def _swapped(count: int, one: int, other: int, width: int) -> Renaming:
    names = list(range(count))
    first, second = slice(one, one + width), slice(other, other + width)
    names[first], names[second] = names[second], names[first]
    return names
