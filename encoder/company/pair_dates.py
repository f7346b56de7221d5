"""The suppliers' side of each dinner, whoever the customers are. All of it is implied.

What the solver learns about these variables holds for every way to seat the customers.
"""

from itertools import combinations

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.sums import Sums, Unary
from bdp_sat.encoder.spec import FormulaSpec

from .tables import Tables, transitive
from .variables import CompanyVariables


def add_pair_dates(
    spec: FormulaSpec,
    variables: CompanyVariables,
    tables: Tables,
    loads: list[Unary],
    formula: FormulaBuilder,
) -> None:
    t, _, c, sigma, _ = spec.seated.parameters
    sums, suppliers = Sums(formula), variables.suppliers
    attends = [
        [sums.any_of(*variables.meet(i, None, d)) for d in range(spec.dinners)] for i in suppliers
    ]
    for count, own in zip(tables.of_supplier, attends, strict=True):
        sums.equate(count, sums.count(own, c + 1))
    for i, j in combinations(suppliers, 2):
        _date_pair(variables, i, j, attends, formula)
    for d, together in enumerate(variables.together):
        leads = [
            sums.all_of(attends[j][d], *(-together[i, j] for i in range(j))) for j in suppliers
        ]
        sums.equate(loads[d], sums.count(leads, t + 1))
        if sigma > 2 and not variables.trio:  # the trios' clauses say this too
            formula.add(transitive(together, suppliers))


def _date_pair(
    variables: CompanyVariables, i: int, j: int, attends: list[list[int]], formula: FormulaBuilder
) -> None:
    """Two suppliers who share a table do so on one date: that of the meetings there."""
    shares, dates = variables.pair[i, j], [together[i, j] for together in variables.together]
    formula.at_most(dates, 1)
    formula.add([(-shares, *dates), *((-date, shares) for date in dates)])
    for supplier in (i, j):
        formula.add((-date, here) for date, here in zip(dates, attends[supplier], strict=True))
        for k, with_ in enumerate(variables.with_):
            both = with_[i, j]
            formula.add(
                clause
                for date, meet in zip(dates, variables.meet(supplier, k, None), strict=True)
                for clause in ((-date, -meet, both), (-both, -meet, date), (-both, -date, meet))
            )
