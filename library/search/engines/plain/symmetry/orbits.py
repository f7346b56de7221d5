"""A race among random actions of small groups. Most are hopeless, and a short search shows it."""

import heapq
import random
from dataclasses import dataclass, field

from bdp_sat.designs.algebra.actions import Group, Orbit, orbit_kinds, small_groups
from bdp_sat.designs.algebra.symmetry import Shape
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.plain.drafts import shorten
from bdp_sat.search.engines.settings import Settings

from .layouts import Aim, Layout

#: The most suppliers, and the most groups. Listing the orbits takes their square.
MAX_SIDE = 150
#: A group is tried if it leaves about so many orbits of meetings.
_FEWEST_VARIABLES, _MOST_VARIABLES = 8, 80
_FULL_SHARE_MEETINGS = 400
_MOST_BASE_GROUPS = 4
_SPARE_PEOPLE = 0, 0, 1, 2
#: New layouts get this share of the work at least, and all of it while no racer is promising.
_DRAWING, _DRAWING_TURN = 0.3, 2
#: The shares of the new layouts that vary a good one, and whose dinners copy the groups' orbits.
_VARYING, _ALIKE = 0.5, 0.6
#: Many short searches do as well as one long one.
_FIRST_STEPS, _MOST_STEPS = 3_000, 80_000
#: In orbits of broken rules.
_HOPELESS = 10
#: In single broken rules, once the group search has had its turn.
_CLOSE = 4
_DATING_STEPS, _REPAIR_STEPS = 30_000, 1_000

#: The groups to try, with the orbits that each can have; none until it is first drawn.
_Kinds = dict[Group, tuple[Orbit, ...]]


@dataclass(order=True)
class _Racer:
    #: The lowest goes next.
    turn: float
    layout: Layout = field(compare=False)
    work: float = field(compare=False, default=0)
    lowest: int = field(compare=False, default=_HOPELESS)
    #: How often it has come back to its lowest cost, which may well be the least there is.
    returns: int = field(compare=False, default=0)
    #: The group search's nearest miss.
    miss: int | None = field(compare=False, default=None)

    def record(self, cost: int) -> None:
        if cost < self.lowest:
            self.lowest, self.returns = cost, 0
        elif cost == self.lowest:
            self.returns += 1

    def is_worth_repair(self, cost: int) -> bool:
        """A last fault may lie in a short orbit, and so be a few broken rules and not dozens."""
        if cost != 1:
            return cost == 0
        return self.miss is None or self.miss <= _CLOSE or (self.returns + 1).bit_count() == 1

    def next_turn(self) -> float:
        return self.work * (max(self.lowest, 1) + 0.5) ** 4 * (1 + self.returns / 2)


