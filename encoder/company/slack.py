"""Slack constraints: what a counting bound has left over, and everything that uses it up.

docs/theory/company.md derives the identity behind them.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise, product
from math import comb, gcd, isqrt
from typing import NamedTuple

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.cards.sums import Sums, Unary, above, below, short_of, times
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import ceil_div

from .tables import Meeting, Tables, table_room
from .variables import CompanyVariables

#: A looser constraint costs more clauses, and rules out less.
MAX_SLACK = 12
_MAX_CONSTRAINTS = 4
_MAX_MIXED_SIZE = 8


class Prices(NamedTuple):
    """Multipliers under which no table costs less than nothing."""

    table: int
    pair: int = 0
    supplier_seat: int = 0
    customer_seat: int = 0
    meeting: int = 0

    def of(self, tables: int, pairs: int, suppliers: int, customers: int, meetings: int) -> int:
        paid = self.table * tables + self.pair * pairs + self.meeting * meetings
        return paid - self.supplier_seat * suppliers - self.customer_seat * customers

    def cost(self, a: int, b: int) -> int:
        """Of a table with `a` suppliers and `b` customers."""
        return self.of(1, comb(a, 2), a, b, a * b)


def all_prices(sigma: int, gamma: int) -> Iterator[Prices]:
    """The comments give each one's cost, with `f_j(a) = (a − j)(a − j + 1)/2`."""
    yield Prices(sigma, supplier_seat=1)  # σ − a
    yield Prices(gamma, customer_seat=1)  # γ − b
    for j in range(2, sigma + 1):  # f_j(a)
        yield Prices(comb(j, 2), 1, j - 1)
    if gamma == 1:
        return
    yield Prices(sigma * gamma, 0, gamma, sigma, 1)  # (σ − a)(γ − b)
    for j, h in combinations(range(1, min(sigma, _MAX_MIXED_SIZE) + 1), 2):
        # (b − 1)·f_j(a) + (γ − b)·f_h(a)
        low, high = comb(j, 2), comb(h, 2)
        mixed = (gamma * high - low, gamma - 1, gamma * (h - 1) - (j - 1), high - low, h - j)
        yield Prices(*(price // gcd(*mixed) for price in mixed))


def slacks(spec: FormulaSpec) -> list[tuple[int, Prices]]:
    """What each set of prices leaves over, the least first. Below 0 there is no schedule."""
    _, s, c, sigma, gamma = spec.seated.parameters
    visits, usual = _customer_visits(spec)
    customer_seats = c * usual - gamma * (usual - visits)
    totals = (table_room(spec), comb(s, 2), s * ceil_div(c, gamma), customer_seats, s * c)
    return sorted({(prices.of(*totals), prices) for prices in all_prices(sigma, gamma)})


def tight_slacks(spec: FormulaSpec) -> list[tuple[int, Prices]]:
    return [one for one in slacks(spec)[:_MAX_CONSTRAINTS] if one[0] <= MAX_SLACK]


def add_slack(
    spec: FormulaSpec, variables: CompanyVariables, tables: Tables, formula: FormulaBuilder
) -> None:
    sums, tight = Sums(formula), tight_slacks(spec)
    if not tight:
        return
    if tight[0][0] < 0:
        formula.at_most((), -1)
        return
    unused = [(-variables.pair[pair],) for pair in combinations(variables.suppliers, 2)]
    supplier_seats = [count[spec.seated.groups :] for count in tables.of_supplier]
    customer_seats = _spare_customer_seats(spec, tables, sums)
    idle = [short_of(tables.in_all, len(tables.in_all))] if tables.in_all else []
    for slack, prices in tight:
        cap = slack + 1
        spare = [
            sums.total([times(number[:cap], price) for number in numbers], cap, exact=False)
            for numbers, price in (
                (unused, prices.pair),
                (supplier_seats, prices.supplier_seat),
                (customer_seats, prices.customer_seat),
                (idle, prices.table),
            )
        ]
        costs = _table_costs(variables, tables, prices, slack, formula)
        spent = sums.total([costs, sums.total(spare, cap, exact=False)], cap, exact=False)
        sums.require(spent, 0, slack)


def _customer_visits(spec: FormulaSpec) -> tuple[int, int]:
    """The fewest tables for any customer, and for all but `γ` of them."""
    _, s, _, sigma, _ = spec.seated.parameters
    visits = ceil_div(s, sigma)
    return visits, max(visits, isqrt(s - 1) + 1)


def _spare_customer_seats(spec: FormulaSpec, tables: Tables, sums: Sums) -> list[Unary]:
    """Numbers that add up to the customers' seats beyond the fewest possible."""
    visits, usual = _customer_visits(spec)
    allowed = spec.seated.max_customers_per_table * (usual - visits)
    saved = sums.total(
        [short_of(count[visits:], usual - visits) for count in tables.of_customer], allowed + 1
    )
    sums.require(saved, 0, allowed)
    return [*(count[usual:] for count in tables.of_customer), short_of(saved, allowed)]


def _table_costs(
    variables: CompanyVariables, tables: Tables, prices: Prices, slack: int, formula: FormulaBuilder
) -> Unary:
    sums, cap = Sums(formula), slack + 1
    by_customer = [
        [_cost(tables.meetings[i, k], prices, slack, formula) for i in variables.suppliers]
        for k in variables.customers
    ]
    return sums.total([sums.total(own, cap, exact=False) for own in by_customer], cap, exact=False)


def _cost(meeting: Meeting, prices: Prices, slack: int, formula: FormulaBuilder) -> Unary:
    """At least the cost of the table that this meeting stands for. Dearer ones are forbidden."""
    suppliers, customers = meeting.supplier.others, meeting.customer.others
    shapes = product(range(len(suppliers) + 1), range(len(customers) + 1))
    costs = {(x, y): prices.cost(x + 1, y + 1) for x, y in shapes}
    paid = formula.new_variables(max((n for n in costs.values() if n <= slack), default=0))
    clauses: list[Clause] = [(-more, less) for less, more in pairwise(paid)]
    for (x, y), cost in costs.items():
        differs = (*below(suppliers, x), *above(suppliers, x))
        differs += (*below(customers, y), *above(customers, y))
        if cost > slack:
            clauses.append(differs)
        elif cost:
            clauses.append((-meeting.first, *differs, paid[cost - 1]))
    formula.add(clauses)
    return paid
