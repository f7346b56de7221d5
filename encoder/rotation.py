"""A cyclic symmetry imposed on a schedule, which shrinks the formula by about its order."""

import re
from dataclasses import dataclass

from bdp_sat.errors import InputError


@dataclass(frozen=True)
class Rotation:
    """Suppliers, customers and dinners each fall into cycles of length `order`, then fixed ones.

    `fixed` counts the fixed suppliers, customers (or groups) and dinners; None means the fewest.
    """

    order: int
    fixed: tuple[int, int, int] | None = None

    def __post_init__(self) -> None:
        if self.order < 2:
            raise InputError(f"a rotation's order must be at least 2, not {self.order}")

    @classmethod
    def parse(cls, text: str) -> "Rotation":
        """Read `ORDER` or `ORDER:SUPPLIERS,CUSTOMERS,DINNERS`."""
        match = re.fullmatch(r"(\d{1,9})(?::(\d{1,9}),(\d{1,9}),(\d{1,9}))?", text.strip())
        if match is None:
            raise InputError(
                f"{text!r} is not a rotation: give its order, such as 9, or the order with "
                "the numbers of fixed suppliers, customers and dinners, such as 9:3,1,1"
            )
        if match[2] is None:
            return cls(int(match[1]))
        return cls(int(match[1]), (int(match[2]), int(match[3]), int(match[4])))

    def fitted(self, suppliers: int, customers: int, dinners: int) -> "Rotation":
        """This rotation with `fixed` spelt out, after checking that whole cycles remain."""
        order, counts = self.order, (suppliers, customers, dinners)
        fixed = self.fixed or (suppliers % order, customers % order, dinners % order)
        kinds = ("suppliers", "customers", "dinners")
        for kind, count, still in zip(kinds, counts, fixed, strict=True):
            if not 0 <= still <= count or (count - still) % order:
                raise InputError(
                    f"rotation {self}: {count} {kind} do not split into {still} fixed ones "
                    f"and cycles of length {order}"
                )
        if fixed == counts:
            raise InputError(f"rotation {self} moves no supplier, customer or dinner")
        return Rotation(order, fixed)

    def successors(self, shape: tuple[int, int, int]) -> list[list[int]]:
        """Where one step takes each supplier, each customer and each dinner."""
        order, fixed = self.order, self.fitted(*shape).fixed or ()
        return [
            [x - x % order + (x + 1) % order if x < count - still else x for x in range(count)]
            for count, still in zip(shape, fixed, strict=True)
        ]

    def __str__(self) -> str:
        if self.fixed is None:
            return str(self.order)
        return "{}:{},{},{}".format(self.order, *self.fixed)
