"""Giving each table of the `company` encoding its dinner."""

from itertools import combinations, product

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.sums import Sums, Unary
from bdp_sat.encoder.spec import FormulaSpec

from .tables import Tables, triangle
from .variables import CompanyVariables


def add_dates(
    spec: FormulaSpec, variables: CompanyVariables, tables: Tables, formula: FormulaBuilder
) -> list[Unary]:
    """Returns the number of tables at each dinner."""
    sums, (s, _, dinners) = Sums(formula), spec.shape
    _add_one_date_a_table(variables, formula)
    attends = [
        [sums.any_of(*variables.meet(None, k, d)) for k in variables.customers]
        for d in range(dinners)
    ]
    loads = [_load(spec, variables, tables, d, attends[d], formula) for d in range(dinners)]

    # Implied: both ways to count the tables agree, for each customer and in all.
    for k, count in enumerate(tables.of_customer):
        sums.equate(count, sums.count((present[k] for present in attends), s + 1))
    if tables.in_all is not None:
        sums.equate(tables.in_all, sums.total(loads, len(tables.in_all) + 1))
    return loads


def _add_one_date_a_table(variables: CompanyVariables, formula: FormulaBuilder) -> None:
    """Two meetings of one person share their date exactly when they share their table."""
    suppliers, customers = variables.suppliers, variables.customers
    dates = {(i, k): variables.meet(i, k, None) for k, i in product(customers, suppliers)}
    for own in dates.values():
        formula.exactly(own, 1)

    def link(one: tuple[int, int], other: tuple[int, int], together: int) -> None:
        both = zip(dates[one], dates[other], strict=True)
        formula.add(clause for x, y in both for clause in triangle(x, y, together))

    for k, (i, j) in product(customers, combinations(suppliers, 2)):
        link((i, k), (j, k), variables.with_[k][i, j])
    for i, same in enumerate(variables.same):
        if same:
            for k, m in combinations(customers, 2):
                link((i, k), (i, m), same[k, m])
        else:
            for dinner in zip(*(dates[i, k] for k in customers), strict=True):
                formula.at_most(dinner, 1)


def _load(
    spec: FormulaSpec,
    variables: CompanyVariables,
    tables: Tables,
    dinner: int,
    attends: list[int],
    formula: FormulaBuilder,
) -> Unary:
    """The number of the dinner's tables, at most `t`: count the lowest customer of each."""
    t, _, _, _, gamma = spec.seated.parameters
    sums = Sums(formula)

    def leads(k: int) -> int:
        own = enumerate(variables.meet(None, k, dinner))
        return sums.any_of(*(sums.all_of(x, tables.meetings[i, k].customer.lowest) for i, x in own))

    if gamma > 1:
        formula.at_most(attends, t * gamma)
    load = sums.count([leads(k) for k in variables.customers] if gamma > 1 else attends, t + 1)
    sums.require(load, 0, t)
    return load[:t]
