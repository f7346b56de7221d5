"""The `cells` encoding: counts that name no supplier, and then suppliers who fill the cells."""

from collections.abc import Container, Iterator
from itertools import combinations, pairwise
from math import comb

from bdp_sat.cards.blocks import chosen
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.sums import Sums
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.schedule import Dinner, Table

from .counts import Counts
from .variables import CellVariables, meetings


def encode_cells(spec: FormulaSpec, formula: FormulaBuilder) -> None:
    cells = CellVariables(spec, formula)
    Counts(spec, cells, formula).add()
    _add_suppliers(spec, cells, formula)
    if spec.symmetry:
        _break_symmetry(spec, cells, formula)


def _add_suppliers(spec: FormulaSpec, cells: CellVariables, formula: FormulaBuilder) -> None:
    sums, meet = Sums(formula), cells.meet
    for k in cells.customers:
        for i in range(spec.seated.suppliers):
            formula.exactly(meet(i, k, None), 1)
    for (k, d), size in cells.size.items():
        sums.equate(size, sums.count(meet(None, k, d), len(size) + 1))
    for k, m in combinations(cells.customers, 2):
        for d in cells.dinners:
            shared, own = cells.same[k, m, d], meet(None, k, d)
            for x, y in zip(own, meet(None, m, d), strict=True):
                formula.add([(-x, -y, shared), (-shared, -x, y), (-shared, x, -y)])
            # There are as many true pairs as suppliers in the cell, so none serves two of them.
            for e in cells.other_dinners(d):
                both = [sums.all_of(x, y) for x, y in zip(own, meet(None, m, e), strict=True)]
                pair = cells.pair[k, d, m, e]
                formula.add([(-pair, *both), *((-one, pair) for one in both)])


def _break_symmetry(spec: FormulaSpec, cells: CellVariables, formula: FormulaBuilder) -> None:
    """Sort customers and dinners by the sizes, which no order of the suppliers changes."""
    rows = [[n for d in cells.dinners for n in cells.size[k, d]] for k in cells.customers]
    columns = [[n for k in cells.customers for n in cells.size[k, d]] for d in cells.dinners]
    suppliers = [cells.meet(i, None, None) for i in range(spec.seated.suppliers)]
    for lines in (rows, columns, suppliers):
        for one, other in pairwise(lines):
            formula.lex_at_least(one, other)


def _dinners(spec: FormulaSpec, true: Container[int]) -> Iterator[Dinner]:
    meet = meetings(spec)
    for d in range(spec.dinners):
        tables: dict[tuple[int, ...], list[int]] = {}
        for k in range(spec.seated.customers):
            tables.setdefault(chosen(meet(None, k, d), true), []).append(k)
        yield [Table(suppliers, tuple(own)) for suppliers, own in tables.items() if suppliers]


def _estimate(spec: FormulaSpec) -> int:
    t, s, c, sigma, gamma = spec.seated.parameters
    dinners, groups = spec.dinners, spec.seated.groups
    pairs, cells = comb(c, 2) * dinners**2, c * dinners
    clauses = pairs * (4 * s + 2 * c + 12 * sigma) + cells * (s * (4 * sigma + 10) + c * c)
    clauses += 2 * cells * dinners * sigma**2 * groups
    return clauses + dinners * (3 * s * s * groups + t * sigma**2 * s * s // 4 + 2 * c * t * gamma)


VERSIONS = {
    1: Encoding(
        clauses=encode_cells,
        estimate=_estimate,
        legend=lambda spec: meetings(spec).legend(),
        dinners=_dinners,
    )
}
