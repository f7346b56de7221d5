"""The clauses of one case: choose `s` itineraries, of which no two agree at two customers."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.cards.sums import Sums, Unary

from .symmetry import break_symmetry
from .variables import CaseSpec, CaseVariables, Cell

#: Up to here each two itineraries that clash get a clause, which solvers prefer to counters.
MOST_FOR_BINARY_CLAUSES = 2_000
#: A sum of so few pair variables is written without helpers.
_SHORT_SUM = 7


def encode_case(spec: CaseSpec, formula: FormulaBuilder) -> None:
    variables = CaseVariables(spec)
    formula.new_variables(variables.count)
    _add_sizes(spec, variables, formula)
    _limit_waste(variables, formula)
    if variables.is_overfull:
        return  # these few clauses have no model already, and the solver proves that
    _link_sizes(spec, variables, formula)
    for cells, itineraries in variables.through.items():
        pair = variables.pair[cells]
        formula.add([(-pair, *itineraries), *((-one, pair) for one in itineraries)])
    if len(variables.itineraries) <= MOST_FOR_BINARY_CLAUSES and variables.through:
        formula.add(_clashes(variables))
    else:
        sums = Sums(formula)
        for itineraries in variables.through.values():
            sums.require(sums.total([(one,) for one in itineraries], 2, exact=False), 0, 1)
    break_symmetry(spec, variables, formula)  # last, since `audit` writes these clauses itself


def _add_sizes(spec: CaseSpec, variables: CaseVariables, formula: FormulaBuilder) -> None:
    """Each customer's tables seat all suppliers."""
    sums, suppliers = Sums(formula), spec.seated.suppliers
    for k, dinners in enumerate(variables.dinners_of):
        sizes = [variables.size[k, d] for d in dinners]
        for size in sizes:
            formula.add((lower, -higher) for lower, higher in pairwise(size))
            sums.require(size, variables.possible_sizes(k)[0])
        sums.require(sums.total(sizes, suppliers + 1), suppliers, suppliers)


def _link_sizes(spec: CaseSpec, variables: CaseVariables, formula: FormulaBuilder) -> None:
    """Each supplier of a cell is in one cell of every other customer."""

    def pairs(cell: Cell, others: Iterable[Cell]) -> list[int]:
        return [variables.pair[cell, other] for other in others if (cell, other) in variables.pair]

    customers = len(variables.dinners_of)
    for (k, d), size in variables.size.items():
        if customers == 1:
            copies = [one for one, dinners in variables.itineraries.items() if dinners == (d,)]
            _equate(size, copies, formula)
        for m, dinners in enumerate(variables.dinners_of):
            if m != k:
                _equate(size, pairs((k, d), ((m, e) for e in dinners)), formula)
        if spec.dinners == customers:  # then also in one cell of every other dinner
            for e, present in enumerate(spec.case):
                if e != d:
                    _equate(size, pairs((k, d), ((m, e) for m in present)), formula)


def _equate(size: Unary, literals: Sequence[int], formula: FormulaBuilder) -> None:
    if len(literals) > _SHORT_SUM:
        sums = Sums(formula)
        sums.equate(size, sums.count(literals, len(size) + 1))
        return
    for n in range(len(size) + 1):
        over = size[n : n + 1]
        formula.add((*over, *(-one for one in some)) for some in combinations(literals, n + 1))
        if over:
            enough = combinations(literals, max(len(literals) - n, 0))
            formula.add((-size[n], *some) for some in enough)


def _limit_waste(variables: CaseVariables, formula: FormulaBuilder) -> None:
    """Each step away from an even split wastes one pair more than the step before."""
    steps, spare = [], variables.spare_pairs
    for (k, _), size in variables.size.items():
        even = variables.even_size(k)
        for n in variables.possible_sizes(k)[:-1]:  # the step from n to n + 1
            if n < len(size):
                steps.append([size[n] if n > even else -size[n]] * abs(n - even))
            else:
                spare -= max(even - n, 0)
    sums = Sums(formula)
    if spare < 0:
        formula.at_most((), -1)
    elif sum(map(len, steps)) > spare:
        sums.require(sums.total(steps, spare + 1, exact=False), 0, spare)


def _clashes(variables: CaseVariables) -> Iterator[Clause]:
    """Two suppliers share at most one table, and exactly one if no pair is spare."""
    stride = 1 + max(map(max, variables.dinners_of))
    cells = [
        (-variable, sum(1 << (k * stride + d) for k, d in enumerate(itinerary)))
        for variable, itinerary in variables.itineraries.items()
    ]
    allowed = (0, 1) if variables.spare_pairs else (1,)
    for place, (one, own) in enumerate(cells, 1):
        yield from [
            (one, other) for other, its in cells[place:] if (own & its).bit_count() not in allowed
        ]
