"""The `company` encoding: who sits with whom, and only then at which dinner."""

from collections.abc import Container, Iterator
from functools import partial
from itertools import combinations, product
from math import comb

from bdp_sat.cards.blocks import chosen
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import estimate_at_most
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.schedule import Dinner, Table

from .dates import add_dates
from .implied import add_implied
from .pair_dates import add_pair_dates
from .slack import add_slack, tight_slacks
from .symmetry import break_symmetry, reading_order
from .tables import MAX_COUNTED_TABLES, add_tables, table_room
from .variables import CompanyVariables, Lookup, has_pair_dates, has_trios, wants_implied


def encode_company(spec: FormulaSpec, formula: FormulaBuilder) -> None:
    variables = CompanyVariables(spec)
    formula.new_variables(variables.count)
    tables = add_tables(spec, variables, formula)
    if wants_implied(spec):
        add_implied(spec, variables, tables, formula)
    if spec.slack:
        add_slack(spec, variables, tables, formula)
    if variables.dated:
        loads = add_dates(spec, variables, tables, formula)
        if variables.together:
            add_pair_dates(spec, variables, tables, loads, formula)
    if spec.symmetry:
        break_symmetry(spec, variables, formula)


def split_variables(spec: FormulaSpec) -> list[int]:
    """The variables to split a hard formula on, the best first.

    They come in the order that symmetry breaking reads them. It settles many of the first, so
    a splitter should pass over those that propagation has set.
    """
    variables = CompanyVariables(spec)
    order = reading_order(variables, variables.suppliers, variables.customers)
    order += [
        own[pair] for pair in combinations(variables.suppliers, 2) for own in variables.together
    ]
    return order + [cell for k in variables.customers for cell in variables.meet(None, k, None)]


def _dinners(spec: FormulaSpec, true: Container[int]) -> Iterator[Dinner]:
    variables = CompanyVariables(spec)

    def side(relation: Lookup, person: int, people: range) -> tuple[int, ...]:
        return tuple(x for x in people if x == person or relation.get((person, x), 0) in true)

    dates: dict[Table, tuple[int, ...]] = {}
    for i, k in product(variables.suppliers, variables.customers):
        suppliers = side(variables.with_[k], i, variables.suppliers)
        table = Table(suppliers, side(variables.same[i], k, variables.customers))
        dates.setdefault(table, chosen(variables.meet(i, k, None), true))
    if not variables.dated:
        yield from ([table] for table in dates)
        return
    for dinner in range(spec.dinners):
        yield [table for table, own in dates.items() if dinner in own]


def _estimate(spec: FormulaSpec) -> int:
    t, s, c, sigma, gamma = spec.seated.parameters
    at_most, room = partial(estimate_at_most, spec.cards), table_room(spec)
    withs, sames = c * comb(s, 2), s * comb(c, 2) * (gamma > 1)
    trios = comb(s, 3) * has_trios(spec)
    clauses = 3 * c * comb(s, 3) * (sigma > 2) + sames * (c * (gamma > 2) + 3 * s)
    clauses += comb(s, 2) * at_most(c, gamma) + withs * (6 * sigma + 4) + sames * (6 * gamma + 4)
    clauses += s * c * (s + c + 8)
    clauses += at_most(s * c, room) if room > MAX_COUNTED_TABLES else 2 * room * s * c
    if wants_implied(spec):
        clauses += 6 * c * trios + (6 * withs + 2 * sames) * sigma + 60 * s * c
    if spec.slack:
        clauses += sum(3 * max(slack, 0) * s * (c + s // 2) for slack, _ in tight_slacks(spec))
    if spec.symmetry:
        swaps = comb(s, 2) + s * sigma if wants_implied(spec) else s
        clauses += 3 * swaps * (s * c + 3 * trios // s) + 3 * withs * gamma
    if t > 1:
        each_dinner = 3 * (withs + sames) + s * at_most(c, 1) + s * c * (4 + 4 * min(gamma, 2))
        if has_pair_dates(spec):
            each_dinner += 6 * (withs + trios) + 3 * comb(s, 3) * (sigma > 2 and not trios)
            each_dinner += 12 * comb(s, 2)
        clauses += s * c * at_most(spec.dinners, 1) + spec.dinners * each_dinner
    return clauses


VERSIONS = {
    1: Encoding(
        clauses=encode_company,
        estimate=_estimate,
        legend=lambda spec: CompanyVariables(spec).legend(),
        dinners=_dinners,
    )
}
