"""Random layouts: small groups with multipliers, and orbits of any length."""

import random

from bdp_sat.designs.algebra.actions import Group, draw_orbits, orbit_kinds, small_groups
from bdp_sat.designs.algebra.symmetry import Shape
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.race import Race

from .contender import Contender
from .layouts import Aim, Layout


def race_random_layouts(board: Board, rng: random.Random) -> Run:
    yield tuning.ORBITS_RANDOM_DELAY
    meetings = board.instance.suppliers * board.instance.groups
    fewest, most = tuning.ORBITS_VARIABLES
    groups = [
        group
        for group in small_groups()
        if group.order > 3 and fewest <= meetings / group.order <= most
    ]
    listed: set[Group] = set()
    while groups and board.grouped_floor < board.upper:
        yield from _OpenRace(board, groups, listed, rng).run()


class _OpenRace:
    """For one dinner fewer than the best schedule has. New layouts keep joining it."""

    def __init__(
        self, board: Board, groups: list[Group], listed: set[Group], rng: random.Random
    ) -> None:
        """The work of listing their orbits has been counted for the `listed` groups."""
        self._board, self._groups, self._listed, self._rng = board, groups, listed, rng
        self._aim = Aim(board.instance, board.upper - 1)
        self._race: Race[Contender] = Race()
        self._seen: set[int] = set()

    def run(self) -> Run:
        return self._race.with_newcomers(
            self._admit,
            lambda: self._board.grouped_floor <= self._aim.dinners < self._board.upper,
            tuning.ORBITS_DRAWING,
            tuning.ORBITS_DRAWING_TURN,
        )

    def _admit(self) -> Run:
        layout = yield from self._draw()
        if layout is not None and layout.passes_counts() and hash(layout) not in self._seen:
            self._seen.add(hash(layout))
            yield from self._race.advance(Contender(self._board, layout, self._rng))

    def _draw(self) -> Work[Layout | None]:
        """A random layout, or one with the group of a promising racer, and maybe its groups."""
        rng, shape = self._rng, _draw_shape(self._aim, self._rng)
        yield 10
        if self._aim.spare_pairs(shape) < 0:
            return None
        parent = None
        if self._race and rng.random() < tuning.ORBITS_VARYING:
            entrants = self._race.sample(tuning.ORBITS_TOURNAMENT, rng)
            parent = min(entrants, key=lambda racer: racer.lowest).layout
        group = parent.group if parent else rng.choice(self._groups)
        kinds = orbit_kinds(group)
        yield 80 if group in self._listed else 2.0 * group.order**2
        self._listed.add(group)
        groups = draw_orbits(shape.groups, kinds, rng)
        if parent and rng.random() < 0.5:
            groups = parent.groups
        if len(groups) > tuning.ORBITS_MOST_BASE_GROUPS:
            return None
        # Dinners that move as the groups do leave the suppliers free to be fixed.
        alike = groups if rng.random() < tuning.ORBITS_ALIKE else ()
        further = shape.dinners - sum(orbit.length for orbit in alike)
        if further < 0:
            return None
        dinners = tuple(sorted((*alike, *draw_orbits(further, kinds, rng)), reverse=True))
        return Layout(self._aim, group, draw_orbits(shape.suppliers, kinds, rng), groups, dinners)


def _draw_shape(aim: Aim, rng: random.Random) -> Shape:
    """Fewer dinners leave some for the overflow. More will do only if people have evenings off."""
    instance, dinners = aim.instance, aim.layout_dinners
    fewest = min(instance.groups, dinners)
    most = 3 * dinners // 2 if instance.groups < 0.85 * dinners else dinners
    return Shape(
        instance.suppliers + rng.choice(tuning.ORBITS_SPARE_PEOPLE),
        instance.groups + rng.choice(tuning.ORBITS_SPARE_PEOPLE),
        rng.choice((dinners, rng.randint(fewest, dinners), rng.randint(dinners, most))),
    )
