"""The variables of the `cells` encoding. A cell is one customer at one dinner."""

from itertools import combinations, permutations, product

from bdp_sat.cards.blocks import Block
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.encoder.spec import FormulaSpec


def meetings(spec: FormulaSpec) -> Block:
    """The first variables. They alone describe the schedule."""
    s, c, dinners = spec.shape
    return Block(1, "supplier i meets customer k at dinner d", i=s, k=c, d=dinners)


def sizes_and_tables(spec: FormulaSpec) -> list[int]:
    """The variables to split a hard formula on."""
    cells = CellVariables(spec, FormulaBuilder(lambda clauses: None))
    return sorted({*cells.same.values(), *(n for size in cells.size.values() for n in size)})


class CellVariables:
    def __init__(self, spec: FormulaSpec, formula: FormulaBuilder) -> None:
        _, _, c, sigma, _ = spec.seated.parameters
        self.customers, self.dinners = range(c), range(spec.dinners)
        self.cells = list(product(self.customers, self.dinners))
        self.meet = meetings(spec)
        formula.new_variables(self.meet.end - 1)
        #: `size[k, d]`: the suppliers at the table, in unary. With none, the customer is away.
        self.size = {cell: formula.new_variables(sigma) for cell in self.cells}
        #: `same[k, m, d]`: the two customers share a table.
        self.same: dict[tuple[int, int, int], int] = {}
        #: `pair[k, d, m, e]`, for two dinners: some supplier sits in both cells.
        self.pair: dict[tuple[int, int, int, int], int] = {}
        for k, m in combinations(self.customers, 2):
            for d in self.dinners:
                self.same[k, m, d] = self.same[m, k, d] = formula.new_variables(1)[0]
            for d, e in permutations(self.dinners, 2):
                self.pair[k, d, m, e] = self.pair[m, e, k, d] = formula.new_variables(1)[0]

    def others(self, customer: int) -> list[int]:
        return [m for m in self.customers if m != customer]

    def other_dinners(self, dinner: int) -> list[int]:
        return [e for e in self.dinners if e != dinner]
