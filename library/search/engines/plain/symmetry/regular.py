"""The regular layouts, which can be listed: an abelian group, full orbits and fixed points."""

import random
from collections.abc import Iterator
from itertools import islice, product

from bdp_sat.designs.algebra.actions import MAX_ORDER, Group, Orbit
from bdp_sat.designs.algebra.fields import abelian_groups, translation
from bdp_sat.designs.algebra.symmetry import Shape
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.race import Race

from .contender import Contender
from .layouts import Aim, Layout


def regular_layouts(aim: Aim, shape: Shape) -> Iterator[Layout]:
    """Those that pass the counts, the largest group first."""
    s, groups, dinners = shape
    for order in range(min(*shape, MAX_ORDER), 0, -1):
        counts = product(
            range(s % order, s - order + 1, order),
            range(groups % order, min(tuning.ORBITS_MOST_FIXED, groups - order) + 1, order),
            range(dinners % order, min(tuning.ORBITS_MOST_FIXED, dinners - order) + 1, order),
        )
        fixed_points = list(counts) if order > 1 else [(0, 0, 0)]
        for moduli in abelian_groups(order) if fixed_points else ():
            group = Group(moduli, (tuple(range(order)),), 1)
            images = tuple(x for shift in range(order) for x in translation(moduli, shift))
            full, point = Orbit(order, (0,), images), Orbit(1, (1,), (0,) * order)
            for fixed in fixed_points:
                roles = (
                    (full,) * ((count - still) // order) + (point,) * still
                    for count, still in zip(shape, fixed, strict=True)
                )
                if (layout := Layout(aim, group, *roles)).passes_counts():
                    yield layout


def race_regular_layouts(board: Board, rng: random.Random) -> Run:
    """They aim at one dinner fewer than the best schedule, and at the lower bound."""
    yield tuning.ORBITS_REGULAR_DELAY
    while (interval := (board.grouped_floor, board.upper))[0] < board.upper:
        race = Race(_contenders(board, rng))
        yield 3_000
        while race and interval == (board.grouped_floor, board.upper):
            yield from race.advance()
        if not race:
            return


def _contenders(board: Board, rng: random.Random) -> Iterator[Contender]:
    instance, most = board.instance, tuning.ORBITS_REGULAR_LAYOUTS
    for dinners in sorted({board.grouped_floor, board.upper - 1}):
        aim = Aim(instance, dinners)
        layouts: list[Layout] = []
        for more_suppliers, more_groups in product(range(2), repeat=2):
            groups = instance.groups + more_groups
            # Where the tables are dated anew, one orbit of dinners can mirror that of the groups.
            for dates in dict.fromkeys([aim.layout_dinners, min(groups, aim.layout_dinners)]):
                shape = Shape(instance.suppliers + more_suppliers, groups, dates)
                if aim.spare_pairs(shape) >= 0:
                    layouts += islice(regular_layouts(aim, shape), most)
        for layout in sorted(layouts, key=lambda one: one.variables)[:most]:
            if layout.group.order > 2 and layout.variables <= tuning.ORBITS_REGULAR_VARIABLES:
                first, longest = (
                    each * layout.variables**2 for each in tuning.ORBITS_REGULAR_STEPS
                )
                patience = (layout.variables / tuning.ORBITS_REGULAR_PATIENCE) ** 8
                yield Contender(
                    board, layout, rng, first, longest, tuning.ORBITS_REGULAR_HEAT, patience
                )
