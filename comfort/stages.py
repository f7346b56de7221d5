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

# Prices and temperatures are in evenings off.
_CHANGE_PRICE = 12
_HEAT_A_GUEST = 0.4
_COLD = 0.3
_MIXING_SHARE = 0.2
_SECONDS_A_PAIR_OF_TABLES = 0.0003  # more finds nothing new in a small plan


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
    """Groups find their dinners and tables first. Then their members mix, where that is free."""
    from .anneal import Annealer, Score, travelling_parties, without_new_repeats

    most, seats = without_new_repeats(rules, schedule), to_seats(rules, schedule)
    tables = sum(map(len, without_gaps(schedule[rules.held :])))
    seconds = min(seconds, _SECONDS_A_PAIR_OF_TABLES * tables**2)
    parties = travelling_parties(rules, seats)
    groups = Annealer(rules, most, seats, parties, keepers, rng)
    is_settled = not groups.best.changes
    may_mix = max(limit[CUSTOMERS] for limit in rules.limits) > 1
    if is_settled and keepers == CUSTOMERS and not groups.best.alone:
        may_mix &= sum(rules.side(party[0]) for party in parties) > len(rules.limits)
    mixing = _MIXING_SHARE * seconds * may_mix

    hot, price = _HEAT_A_GUEST * len(rules.people), Score(changes=_CHANGE_PRICE, evenings_off=1)
    groups.cool(0.75 * (seconds - mixing), price, hot, _COLD, ["changes"] * is_settled)
    groups.cool(0.25 * (seconds - mixing), price, hot / 8, _COLD, ["changes"])
    seats = groups.seats
    if mixing:
        people = Annealer(rules, most, seats, rules.parties, keepers, rng)
        people.cool(mixing, price._replace(same_company=1), 1, _COLD, ["changes", "evenings_off"])
        seats = people.seats
    return to_schedule(rules, seats, schedule[: rules.held])
