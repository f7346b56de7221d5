"""How the variables that describe a schedule are numbered. Helper variables follow them."""

from collections.abc import Container, Iterator, Sequence
from itertools import combinations

from bdp_sat.cards.blocks import Block, chosen
from bdp_sat.encoder.rotation import Rotation
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.schedule import Dinner, Table

MEETS = "supplier i meets customer k at dinner d"
_TOGETHER = "the suppliers of pair p share a table at dinner d"


class OrbitBlock(Block):
    """A block in which the cells of one orbit share a variable. Its last axis is the dinner.

    A step takes row `r`, which is a cell of the other axes, to `rows[r]`, and `d` to `dinners[d]`.
    """

    def __init__(self, plain: Block, rows: list[int], dinners: list[int], rotation: Rotation):
        vars(self).update(vars(plain))
        self._order, width = rotation.order, len(dinners)
        self._numbers = numbers = [0] * (len(rows) * width)
        self.end = self.first
        #: The first row of each orbit of rows.
        self.first_rows: dict[int, None] = {}
        for cell in range(len(numbers)):
            if numbers[cell]:
                continue
            row, dinner = divmod(cell, width)
            self.first_rows[row] = None
            while not numbers[row * width + dinner]:
                numbers[row * width + dinner] = self.end
                row, dinner = rows[row], dinners[dinner]
            self.end += 1

    def __call__(self, *index: int | None) -> Sequence[int]:
        numbers, first = self._numbers, self.first
        return [numbers[cell - first] for cell in super().__call__(*index)]

    def legend(self) -> list[str]:
        order = self._order
        return [
            f"one variable for each orbit of ({', '.join(self._axes)}), {self.meaning},",
            "numbered from 1 in the lexicographic order of the orbits' first members; a step",
            f"takes x to x - x%{order} + (x+1)%{order}, and the fixed ones are numbered last",
        ]


class MatrixVariables:
    """`meet[i, k, d]`, then `together[p, d]` for the two suppliers `pairs[p]`.

    Under a rotation only the first dinner, meeting and pair of each orbit need constraints.
    """

    def __init__(self, spec: FormulaSpec) -> None:
        s, c, dinners = spec.shape
        self.pairs = list(
            combinations(range(s if spec.seated.max_suppliers_per_table > 1 else 0), 2)
        )
        self.meet = Block(1, MEETS, i=s, k=c, d=dinners)
        self.together = Block(self.meet.end, _TOGETHER, p=len(self.pairs), d=dinners)
        self.first_dinners: Sequence[int] = range(dinners)
        self.first_pairs: Sequence[int] = range(len(self.pairs))
        meetings: Sequence[int] = range(s * c)
        if spec.rotation is not None:
            meetings = self._rotate(spec, spec.rotation)
        self.first_meetings = [divmod(row, c) for row in meetings]
        self.count = self.together.end - 1

    def together_at(self, dinner: int) -> dict[tuple[int, int], int]:
        return dict(zip(self.pairs, self.together(None, dinner), strict=True))

    def _rotate(self, spec: FormulaSpec, rotation: Rotation) -> list[int]:
        """Returns the first meetings, as rows of `meet`."""
        suppliers, customers, dinners = rotation.successors(spec.shape)
        meetings = [i * len(customers) + k for i in suppliers for k in customers]
        self.meet = meet = OrbitBlock(self.meet, meetings, dinners, rotation)

        number = {frozenset(pair): p for p, pair in enumerate(self.pairs)}
        pairs = [number[frozenset((suppliers[i], suppliers[j]))] for i, j in self.pairs]
        plain = Block(meet.end, _TOGETHER, p=len(pairs), d=len(dinners))
        self.together = together = OrbitBlock(plain, pairs, dinners, rotation)

        self.first_pairs = list(together.first_rows)
        # A cycle starts at a multiple of the order.
        self.first_dinners = [
            d for d, after in enumerate(dinners) if after == d or d % rotation.order == 0
        ]
        return list(meet.first_rows)


class TableVariables:
    """`seat[d, b, x]`, which is `supplier[d, b, i]` and then `customer[d, b, k]` at each table."""

    def __init__(self, spec: FormulaSpec, tables: int | None = None) -> None:
        s, c, dinners = spec.shape
        self.seat = Block(1, "x sits there", d=dinners, b=tables or spec.seated.tables, x=s + c)
        self.supplier = self.seat.part("supplier i sits at table b of dinner d", "i", range(s))
        self.customer = self.seat.part("customer k sits there", "k", range(s, s + c))
        self.count = self.seat.end - 1

    def legend(self) -> list[str]:
        return self.supplier.legend() + self.customer.legend()

    def dinners(self, true: Container[int]) -> Iterator[Dinner]:
        dinners, tables, _ = self.seat.shape
        roles = self.supplier, self.customer
        for d in range(dinners):
            yield [
                Table(*(chosen(role(d, b, None), true) for role in roles)) for b in range(tables)
            ]
