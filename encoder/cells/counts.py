"""What the cells must satisfy whoever the suppliers are. No clause here names a supplier."""

from itertools import combinations, pairwise, product
from math import comb

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.sums import Sums, Unary, above, times
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import ceil_div

from .variables import CellVariables


class Counts:
    def __init__(self, spec: FormulaSpec, cells: CellVariables, formula: FormulaBuilder) -> None:
        self._seated, self._cells = spec.seated, cells
        self._formula, self._sums = formula, Sums(formula)
        #: The other customers at a cell's table.
        self._mates: dict[tuple[int, int], Unary] = {}
        #: The cell is the lowest of its table, and so stands for it.
        self._leads: dict[tuple[int, int], int] = {}

    def add(self) -> None:
        for k, d in self._cells.cells:
            self._add_table(k, d)
        for k, d in self._cells.cells:
            self._add_pairs(k, d)
            self._add_further_tables(k, d)
        self._add_customers()
        self._add_dinners()

    def _add_table(self, k: int, d: int) -> None:
        cells, add, gamma = self._cells, self._formula.add, self._seated.max_customers_per_table
        size, same = cells.size[k, d], {m: cells.same[k, m, d] for m in cells.others(k)}
        add((lower, -higher) for lower, higher in pairwise(size))
        add((-shared, size[0]) for shared in same.values())
        for m, shared in same.items():
            add((-shared, -own, its) for own, its in zip(size, cells.size[m, d], strict=True))
        add((-same[m], -same[n], cells.same[m, n, d]) for m, n in combinations(same, 2))
        self._mates[k, d] = self._sums.count(same.values(), gamma)
        self._sums.require(self._mates[k, d], 0, gamma - 1)
        self._leads[k, d] = self._sums.all_of(size[0], *(-same[m] for m in range(k)))

    def _add_pairs(self, k: int, d: int) -> None:
        """A customer who is not at the table meets its suppliers one by one, at other dinners."""
        cells, add, size = self._cells, self._formula.add, self._cells.size[k, d]
        for m in cells.others(k):
            shared, dinners = cells.same[k, m, d], cells.other_dinners(d)
            pairs = [cells.pair[k, d, m, e] for e in dinners]
            add((-shared, -pair) for pair in pairs)
            met = self._sums.count(pairs, len(size) + 1)
            add((-literal, *above(size, n)) for n, literal in enumerate(met))
            add((shared, -literal, *above(met, n)) for n, literal in enumerate(size))
            add(
                (-cells.pair[k, d, m, e], -cells.same[m, n, e], cells.pair[k, d, n, e])
                for e, n in product(dinners, cells.others(k))
                if n != m
            )

    def _add_further_tables(self, k: int, d: int) -> None:
        """The table's suppliers have one table a dinner, and need enough for all customers."""
        cells, sums, size = self._cells, self._sums, self._cells.size[k, d]
        _, _, c, sigma, gamma = self._seated.parameters
        at_dinners = []
        for e in cells.other_dinners(d):
            tables = [
                sums.all_of(cells.pair[k, d, m, e], self._leads[m, e]) for m in cells.others(k)
            ]
            seated = sums.count(tables, sigma + 1)
            self._formula.add((-literal, *above(size, n)) for n, literal in enumerate(seated))
            at_dinners.append(seated[:sigma])
        seats = sums.total(at_dinners, sigma * self._seated.groups)
        for suppliers, mates in product(range(1, sigma + 1), range(gamma)):
            if needed := suppliers * ceil_div(max(c - 1 - mates, 0), gamma):
                more_mates = above(self._mates[k, d], mates)
                self._formula.add([(-size[suppliers - 1], *more_mates, *above(seats, needed - 1))])

    def _add_customers(self) -> None:
        cells, sums = self._cells, self._sums
        t, s, _, _, gamma = self._seated.parameters
        visits, room = [], t * gamma * len(cells.dinners)
        for k in cells.customers:
            sizes = [cells.size[k, d] for d in cells.dinners]
            sums.require(sums.total(sizes, s + 1), s, s)
            visits.append(sums.count([size[0] for size in sizes], len(sizes)))
        sums.require(sums.total(visits, room + 1), 0, room)

    def _add_dinners(self) -> None:
        """At most `t` tables each. In all, enough seats for suppliers and not too many pairs."""
        cells, sums = self._cells, self._sums
        t, s, _, sigma, gamma = self._seated.parameters
        seats, pairs = [], []
        for d in cells.dinners:
            present = sums.count([cells.size[k, d][0] for k in cells.customers], t * gamma + 1)
            sums.require(present, 0, t * gamma)
            tables = [sums.only_if(self._leads[k, d], cells.size[k, d]) for k in cells.customers]
            # How many tables have more than 0, 1, ... suppliers.
            fuller = [sums.count([size[n] for size in tables], t + 1) for n in range(sigma)]
            for count in fuller:
                sums.require(count, 0, t)
            seats.append(sums.total([count[:t] for count in fuller], s + 1))
            sums.require(seats[-1], 0, s)
            new_pairs = [times(count[:t], n) for n, count in enumerate(fuller)]
            pairs.append(sums.total(new_pairs, comb(s, 2) + 1, exact=False))
        least = s * self._seated.groups
        sums.require(sums.total([count[:s] for count in seats], least), least)
        sums.require(sums.total(pairs, comb(s, 2) + 1, exact=False), 0, comb(s, 2))
