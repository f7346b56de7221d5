"""Search for the Howell designs that our algebra does not give, and store their base tables.

The search is seeded and counts steps, so each run writes the same file.
"""

import json
import random
from itertools import count

from bdp_sat.bounds.plain.upper import MISSING_HOWELL_DESIGNS
from bdp_sat.designs.algebra.symmetry import Shape, Symmetry
from bdp_sat.designs.families.howell import STARTERS, algebraic_design
from bdp_sat.search.engines.board import finish
from bdp_sat.search.engines.plain.symmetry.starters import StarterSearch, symmetries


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
    shape = Shape(symbols, side, side)
    candidates = [*symmetries(shape), Symmetry((1,), Shape(0, 0, 0))]
    searches = [StarterSearch(symmetry, shape, 2, symbols // 2) for symmetry in candidates]
    searches = [search for search in searches if search.passes_counts()]
    # Large symmetries give short starters, so each round admits only one more candidate.
    attempts = (search for admitted in count(1) for search in searches[:admitted] * 3)
    while True:
        search = next(attempts)
        cost, base = finish(search.attempt(10 * side * side + 5000, rng))
        if cost == 0:
            tables = [[table.dinner, table.group, *table.suppliers] for table in base]
            return {**search.symmetry._asdict(), "base": tables}


def main() -> None:
    lines = []
    for side, symbols in wanted():
        starter = json.dumps(find_starter(side, symbols), separators=(",", ":"))
        lines.append(f'"{side},{symbols}":{starter}')
        print(lines[-1][:70], flush=True)
    STARTERS.write_text("{\n" + ",\n".join(lines) + "\n}\n", "ascii")


if __name__ == "__main__":
    main()
