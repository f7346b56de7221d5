"""Search for the Howell designs that our algebra does not give, and store their base tables.

The search is seeded and counts steps, so each run writes the same file.
"""

import json
import random
from itertools import count

from bdp_sat import Instance
from bdp_sat.bounds.plain.upper import MISSING_HOWELL_DESIGNS
from bdp_sat.designs.algebra.actions import first_points
from bdp_sat.designs.algebra.symmetry import Shape
from bdp_sat.designs.families.howell import STARTERS, algebraic_design
from bdp_sat.search.engines.plain.symmetry.layouts import Aim, Layout
from bdp_sat.search.engines.plain.symmetry.regular import regular_layouts


def wanted() -> list[tuple[int, int]]:
    every_side = [(m, 2 * n) for n in range(1, 21) for m in range(n, 2 * n)]
    outer_sides = [(m, 2 * n) for n in range(21, 101) for m in (n, 2 * n - 1)]
    return [
        pair
        for pair in every_side + outer_sides
        if pair not in MISSING_HOWELL_DESIGNS and algebraic_design(*pair) is None
    ]


def find_starter(side: int, symbols: int) -> dict[str, object]:
    rng = random.Random(f"{side},{symbols}")
    aim = Aim(Instance(symbols // 2, symbols, side, 2, 1), side)
    layouts = list(regular_layouts(aim, Shape(symbols, side, side)))
    # Large groups give short starters, so each round admits only one more layout.
    attempts = (one for admitted in count(1) for one in layouts[:admitted] * 12)
    while True:
        layout = next(attempts)
        cost, dinner_of = layout.search(80 * symbols**2 + 20_000, rng)
        if cost == 0:
            return describe(layout, layout.develop(dinner_of))


def describe(layout: Layout, schedule: list) -> dict[str, object]:
    bases, roles = first_points(layout.groups), (layout.suppliers, layout.groups, layout.dinners)
    return {
        "moduli": layout.group.moduli,
        "fixed": [sum(orbit.length < layout.group.order for orbit in role) for role in roles],
        "base": [
            [date, group, *pair]
            for date, dinner in enumerate(schedule)
            for pair, (group,) in dinner
            if group in bases
        ],
    }


def main() -> None:
    lines = []
    for side, symbols in wanted():
        starter = json.dumps(find_starter(side, symbols), separators=(",", ":"))
        lines.append(f'"{side},{symbols}":{starter}')
        print(lines[-1][:70], flush=True)
    STARTERS.write_text("{\n" + ",\n".join(lines) + "\n}\n", "ascii")


if __name__ == "__main__":
    main()
