"""Room squares H(m, m + 1), from strong starters found by hill climbing (Dinitz and Stinson)."""

import random

from bdp_sat.designs.algebra.symmetry import BaseTable, Shape, Symmetry
from bdp_sat.problem.schedule import Schedule

#: Z_m has no strong starter for m = 3, 5 and 9. The end is past the largest instance.
SIDES = range(11, 1500, 2)


def room_square(side: int) -> Schedule:
    # Group 0 meets {x, y} at dinner x + y. Then dinner 0 holds the pairs {−y, −x}.
    base = [BaseTable((x + y) % side, 0, (x, y)) for x, y in strong_starter(side)]
    symmetry = Symmetry((side,), Shape(1, 0, 0))
    return symmetry.develop(Shape(side + 1, side, side), [BaseTable(0, 0, (0, side)), *base])


def strong_starter(side: int) -> list[tuple[int, int]]:
    """Pairs that hold each of 1..m−1 once, with distinct differences and distinct sums, none 0."""
    rng = random.Random(side)
    while (starter := _climb(side, rng)) is None:
        pass
    return starter


def _climb(side: int, rng: random.Random) -> list[tuple[int, int]] | None:
    def claims(pair: tuple[int, int]) -> tuple[int, ...]:
        """Both elements, the difference and the sum, each in a range of its own."""
        x, y = pair
        return x, y, side + min((x - y) % side, (y - x) % side), 2 * side + (x + y) % side

    owner: dict[int, tuple[int, int]] = {}
    elements, differences = list(range(1, side)), list(range(1, side // 2 + 1))
    for _ in range(200 * side):
        if not differences:
            return sorted(set(owner.values()))
        # Two of a free element, a second one and a free difference settle the new pair.
        x = rng.choice(elements)
        if rng.random() < 0.5:
            y = rng.choice(elements)
        else:
            y = (x + rng.choice((-1, 1)) * rng.choice(differences)) % side
        rivals = {owner[claim] for claim in claims((x, y)) if claim in owner}
        # A step back frees a stuck climb. Placing the last pair takes about `side` steps.
        if y in (0, x, side - x) or len(rivals) > (2 if rng.random() < 0.5 / side else 1):
            continue
        for rival in sorted(rivals):
            for claim in claims(rival):
                del owner[claim]
            elements += rival
            differences.append(claims(rival)[2] - side)
        owner.update(dict.fromkeys(claims((x, y)), (x, y)))
        elements.remove(x)
        elements.remove(y)
        differences.remove(claims((x, y))[2] - side)
    return None
