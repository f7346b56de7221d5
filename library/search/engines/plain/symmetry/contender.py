"""A layout in a race. Most are hopeless, and a short search shows it."""

import random
from dataclasses import dataclass

from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.plain.drafts import shorten
from bdp_sat.search.engines.race import Racer

from .layouts import Layout

NAME = "orbit_search"


@dataclass
class Contender(Racer):
    board: Board
    layout: Layout
    rng: random.Random
    first_steps: int = tuning.ORBITS_FIRST_STEPS
    most_steps: int = tuning.ORBITS_MOST_STEPS
    heat: tuple[float, float] = tuning.ORBITS_HEAT
    patience: float = tuning.ORBITS_PATIENCE
    #: In orbits of broken rules.
    lowest: int = tuning.ORBITS_HOPELESS
    #: How often it has come back to its lowest cost, which may well be the least there is.
    returns: int = 0
    #: The local search's nearest miss on its drafts.
    miss: int | None = None

    def turn(self) -> float:
        return self.work * (max(self.lowest, 1) + 0.5) ** 4 * (1 + self.returns / self.patience)

    def attempt(self) -> Run:
        steps = min(self.first_steps + int(10 * self.work), self.most_steps)
        cost, dinner_of = self.layout.search(steps, self.rng, self.heat)
        yield self.layout.setup_work + steps / 7
        self._record(cost)
        if self._is_worth_repair(cost):
            draft = self.layout.develop(dinner_of)
            yield 5.0 * sum(map(len, draft))
            steps = tuning.ORBITS_REPAIR_STEPS if cost else tuning.ORBITS_DATING_STEPS
            miss = yield from shorten(self.board, draft, steps, NAME, self.rng)
            self.miss = min(miss, self.miss or miss)

    def _record(self, cost: int) -> None:
        if cost < self.lowest:
            self.lowest, self.returns = cost, 0
        elif cost == self.lowest:
            self.returns += 1
        self.retired = self.lowest >= tuning.ORBITS_HOPELESS

    def _is_worth_repair(self, cost: int) -> bool:
        """A last fault may lie in a short orbit, and so be a few broken rules and not dozens."""
        if cost != 1:
            return cost == 0
        close = self.miss is None or self.miss <= tuning.ORBITS_CLOSE
        return close or (self.returns + 1).bit_count() == 1
