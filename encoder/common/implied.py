"""Constraints that the rules imply, but that a solver would take long to work out.

docs/theory/encodings.md proves each.
"""

from collections.abc import Sequence

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import ceil_div

from .gates import attendance, transitive
from .variables import MatrixVariables

# Larger formulas are beyond refuting anyway, and these clauses would outgrow the rest.
MAX_SUPPLIERS = 32
MAX_DINNERS = 64


def wants_implied(spec: FormulaSpec) -> bool:
    s, _, dinners = spec.shape
    return spec.rotation is None and s <= MAX_SUPPLIERS and dinners <= MAX_DINNERS


def add_implied(
    spec: FormulaSpec,
    variables: MatrixVariables,
    suppliers_attend: Sequence[Sequence[int]],
    formula: FormulaBuilder,
) -> None:
    t, s, c, sigma, gamma = spec.seated.parameters
    customers_attend = [
        attendance(formula, [variables.meet(None, k, d) for k in range(c)])
        for d in range(spec.dinners)
    ]
    # Everybody attends often enough to meet the other side, and a dinner has only so many seats.
    for attend, visits, seats in (
        (suppliers_attend, ceil_div(c, gamma), t * sigma),
        (customers_attend, ceil_div(s, sigma), t * gamma),
    ):
        for person in zip(*attend, strict=True):
            formula.at_least(person, visits)
        for dinner in attend:
            formula.at_most(dinner, seats)

    # A supplier has at most σ − 1 others at the table, and those are together too.
    for d in range(spec.dinners if sigma > 1 else 0):
        together = variables.together_at(d)
        for i in range(s):
            formula.at_most([both for pair, both in together.items() if i in pair], sigma - 1)
        formula.add(transitive(together, range(s if sigma > 2 else 0)))
