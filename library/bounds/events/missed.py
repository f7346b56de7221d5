"""The fewest meetings that a fixed number of dinners must miss, by counting."""

from math import comb

from bdp_sat.bounds.counting import (
    COUNTING_REASONS,
    LowerBound,
    Witness,
    best_lower_bound,
    bound_witness,
    plain_instance,
)
from bdp_sat.problem.instance import Instance

from .shortfalls import SHORTFALLS
from .tally import tally

#: Any bound on the dinners of a complete plan shows that fewer dinners miss one meeting.
MISSED_REASONS = (*COUNTING_REASONS, "overlap")


def missed_bound(instance: Instance, dinners: int) -> LowerBound:
    """The best count, under the first name that gives it. `dinners` include the held ones."""
    counted = tally(instance, False)
    dinners = max(dinners, counted.held)
    bounds = [LowerBound(one(counted, dinners).missed, name) for name, one in SHORTFALLS.items()]
    if plain := plain_instance(instance, "overlap"):
        bounds.append(LowerBound(overlap(plain, dinners), "overlap"))
    best = max(bounds, key=lambda bound: bound.value)
    if not best.value and (complete := best_lower_bound(instance, dinners + 1)).value > dinners:
        return LowerBound(1, complete.reason)
    return best


def missed_witness(instance: Instance, dinners: int, reason: str) -> Witness:
    """What the referee needs beside the reason. None but for the linear programs."""
    return bound_witness(instance, reason, dinners + 1)


def overlap(instance: Instance, dinners: int) -> int:
    """Two customers have at most one supplier in common for each two different dinners."""
    _, s, c, _, gamma = instance.parameters
    allowed, missed = comb(c, 2) * dinners * (dinners - 1), 0
    for earlier in range(gamma, c, gamma):
        wanted = s * min(gamma, c - earlier)
        met = min(wanted, allowed // earlier)
        allowed, missed = allowed - met * earlier, missed + wanted - met
    return missed