class _Race:
    """For one dinner fewer than the best schedule has."""

    def __init__(self, board: Board, kinds: _Kinds, rng: random.Random) -> None:
        self._board, self._kinds, self._rng = board, kinds, rng
        self._aim = Aim(board.instance, board.upper - 1)
        self._racers: list[_Racer] = []
        self._seen: set[int] = set()

    def run(self) -> Run:
        drawn = total = 0.0
        while self._board.grouped_floor <= self._aim.dinners < self._board.upper:
            idle = not self._racers or self._racers[0].turn > _DRAWING_TURN * drawn
            drawing = idle or drawn <= _DRAWING * total
            for work in self._admit() if drawing else self._race(heapq.heappop(self._racers)):
                drawn += work if drawing else 0
                total += work
                yield work

    def _admit(self) -> Run:
        layout = yield from self._draw()
        if layout is not None and layout.passes_counts() and hash(layout) not in self._seen:
            self._seen.add(hash(layout))
            yield from self._race(_Racer(0, layout))

    def _race(self, racer: _Racer) -> Run:
        for work in self._attempt(racer):
            racer.work += work
            yield work
        if racer.lowest < _HOPELESS:
            racer.turn = racer.next_turn()
            heapq.heappush(self._racers, racer)

    def _attempt(self, racer: _Racer) -> Run:
        steps = min(_FIRST_STEPS + int(10 * racer.work), _MOST_STEPS)
        cost, dinner_of = racer.layout.search(steps, self._rng)
        yield racer.layout.setup_work + steps / 7
        racer.record(cost)
        if racer.is_worth_repair(cost):
            draft = racer.layout.develop(dinner_of)
            yield 5.0 * draft.tables
            steps = _REPAIR_STEPS if cost else _DATING_STEPS
            miss = yield from shorten(self._board, draft, steps, "orbit_search", self._rng)
            racer.miss = min(miss, racer.miss or miss)

    def _draw(self) -> Work[Layout | None]:
        """A random layout, or one with the group of a promising racer, and maybe its groups."""
        rng, shape = self._rng, _draw_shape(self._aim, self._rng)
        yield 10
        if self._aim.spare_pairs(shape) < 0:
            return None
        parent = None
        if self._racers and rng.random() < _VARYING:
            parent = min(rng.choices(self._racers, k=8), key=lambda racer: racer.lowest).layout
        group = parent.group if parent else rng.choice(list(self._kinds))
        if not (kinds := self._kinds[group]):
            kinds = self._kinds[group] = orbit_kinds(group)
            yield 2.0 * group.order**2
        yield 80
        groups = _split(shape.groups, kinds, rng)
        if parent and rng.random() < 0.5:
            groups = parent.groups
        if len(groups) > _MOST_BASE_GROUPS:
            return None
        # Dinners that move as the groups do leave the suppliers free to be fixed.
        alike = groups if rng.random() < _ALIKE else ()
        further = shape.dinners - sum(orbit.length for orbit in alike)
        if further < 0:
            return None
        dinners = tuple(sorted((*alike, *_split(further, kinds, rng)), reverse=True))
        return Layout(self._aim, group, _split(shape.suppliers, kinds, rng), groups, dinners)


def _draw_shape(aim: Aim, rng: random.Random) -> Shape:
    """Fewer dinners leave some for the overflow. More will do only if people have evenings off."""
    instance = aim.instance
    # With few tables there are very many dinners, and any dates will do.
    dinners = min(aim.dinners, 2 * max(instance.groups, instance.suppliers // 2))
    fewest = min(instance.groups, dinners)
    most = 3 * dinners // 2 if instance.groups < 0.85 * dinners else dinners
    return Shape(
        instance.suppliers + rng.choice(_SPARE_PEOPLE),
        instance.groups + rng.choice(_SPARE_PEOPLE),
        rng.choice((dinners, rng.randint(fewest, dinners), rng.randint(dinners, most))),
    )


def _split(points: int, kinds: tuple[Orbit, ...], rng: random.Random) -> tuple[Orbit, ...]:
    """Random orbits, mostly long ones, that hold so many points."""
    orbits = []
    while points:
        kinds = tuple(kind for kind in kinds if kind.length <= points)
        orbits += rng.choices(kinds, [kind.length**2 for kind in kinds])
        points -= orbits[-1].length
    return tuple(sorted(orbits, reverse=True))


def orbit_search(board: Board, rng: random.Random) -> Run:
    yield 100_000  # most instances close sooner without it
    meetings = board.instance.suppliers * board.instance.groups
    kinds: _Kinds = {
        group: ()
        for group in small_groups()
        if group.order > 3 and _FEWEST_VARIABLES <= meetings / group.order <= _MOST_VARIABLES
    }
    while kinds and board.grouped_floor < board.upper:
        yield from _Race(board, kinds, rng).run()


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    instance = board.instance
    return (
        orbit_search(board, rng) if max(instance.suppliers, instance.groups) <= MAX_SIDE else None
    )


def _promise(board: Board, settings: Settings) -> float:
    """On small instances, translations alone leave a search small enough."""
    return min(1, board.instance.suppliers * board.instance.groups / _FULL_SHARE_MEETINGS)


ENGINE = Engine(
    "orbit_search",
    _start,
    Shares(4, finding=8, refuting=5, further=1),
    compiled=True,
    promise=_promise,
)
