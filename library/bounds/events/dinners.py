"""The fewest dinners under conditions. docs/theory/event-bounds.md has the proofs."""

from bisect import bisect_left
from functools import lru_cache

from bdp_sat.problem.checker.check import violations
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.rules import ANY, compile_conditions, require_completable
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Table
from bdp_sat.system.deadline import checkpoint

from .demands import Tally
from .shortfalls import SHORTFALLS
from .tally import tally


def fewest_dinners(instance: Instance, reason: str, least: int = 0) -> int | None:
    """The fewest dinners from `least` up at which the named count leaves no meeting out.

    None if it always does.
    """
    counted = tally(instance, True)

    def enough(dinners: int) -> bool:
        checkpoint()
        return not SHORTFALLS[reason](counted, dinners).missed

    low, step = max(least, counted.held), 1
    while not enough(low + step - 1):
        if low > _ample(counted):
            return None
        low, step = low + step, 2 * step
    return low + bisect_left(range(step - 1), True, key=lambda more: enough(low + more))


def require_enough(instance: Instance) -> None:
    """Raises CollisionError if it is plain that no number of dinners has a complete plan."""
    require_completable(instance)
    if instance.is_plain:
        return
    rules, counted = compile_conditions(instance), tally(instance, True)
    for name, key, limited in (
        ("diary", "attend", min(rules.most_visits) < ANY),
        ("dates", "requests", rules.dates),
    ):
        if not limited or not (short := SHORTFALLS[name](counted, _ample(counted))).missed:
            continue
        dinners = instance.words.many("dinner")
        if name == "diary":
            guest = instance.call(rules.guest(short.worst + short.side * rules.suppliers))
            text = f"attend leaves {guest} too few {dinners} for all their meetings"
        else:
            meetings, _, person = counted.windows[short.worst]
            whose = "" if person is None else f" of {instance.call(rules.guest(person))}"
            text = f"{meetings} meetings{whose} do not fit in the {dinners} that requests allows"
        way_out = "with --dinners, a plan may miss some"
        raise CollisionError(f"{text}; {way_out}", tuple(dict.fromkeys([key, "requests"])))


def _ample(counted: Tally) -> int:
    """A longer complete plan has a dinner that it can do without."""
    return counted.settled + counted.meetings


@lru_cache(maxsize=8)
def relaxation(instance: Instance, swapped: bool) -> Instance | None:
    """The plain instance, if every plan that obeys the conditions is a schedule for it too."""
    t, s, c, sigma, gamma = instance.parameters
    rules = compile_conditions(instance)
    if rules.one_role or any(len(wanted) < c for wanted in rules.wanted[:s]):
        return None
    # A row's entry for its own person is the allowance of the whole role.
    role = slice(s, None) if swapped else slice(s)
    rows = {id(most): most for most in rules.most[role]}
    if any(max(most[role]) > 1 for most in rows.values()):
        return None
    plain = Instance(t, c, s, gamma, sigma) if swapped else Instance(t, s, c, sigma, gamma)
    held = [
        [Table(table.customers, table.suppliers) if swapped else table for table in dinner]
        for dinner in instance.conditions.held
    ]
    return None if held and any(violations(plain, held, allow_missed=True)) else plain
