"""Who sits with whom, and how many tables that takes. docs/theory/company.md has the proofs."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.cards.sums import Sums, Unary
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import ceil_div

from .variables import CompanyVariables, Lookup

#: Counting up to `n` in unary takes about `n²` clauses.
MAX_COUNTED_TABLES = 256


class Seat(NamedTuple):
    """One person's place, on their own side of the table of one meeting."""

    #: How many others sit on that side.
    others: Unary
    #: None of them has a lower number.
    lowest: int


class Meeting(NamedTuple):
    supplier: Seat
    customer: Seat
    #: Both are the lowest, so this meeting stands for its table.
    first: int


class Tables(NamedTuple):
    meetings: dict[tuple[int, int], Meeting]
    #: How many tables each supplier and each customer sits at.
    of_supplier: list[Unary]
    of_customer: list[Unary]
    #: How many there are, unless that is too large to count in unary.
    in_all: Unary | None


def table_room(spec: FormulaSpec) -> int:
    """The most tables that a schedule can have: each holds a meeting."""
    t, s, c, _, _ = spec.seated.parameters
    return min(t * spec.dinners, s * c)


def triangle(x: int, y: int, z: int) -> tuple[Clause, ...]:
    """Any two imply the third."""
    return (-x, -y, z), (-x, y, -z), (x, -y, -z)


def add_tables(spec: FormulaSpec, variables: CompanyVariables, formula: FormulaBuilder) -> Tables:
    _, _, _, sigma, gamma = spec.seated.parameters
    sums = Sums(formula)
    _add_rectangles(spec, variables, formula)
    meetings = {}
    for k, i in product(variables.customers, variables.suppliers):
        supplier = _seat(formula, variables.with_[k], i, variables.suppliers, sigma)
        customer = _seat(formula, variables.same[i], k, variables.customers, gamma)
        first = sums.all_of(supplier.lowest, customer.lowest) if gamma > 1 else supplier.lowest
        meetings[i, k] = Meeting(supplier, customer, first)
    return _count_tables(spec, meetings, formula)


def _add_rectangles(
    spec: FormulaSpec, variables: CompanyVariables, formula: FormulaBuilder
) -> None:
    """Part the meetings into tables, at most one of them for any two suppliers."""
    _, _, _, sigma, gamma = spec.seated.parameters
    with_, same = variables.with_, variables.same
    for related, people, limit in (
        (with_, variables.suppliers, sigma),
        (same, variables.customers, gamma),
    ):
        # With at most one other on a side there is no triangle to close.
        for relation in related if limit > 2 else ():
            formula.add(transitive(relation, people))
    for i, j in combinations(variables.suppliers, 2):
        hosts, shares = [relation[i, j] for relation in with_], variables.pair[i, j]
        formula.at_most(hosts, gamma)
        formula.add([(-shares, *hosts), *((-host, shares) for host in hosts)])
        formula.add(
            clause
            for k, m in combinations(variables.customers if gamma > 1 else (), 2)
            for supplier in (i, j)
            for clause in triangle(hosts[k], hosts[m], same[supplier][k, m])
        )


def transitive(relation: Lookup, people: range) -> Iterator[Clause]:
    for x, y, z in combinations(people, 3):
        yield from triangle(relation[x, y], relation[x, z], relation[y, z])


def _seat(
    formula: FormulaBuilder, relation: Lookup, person: int, people: range, limit: int
) -> Seat:
    sums = Sums(formula)
    company = [relation[person, other] for other in people if other != person and relation]
    others = sums.count(company, limit)
    sums.require(others, 0, limit - 1)
    if limit == 2:
        formula.at_most(company, 1)
    return Seat(others[: limit - 1], -sums.any_of(*company[:person]))


def _count_tables(
    spec: FormulaSpec, meetings: dict[tuple[int, int], Meeting], formula: FormulaBuilder
) -> Tables:
    _, s, c, sigma, gamma = spec.seated.parameters
    sums, room = Sums(formula), table_room(spec)
    columns = [[meetings[i, k] for i in range(s)] for k in range(c)]
    of_customer = [sums.count((one.supplier.lowest for one in own), s) for own in columns]
    rows = zip(*columns, strict=True)
    of_supplier = [sums.count((one.customer.lowest for one in own), c) for own in rows]
    for counts, least in ((of_customer, ceil_div(s, sigma)), (of_supplier, ceil_div(c, gamma))):
        for count in counts:
            sums.require(count, least, spec.dinners)
    if room > MAX_COUNTED_TABLES:
        formula.at_most([one.first for one in meetings.values()], room)
        return Tables(meetings, of_supplier, of_customer, None)
    led = of_customer if gamma == 1 else [sums.count((m.first for m in own), s) for own in columns]
    in_all = sums.total(led, room + 1)
    sums.require(in_all, 0, room)
    return Tables(meetings, of_supplier, of_customer, in_all[:room])
