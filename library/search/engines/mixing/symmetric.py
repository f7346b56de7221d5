"""A race among random actions of small groups on a mixer. It finds designs that we do not build."""

import math
from collections import Counter
from dataclasses import dataclass

from bdp_sat.designs.algebra.actions import Group, draw_orbits, orbit_kinds, small_groups
from bdp_sat.problem.instance import ceil_div
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Run, Work
from bdp_sat.search.engines.engine import Shares
from bdp_sat.search.engines.race import Race, Racer

from .aim import Aim, mixer_engine
from .annealer import MixerAnnealer
from .layouts import Layout

NAME = "mixer_orbits"


@dataclass
class _Contender(Racer):
    aim: Aim
    layout: Layout
    annealer: MixerAnnealer
    #: The fewest missed pairs above the floor, and how often it has come back to them.
    excess: int | None = None
    returns: int = 0

    @property
    def faults(self) -> float:
        """A large group's come in large orbits, which is excused in part."""
        return (self.excess or 0) / math.sqrt(self.layout.group.order)

    def turn(self) -> float:
        return self.work * (self.faults + 2) ** 5 * (1 + self.returns)

    def attempt(self) -> Run:
        aim, annealer = self.aim, self.annealer
        work = tuning.MIXING_ORBITS_WORK_A_SEAT * annealer.seats_taken + self.work / 2
        work = min(work, tuning.MIXING_ORBITS_MOST_WORK)
        missed = yield from annealer.anneal(work, tuning.MIXING_ORBITS_HEAT, aim.rng)
        excess = missed - aim.floor(annealer.action.people)
        if self.excess is not None and excess >= self.excess:
            self.returns += excess == self.excess
            return
        self.excess, self.returns = excess, 0
        if excess <= tuning.MIXING_ORBITS_NEAR * (aim.fewest - aim.floor(aim.mixer.people)):
            yield from self._loosen()

    def _loosen(self) -> Run:
        """Spare people leave, and the others may break the symmetry."""
        mixer = self.aim.mixer
        rounds = [
            mixer.fit([tuple(one for one in table if one < mixer.people) for table in tables])
            for tables in self.annealer.rounds()
        ]
        work = tuning.MIXING_LOOSEN_WORK_A_SEAT * mixer.people * self.aim.dinners
        yield from self.aim.anneal(rounds, work, tuning.MIXING_LOOSEN_HEAT, NAME)


class _OpenRace:
    def __init__(self, aim: Aim) -> None:
        self._aim, self._rng = aim, aim.rng
        self._race: Race[_Contender] = Race()
        #: The best of each group. Only they are varied, so that no group crowds out the others.
        self._leaders: dict[Group, _Contender] = {}
        self._listed: set[Group] = set()
        seats, (fewest, most) = aim.mixer.people * aim.dinners, tuning.MIXING_ORBITS_SEATS
        self._groups = [one for one in small_groups() if fewest <= seats / one.order <= most]
        # Large orders have far more groups, and each of them leaves less to find.
        alike = Counter(group.order for group in self._groups)
        self._odds = [1 / alike[group.order] / math.sqrt(group.order) for group in self._groups]

    def run(self) -> Run:
        return self._race.with_newcomers(
            self._admit,
            lambda: bool(self._groups) and self._aim.stands,
            tuning.MIXING_ORBITS_DRAWING,
        )

    def _admit(self) -> Run:
        aim, seats = self._aim, self._aim.mixer.seats
        layout = yield from self._draw()
        people = sum(orbit.length for orbit in layout.people)
        start = layout.seat(max(aim.draw_tables(), ceil_div(people, seats)), seats, self._rng)
        yield 200 + 6.0 * people * (len(layout.dinners) if start else 1)
        if start is not None:
            annealer = MixerAnnealer(*start, seats, aim.floor(people))
            yield from self._race.advance(racer := _Contender(aim, layout, annealer))
            if racer.faults <= self._leaders.get(layout.group, racer).faults:
                self._leaders[layout.group] = racer

    def _draw(self) -> Work[Layout]:
        """A random layout, or one that has part of a promising one."""
        rng, (people, seats, *_) = self._rng, self._aim.mixer
        parent = None
        if self._leaders and rng.random() < tuning.MIXING_ORBITS_VARYING:
            entrants = rng.choices(list(self._leaders.values()), k=tuning.MIXING_ORBITS_TOURNAMENT)
            parent = min(entrants, key=lambda racer: racer.faults).layout
        group = parent.group if parent else rng.choices(self._groups, self._odds)[0]
        kinds = orbit_kinds(group)
        yield 60 if group in self._listed else 2.0 * group.order**2
        self._listed.add(group)
        people += rng.choice([0, -people % seats, rng.randint(0, -people % seats)])
        drawn = Layout(group, *(draw_orbits(n, kinds, rng) for n in (people, self._aim.dinners)))
        if parent is None:
            return drawn
        return rng.choice(
            [
                drawn,
                parent,
                parent._replace(people=drawn.people),
                parent._replace(dinners=drawn.dinners),
            ]
        )


ENGINE = mixer_engine(
    NAME, lambda aim: _OpenRace(aim).run(), Shares(60, 30, 150, 40), tuning.MIXING_ORBITS_MAX_PEOPLE
)
