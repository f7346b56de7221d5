"""The fewest meetings that a fixed number of dinners must miss, and their least weight."""

from math import comb
from typing import Any

from bdp_sat.bounds.counting import (
    COUNTING_REASONS,
    LowerBound,
    best_lower_bound,
    bound_witness,
    plain_instance,
)
from bdp_sat.problem.conditions.rules import compile_conditions
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.result import NO_BOUND
from bdp_sat.system.deadline import Deadline

from .prices import priced_bounds
from .shortfalls import SHORTFALLS
from .tally import tally

#: Any bound on the dinners of a complete plan shows that fewer dinners miss one meeting.
MISSED_REASONS = (*COUNTING_REASONS, "overlap", "impossible", "flow")

#: For so many requests of equal weight, the flow takes a small part of a second.
_QUICK_FLOW = 2_000
_LARGEST_FLOW = 200_000


def missed_bound(instance: Instance, dinners: int) -> LowerBound:
    """The best count, under the first name that gives it. `dinners` include the held ones."""
    counted = tally(instance, False)
    dinners = max(dinners, counted.held)
    lost = 0 if instance.is_plain else len(compile_conditions(instance).impossible)
    bounds = [LowerBound(lost, "impossible")] * (lost > 0)
    bounds += [LowerBound(lost + one(counted, dinners).missed, n) for n, one in SHORTFALLS.items()]
    if plain := plain_instance(instance, "overlap"):
        bounds.append(LowerBound(overlap(plain, dinners), "overlap"))
    if _flow_counts_meetings(instance):
        bounds.append(LowerBound(flow_bound(instance, dinners).value, "flow"))
    best = max(bounds, key=lambda bound: bound.value)
    if not best.value and (complete := best_lower_bound(instance, dinners + 1)).value > dinners:
        return LowerBound(1, complete.reason)
    return best


def missed_witness(instance: Instance, dinners: int, reason: str) -> Any:
    """What the referee needs beside the reason. None but for the linear programs and the flow."""
    if reason == "flow":
        return flow_bound(instance, dinners).witness
    return bound_witness(instance, reason, dinners + 1)


def weight_bound(instance: Instance, dinners: int, deadline: Deadline | None = None) -> GoalBound:
    """The best that is found by the deadline. Without weights, `missed_bound` says it all."""
    if instance.is_plain or not compile_conditions(instance).weights:
        return NO_BOUND
    return flow_bound(instance, dinners, deadline)


def flow_bound(
    instance: Instance, dinners: int, deadline: Deadline | None = None, enough: int | None = None
) -> GoalBound:
    """On the missed weight, with its prices. It stops once it has reached `enough`."""
    best = NO_BOUND
    if instance.is_plain or (rules := compile_conditions(instance)).meetings > _LARGEST_FLOW:
        return best
    for value, prices in priced_bounds(instance, max(dinners, rules.held), deadline):
        if value > best.value:
            best = GoalBound(value, "flow", witness=prices._asdict())
        if enough is not None and value >= enough:
            break
    return best


def _flow_counts_meetings(instance: Instance) -> bool:
    """Where most pairs are to meet, it knows little that the counts do not."""
    if instance.is_plain or (rules := compile_conditions(instance)).weights:
        return False
    pairs = rules.suppliers * rules.customers or comb(rules.suppliers, 2)
    return rules.meetings <= _QUICK_FLOW and (rules.meetings < 0.9 * pairs or bool(rules.dates))


def overlap(instance: Instance, dinners: int) -> int:
    """Two customers have at most one supplier in common for each two different dinners."""
    _, s, c, _, gamma = instance.parameters
    allowed, missed = comb(c, 2) * dinners * (dinners - 1), 0
    for earlier in range(gamma, c, gamma):
        wanted = s * min(gamma, c - earlier)
        met = min(wanted, allowed // earlier)
        allowed, missed = allowed - met * earlier, missed + wanted - met
    return missed
