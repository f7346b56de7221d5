"""The goals in their order, under the compiled rules."""

import random
from dataclasses import replace
from functools import partial

from ..problem.instance import Instance
from ..problem.rules import Rules, compile_rules
from ..problem.schedule import Schedule, after_held, without_gaps
from .evening import even_tables, regroup
from .groups import CUSTOMERS, SUPPLIERS
from .numbering import keep_tables
from .seats import evenings_off, table_changes, to_schedule, to_seats

_HEAT_A_GUEST = 0.3
_COLD = 0.3
_CHANGE_PRICE = 4
_KEPT = ["changes", "evenings_off"]


def run_stages(instance: Instance, schedule: Schedule, seconds: float, seed: int) -> Schedule:
    rules, rng = _with_spare_tables(instance, schedule), random.Random(seed)
    if instance.is_plain:
        schedule = without_gaps(regroup(instance, schedule, rng))
    schedule = even_tables(rules, after_held(instance, schedule[rules.held :]))
    later = schedule[rules.held :]
    schedule = after_held(instance, filter(None, later) if instance.is_plain else later)
    if len(schedule) == rules.held:
        return schedule
    keepers, schedule = _choose_keepers(rules, schedule)
    if not seconds:
        return schedule
    from ..kernel.library import kernel_path

    search = _reorder if kernel_path() is None else _anneal
    return after_held(instance, search(rules, schedule, keepers, seconds, rng)[rules.held :])


def _with_spare_tables(instance: Instance, schedule: Schedule) -> Rules:
    """The rules leave out tables that no one dinner needs, but each group may want its own."""
    rules = compile_rules(instance)
    wanted = max(instance.suppliers, instance.customers, *map(len, schedule))
    everywhere, known = tuple(range(min(instance.tables, wanted))), len(rules.limits)
    if len(everywhere) <= known or instance.conditions.hosts:
        return rules
    open_tables = [tables and everywhere for tables in rules.open_tables]
    return replace(rules, limits=rules.limits[:1] * len(everywhere), open_tables=open_tables)


def _discomfort(rules: Rules, keepers: int, schedule: Schedule) -> tuple[int, int]:
    seats = to_seats(rules, schedule)
    return table_changes(rules, seats, keepers)[0], evenings_off(seats)


def _choose_keepers(rules: Rules, schedule: Schedule) -> tuple[int, Schedule]:
    """The side that comes back to its table more often, and the plan numbered for it."""
    offers = []
    for side in (CUSTOMERS, SUPPLIERS):
        for plan in (keep_tables(rules, schedule, side), schedule):
            changes, returns = table_changes(rules, to_seats(rules, plan), side)
            if not changes:
                return side, plan
            offers.append((changes / returns, side, plan))
    return min(offers, key=lambda offer: offer[0])[1:]


def _reorder(
    rules: Rules, schedule: Schedule, keepers: int, seconds: float, rng: random.Random
) -> Schedule:
    from .order import reorder

    reordered = reorder(rules, schedule, seconds, rng)
    plans = schedule, reordered, keep_tables(rules, reordered, keepers)
    return min(plans, key=partial(_discomfort, rules, keepers))


def _anneal(
    rules: Rules, schedule: Schedule, keepers: int, seconds: float, rng: random.Random
) -> Schedule:
    from .anneal import Annealer, Score, travelling_parties, without_new_repeats

    most, seats = without_new_repeats(rules, schedule), to_seats(rules, schedule)
    groups = Annealer(rules, most, seats, travelling_parties(rules, seats), keepers, rng)
    hot, price = _HEAT_A_GUEST * len(rules.people), Score(changes=_CHANGE_PRICE, evenings_off=1)
    groups.cool(0.6 * seconds, price, hot, _COLD, () if groups.best.changes else ["changes"])
    groups.cool(0.2 * seconds, price, hot / 8, _COLD, ["changes"])
    people = Annealer(rules, most, groups.seats, rules.parties, keepers, rng)
    people.cool(0.2 * seconds, price._replace(same_company=1), 1, _COLD, _KEPT)
    return to_schedule(rules, people.seats, schedule[: rules.held])
