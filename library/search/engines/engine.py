"""What an engine declares about itself."""

import random
from collections.abc import Callable
from typing import NamedTuple

from bdp_sat.problem.instance import Instance

from .board import Board, Run
from .goals import Goal, goals_of
from .settings import Settings


class Shares(NamedTuple):
    """An engine's weight in each lane of the portfolio. With 0 it does not run there."""

    #: In the only lane, with one job.
    alone: float
    #: In the lane that looks for schedules, the one that also refutes, and each further one.
    finding: float = 0
    refuting: float = 0
    further: float = 0


class Engine(NamedTuple):
    """An engine is never started on an instance that it does not declare itself fit for."""

    #: For `--engines`, and the `found_by` of its plans.
    name: str
    #: None if it stands aside here, as it does above its size limit.
    start: Callable[[Board, Settings, random.Random], Run | None]
    shares: Shares
    #: It needs the C kernel.
    compiled: bool = False
    #: It suits plain instances; it honours every condition.
    plain: bool = True
    conditions: bool = False
    #: Those that it can improve. It runs until they, and those before them, are settled.
    goals: tuple[Goal, ...] = ("dinners",)
    #: A factor on its shares, by how likely it is to move this interval.
    promise: Callable[[Board, Settings], float] = lambda board, settings: 1

    def suits(self, instance: Instance, dinners: int | None) -> bool:
        fit = self.plain if instance.is_plain else self.conditions
        return fit and not set(self.goals).isdisjoint(goals_of(instance, dinners))
