"""The `tables` encoding: who sits at which table. It is the reference that reads like the rules."""

from functools import partial
from itertools import combinations, pairwise, product

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import estimate_at_most
from bdp_sat.encoder.common.gates import conjunctions
from bdp_sat.encoder.common.variables import TableVariables
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec

from .events import TABLES_EVENTS


def encode_tables(spec: FormulaSpec, formula: FormulaBuilder) -> None:
    t, s, c, sigma, gamma = spec.seated.parameters
    variables = TableVariables(spec)
    formula.new_variables(variables.count)
    dinners, tables = range(spec.dinners), range(t)

    for role, people, limit in ((variables.supplier, s, sigma), (variables.customer, c, gamma)):
        for d in dinners:
            # Rule 1: nobody sits at two tables.
            for person in range(people):
                formula.at_most(role(d, None, person), 1)
            # Rule 2: at most σ suppliers and γ customers at a table.
            for b in tables:
                formula.at_most(role(d, b, None), limit)

    suppliers = [variables.supplier(None, None, i) for i in range(s)]
    customers = [variables.customer(None, None, k) for k in range(c)]

    # Rule 3: each supplier meets each customer exactly once.
    for supplier, customer in product(suppliers, customers):
        formula.exactly(conjunctions(formula, [*zip(supplier, customer, strict=True)]), 1)

    # Rule 4: two suppliers share a table at most once.
    for one, other in combinations(suppliers if sigma > 1 else [], 2):
        formula.at_most(conjunctions(formula, [*zip(one, other, strict=True)]), 1)

    if spec.symmetry:
        # As in `matrix`: swapping two neighbours must not make the seat variables,
        # read in their order, a larger number.
        evenings = [variables.seat(d, None, None) for d in dinners]
        rooms = ([variables.seat(d, b, None) for b in tables] for d in dinners)
        for axis in (suppliers, customers, evenings, *rooms):
            for earlier, later in pairwise(axis):
                formula.lex_at_least(earlier, later)


def _estimate(spec: FormulaSpec) -> int:
    t, s, c, sigma, gamma = spec.seated.parameters
    dinners, at_most = spec.dinners, partial(estimate_at_most, spec.cards)
    pairs = s * (s - 1) // 2 if sigma > 1 else 0
    tables = dinners * t
    sharing = (s * c + pairs) * (3 * tables + at_most(tables, 1)) + s * c
    seats = dinners * (s + c) * at_most(t, 1) + tables * (at_most(s, sigma) + at_most(c, gamma))
    return sharing + seats + spec.symmetry * 9 * tables * (s + c)


VERSIONS = {
    1: Encoding(
        clauses=encode_tables,
        estimate=_estimate,
        legend=lambda spec: TableVariables(spec).legend(),
        dinners=lambda spec, true: TableVariables(spec).dinners(true),
        for_events=TABLES_EVENTS,
    )
}
