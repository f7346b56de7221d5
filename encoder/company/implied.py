"""What the tables of a schedule imply, but a solver would take long to work out.

docs/theory/company.md proves each.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, permutations, product

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.cards.sums import Sums, Unary, above, short_of, times
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import ceil_div

from .tables import Meeting, Tables
from .variables import CompanyVariables

#: How far the two sides of a balance are counted. Tight formulas stay below it.
_BALANCE_CAP = 4


def add_implied(
    spec: FormulaSpec, variables: CompanyVariables, tables: Tables, formula: FormulaBuilder
) -> None:
    formula.add(_one_size_a_table(variables, tables))
    formula.add(_outsiders_meet_singly(spec, variables, tables))
    if variables.trio:
        _add_trios(spec, variables, tables, formula)
    _add_balances(spec, variables, tables, Sums(formula))
    if not spec.symmetry and tables.in_all is not None:
        _count_by_lowest_supplier(spec, tables, tables.in_all, Sums(formula))


def _equal_if(condition: int, one: Iterable[int], other: Iterable[int]) -> Iterator[Clause]:
    for x, y in zip(one, other, strict=True):
        yield from ((-condition, -x, y), (-condition, x, -y))


def _one_size_a_table(variables: CompanyVariables, tables: Tables) -> Iterator[Clause]:
    def size(meeting: Meeting, suppliers: int, customers: int) -> Sequence[int]:
        """Without the literals that sitting together has made true already."""
        return (*meeting.supplier.others[suppliers:], *meeting.customer.others[customers:])

    at = tables.meetings
    for k, (i, j) in product(variables.customers, combinations(variables.suppliers, 2)):
        yield from _equal_if(variables.with_[k][i, j], size(at[i, k], 1, 0), size(at[j, k], 1, 0))
    for i, same in enumerate(variables.same):
        for k, m in combinations(variables.customers if same else (), 2):
            yield from _equal_if(same[k, m], size(at[i, k], 0, 1), size(at[i, m], 0, 1))


def _outsiders_meet_singly(
    spec: FormulaSpec, variables: CompanyVariables, tables: Tables
) -> Iterator[Clause]:
    """A customer who misses a table of `a` suppliers needs `a` tables to meet them."""
    _, s, _, sigma, _ = spec.seated.parameters
    for a, (i, same) in product(
        range(ceil_div(s, sigma) + 1, sigma + 1), enumerate(variables.same)
    ):
        for k, m in permutations(variables.customers, 2):
            full = tables.meetings[i, k].supplier.others[a - 2]
            yield -full, *([same[k, m]] if same else []), *above(tables.of_customer[m], a - 1)


def _count_by_lowest_supplier(spec: FormulaSpec, tables: Tables, in_all: Unary, sums: Sums) -> None:
    """Supplier `i` is the lowest at all but `i` of their tables: each lower one is met once.

    With the people unsorted, a solver faces this as a pigeonhole problem.
    """
    s, c, _ = spec.shape
    led = [sums.count((tables.meetings[i, k].first for k in range(c)), c) for i in range(s)]
    for i, own in enumerate(led):
        sums.require(own, max(spec.seated.groups - i, 0))
    sums.equate(in_all, sums.total(led, len(in_all) + 1))


def _add_trios(
    spec: FormulaSpec, variables: CompanyVariables, tables: Tables, formula: FormulaBuilder
) -> None:
    """The suppliers' side of the tables, whoever the customers are."""
    sums, sigma = Sums(formula), spec.seated.max_suppliers_per_table
    for people in combinations(variables.suppliers, 3):
        trio, sides = variables.trio[people], list(combinations(people, 2))
        formula.add((-trio, variables.pair[side]) for side in sides)
        # One customer, or one dinner, has two of the sides only if all three share a table.
        relations = (*variables.with_, *variables.together)
        formula.add(
            clause
            for x, y, z in ([relation[side] for side in sides] for relation in relations)
            for one, other in ((x, y), (y, z), (z, x))
            for clause in ((-one, -other, trio), (-trio, -one, other))
        )
    for i, j in combinations(variables.suppliers, 2):
        thirds = (variables.trio[i, j, n] for n in variables.suppliers if n not in (i, j))
        others = sums.count(thirds, sigma - 1)
        sums.require(others, 0, sigma - 2)
        for (k, with_), supplier in product(enumerate(variables.with_), (i, j)):
            seen = tables.meetings[supplier, k].supplier.others[1:]
            formula.add(_equal_if(with_[i, j], others[: sigma - 2], seen))


def _add_balances(
    spec: FormulaSpec, variables: CompanyVariables, tables: Tables, sums: Sums
) -> None:
    """The sizes of one person's tables add up to the people that there are to meet."""
    _, s, c, sigma, gamma = spec.seated.parameters
    visits, groups = ceil_div(s, sigma), ceil_div(c, gamma)
    for k, count in enumerate(tables.of_customer):
        column = [tables.meetings[i, k].supplier for i in variables.suppliers]
        spare = [times(count[visits:], sigma)]
        _balance(sums, column, sigma - 1, spare, s - sigma * visits)
    # Few of a supplier's tables differ from the mean size, so those are counted.
    usual = sorted({min(n, sigma - 1) for n in ((s - 1) // groups, ceil_div(s - 1, groups))})
    for i, count in enumerate(tables.of_supplier):
        row = [tables.meetings[i, k] for k in variables.customers]
        if gamma > 1:
            spare = [times(count[groups:], gamma)]
            _balance(sums, [one.customer for one in row], gamma - 1, spare, c - gamma * groups)
        strangers = sums.count((-variables.pair[i, j] for j in variables.suppliers if j != i), s)
        for n in usual:
            sizes = [(one.supplier.others, one.customer.lowest) for one in row]
            _balance(sums, sizes, n, [times(count[groups:], n), strangers], s - 1 - n * groups)


def _balance(
    sums: Sums, sizes: Sequence[tuple[Unary, int]], usual: int, spare: list[Unary], shift: int
) -> None:
    """`Σ (usual − size)⁺ + shift = Σ (size − usual)⁺ + Σ spare`, over the sizes that count."""
    skip_under, skip_over = max(-shift, 0), max(shift, 0)
    under = sums.total(
        [sums.only_if(counts, short_of(size, usual)) for size, counts in sizes],
        _BALANCE_CAP + skip_under,
    )
    cap = _BALANCE_CAP + skip_over
    over = sums.total([sums.only_if(counts, size[usual:]) for size, counts in sizes], cap)
    over = sums.total([over, *spare], cap)
    sums.require(under, skip_under)
    sums.require(over, skip_over)
    sums.equate(under[skip_under:], over[skip_over:])
