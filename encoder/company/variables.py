"""How the `company` encoding numbers the variables that describe a schedule."""

from functools import cached_property
from itertools import combinations, permutations
from math import comb

from bdp_sat.cards.blocks import Block
from bdp_sat.encoder.spec import FormulaSpec

# Larger formulas are beyond refuting, and the implied constraints would outgrow the rest.
_MAX_SUPPLIERS = 24

Lookup = dict[tuple[int, ...], int]


def wants_implied(spec: FormulaSpec) -> bool:
    return spec.instance.suppliers <= _MAX_SUPPLIERS


def has_trios(spec: FormulaSpec) -> bool:
    """They help where customers can share a table in many ways."""
    _, _, _, sigma, gamma = spec.seated.parameters
    return wants_implied(spec) and sigma > 2 and gamma > 1


def has_pair_dates(spec: FormulaSpec) -> bool:
    t, _, _, sigma, _ = spec.seated.parameters
    return wants_implied(spec) and sigma > 1 and t > 1


class CompanyVariables:
    """`meet`, `with`, `same`, `pair`, `trio`, then `together`. Some of the blocks may be empty.

    The look-ups take the people of a pair or a trio in any order.
    """

    def __init__(self, spec: FormulaSpec) -> None:
        t, s, c, _, gamma = spec.seated.parameters
        self.suppliers, self.customers = range(s), range(c)
        self.dated = t > 1
        self.meet = Block(
            1, "supplier i meets customer k at dinner d", i=s, k=c, d=spec.dinners * self.dated
        )
        self._with = Block(
            self.meet.end, "supplier pair p meets customer k at one table", k=c, p=comb(s, 2)
        )
        self._same = Block(
            self._with.end,
            "supplier i meets customer pair q at one table",
            i=s,
            q=comb(c, 2) * (gamma > 1),
        )
        self._pair = Block(self._same.end, "supplier pair p shares a table", p=comb(s, 2))
        self._trio = Block(
            self._pair.end, "supplier trio r shares a table", r=comb(s, 3) * has_trios(spec)
        )
        self._together = Block(
            self._trio.end,
            "supplier pair p shares a table at dinner d",
            d=spec.dinners * has_pair_dates(spec),
            p=comb(s, 2),
        )
        self.count = self._together.end - 1

    @cached_property
    def with_(self) -> list[Lookup]:
        """`with_[k][i, j]`."""
        return [_by_people(self._with, (k,), self.suppliers, 2) for k in self.customers]

    @cached_property
    def same(self) -> list[Lookup]:
        """`same[i][k, m]`."""
        return [_by_people(self._same, (i,), self.customers, 2) for i in self.suppliers]

    @cached_property
    def pair(self) -> Lookup:
        return _by_people(self._pair, (), self.suppliers, 2)

    @cached_property
    def trio(self) -> Lookup:
        return _by_people(self._trio, (), self.suppliers, 3)

    @cached_property
    def together(self) -> list[Lookup]:
        """`together[d][i, j]`."""
        dinners = range(self._together.shape[0])
        return [_by_people(self._together, (d,), self.suppliers, 2) for d in dinners]

    def legend(self) -> list[str]:
        blocks = (self.meet, self._with, self._same, self._pair, self._trio, self._together)
        lines = [line for block in blocks if block.end > block.first for line in block.legend()]
        lines.append("pairs and trios are counted in lexicographic order: (0,1), (0,2), ...")
        if not self.dated:
            lines.append("with one table there are no dates: the tables may come in any order")
        return lines


def _by_people(block: Block, outer: tuple[int, ...], people: range, size: int) -> Lookup:
    if block.end == block.first:
        return {}
    numbered = zip(combinations(people, size), block(*outer, None), strict=True)
    return {order: variable for group, variable in numbered for order in permutations(group)}
