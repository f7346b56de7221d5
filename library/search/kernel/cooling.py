"""The one cooling schedule: geometric, in stages, each of which is one call into the kernel."""

import random
from collections.abc import Generator, Iterator
from typing import NamedTuple

from bdp_sat.search import tuning

from .library import call
from .structs import Struct


class Stage(NamedTuple):
    steps: int
    #: How far the cooling has come, up to 1.
    share: float


def cooled(hot: float, cold: float, share: float) -> float:
    """The temperature, or the price, that is so far on the way from `hot` to `cold`."""
    return float(hot ** (1 - share) * cold**share)


def stages(steps: int, count: int, shortest: int, longest: int) -> Iterator[Stage]:
    """About `count` stages, and at least one. `shortest` wins over `longest`."""
    length, steps = max(min(steps // count, longest), shortest, 1), max(steps, 1)
    for done in range(0, steps, length):
        yield Stage(min(length, steps - done), min((done + length) / steps, 1))


def repair(
    struct: Struct,
    steps: int,
    temperatures: tuple[float, float],
    rng: random.Random,
    step_work: float,
    setup_steps: int,
) -> Generator[float, None, int]:
    """Search in place for at most `steps` steps, and return the lowest cost seen: 0 is success.

    It pauses after each stage to yield the work done. Each call into C first rebuilds its counts,
    which costs about `setup_steps`.
    """
    costs = []
    shortest = tuning.STAGE_OVER_SETUP * setup_steps
    for stage in stages(steps, tuning.REPAIR_STAGES, shortest, tuning.LONGEST_REPAIR_STAGE):
        temperature = cooled(*temperatures, min(stage.share / tuning.COOLING_SHARE, 1))
        cost, taken = call(struct, stage.steps, temperature, rng)
        costs.append(cost)
        yield (taken + setup_steps) * step_work
        if cost == 0:
            break
    return min(costs)
