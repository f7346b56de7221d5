"""The `matrix` encoding: who meets whom at which dinner. Tables have no names."""

from collections.abc import Container, Iterator
from functools import partial
from itertools import pairwise

from bdp_sat.cards.blocks import chosen
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import estimate_at_most
from bdp_sat.encoder.common.gates import attendance
from bdp_sat.encoder.common.implied import add_implied, wants_implied
from bdp_sat.encoder.common.variables import MatrixVariables
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.schedule import Dinner, Table

from .events import MATRIX_EVENTS


def encode_matrix(spec: FormulaSpec, formula: FormulaBuilder, implied: bool = True) -> None:
    variables = MatrixVariables(spec)
    formula.new_variables(variables.count)

    # Rule 3: each supplier meets each customer exactly once.
    for i, k in variables.first_meetings:
        formula.exactly(variables.meet(i, k, None), 1)

    # Rule 4: two suppliers share a table at most once.
    for pair in variables.first_pairs:
        formula.at_most(variables.together(pair, None), 1)

    attends = [_encode_dinner(spec, variables, d, formula) for d in variables.first_dinners]

    if implied and wants_implied(spec):
        add_implied(spec, variables, attends, formula)

    if spec.symmetry:
        _break_symmetry(spec, variables, formula)


def _encode_dinner(
    spec: FormulaSpec, variables: MatrixVariables, dinner: int, formula: FormulaBuilder
) -> range:
    """Returns the variables that say which suppliers attend."""
    t, s, c, sigma, gamma = spec.seated.parameters
    meet = [list(variables.meet(i, None, dinner)) for i in range(s)]
    together = variables.together_at(dinner)

    # Rule 2: at most σ suppliers and γ customers at a table.
    for k in range(c):
        formula.at_most(variables.meet(None, k, dinner), sigma)
    for row in meet:
        formula.at_most(row, gamma)

    # Rule 1, one seat each: a common customer puts two suppliers together, and then they
    # meet the same customers.
    formula.add(
        clause
        for (i, j), both in together.items()
        for one, other in zip(meet[i], meet[j], strict=True)
        for clause in ((-one, -other, both), (-both, -one, other), (-both, one, -other))
    )

    # Suppliers who are together meet somebody.
    attends = attendance(formula, meet)
    formula.add((-both, attends[i]) for pair, both in together.items() for i in pair)

    # Rule 1, at most t tables: count the lowest-numbered supplier of each.
    if t < min(s, c):
        leads = formula.new_variables(s)
        for j in range(s):
            company = (together[i, j] for i in range(j if together else 0))
            formula.add([(-attends[j], *company, leads[j])])
        formula.at_most(leads, t)
    return attends


def _break_symmetry(spec: FormulaSpec, variables: MatrixVariables, formula: FormulaBuilder) -> None:
    """Swapping two neighbours must not make `meet`, read in variable order, a larger number.

    One order and one direction for all three axes is what keeps the constraints sound together.
    """
    s, c, dinners = spec.shape
    suppliers = (variables.meet(i, None, None) for i in range(s))
    customers = (variables.meet(None, k, None) for k in range(c))
    evenings = (variables.meet(None, None, d) for d in range(dinners))
    for axis in (suppliers, customers, evenings):
        for earlier, later in pairwise(axis):
            formula.lex_at_least(earlier, later)


def _estimate(spec: FormulaSpec) -> int:
    t, s, c, sigma, gamma = spec.seated.parameters
    dinners, at_most = spec.dinners, partial(estimate_at_most, spec.cards)
    pairs = s * (s - 1) // 2 if sigma > 1 else 0
    once = (s * c + pairs) * at_most(dinners, 1) + s * c
    limits = c * at_most(s, sigma) + s * at_most(c, gamma) + at_most(s, t)
    each_dinner = limits + pairs * (3 * c + 2) + s * (c + 2) + spec.symmetry * 9 * s * c
    if wants_implied(spec):
        each_dinner += s * c + at_most(s, t * sigma) + at_most(c, t * gamma)
        each_dinner += s * at_most(s - 1, sigma - 1) + (sigma > 2) * pairs * (s - 2)
        once += (s + c) * at_most(dinners, dinners // 2)
    if spec.rotation is None or spec.rotation.fixed is None:
        return once + dinners * each_dinner
    order, (_, _, fixed_dinners) = spec.rotation.order, spec.rotation.fixed
    shared = once // order + ((dinners - fixed_dinners) // order + fixed_dinners) * each_dinner
    # Every cell is still numbered, however many share a variable.
    return max(shared, (s * c + pairs) * dinners)


def _dinners(spec: FormulaSpec, true: Container[int]) -> Iterator[Dinner]:
    meet = MatrixVariables(spec).meet
    for dinner in range(spec.dinners):
        tables: dict[tuple[int, ...], list[int]] = {}
        for supplier in range(spec.instance.suppliers):
            customers = chosen(meet(supplier, None, dinner), true)
            tables.setdefault(customers, []).append(supplier)
        yield [Table(tuple(suppliers), customers) for customers, suppliers in tables.items()]


VERSIONS = {
    1: Encoding(
        clauses=encode_matrix,
        estimate=_estimate,
        legend=lambda spec: MatrixVariables(spec).meet.legend(),
        dinners=_dinners,
        for_events=MATRIX_EVENTS,
    )
}
