"""The fewest dinners under conditions. docs/theory/event-bounds.md has the proofs."""

from bisect import bisect_left
from functools import lru_cache

from bdp_sat.problem.checker.check import violations
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Table

from .shortfalls import SHORTFALLS
from .tally import tally


def fewest_dinners(instance: Instance, reason: str, least: int = 0) -> int:
    """The fewest dinners from `least` up at which the named count leaves no meeting out."""
    counted = tally(instance, True)

    def enough(dinners: int) -> bool:
        return not SHORTFALLS[reason](counted, dinners).missed

    low = high = max(least, counted.held)
    while not enough(high):
        low, high = high + 1, 2 * high + 1
    return bisect_left(range(high), True, low, key=enough)


@lru_cache(maxsize=8)
def relaxation(instance: Instance, swapped: bool) -> Instance | None:
    """The plain instance, if every plan that obeys the conditions is a schedule for it too."""
    t, s, c, sigma, gamma = instance.parameters
    conditions, rules = instance.conditions, compile_rules(instance)
    plain = Instance(t, c, s, gamma, sigma) if swapped else Instance(t, s, c, sigma, gamma)
    if conditions.requests is not None and len(conditions.requests) < s * c:
        return None
    if any(len({guest.role for guest in entry}) > 1 for entry in conditions.apart):
        return None
    allowance = conditions.customers_meet if swapped else conditions.suppliers_meet
    role = slice(s, None) if swapped else slice(s)
    if allowance not in (0, 1) or any(max(most[role]) > 1 for most in rules.most[role]):
        return None
    held = [
        [Table(table.customers, table.suppliers) if swapped else table for table in dinner]
        for dinner in conditions.held
    ]
    return None if held and any(violations(plain, held, allow_missed=True)) else plain
