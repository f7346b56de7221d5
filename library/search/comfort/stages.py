"""The goals in their order, under the compiled rules."""

import random
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from bdp_sat.problem.conditions.rules import Rules, compile_rules
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule, after_held, without_gaps

from .evening import even_tables
from .groups import CUSTOMERS, SUPPLIERS, fixed_groups
from .numbering import familiar_tables, own_tables
from .order import reorder
from .regrouping import regroup
from .seating import evenings_off, table_changes, to_schedule, to_seats

# Prices and temperatures are in evenings off.
_CHANGE_PRICE = 12
_HEAT_A_GUEST = 0.4
_COLD = 0.3
_MIXING_SHARE = 0.2
_SECONDS_A_PAIR_OF_TABLES = 0.0003  # more finds nothing new in a small plan


def settle_under_rules(instance: Instance, schedule: Schedule) -> Schedule:
    """What `settle_groups` does for a plain plan."""
    rules = _with_spare_tables(instance, schedule)
    schedule = after_held(instance, schedule[rules.held :])
    sizes = set(map(len, fixed_groups(schedule[rules.held :], CUSTOMERS)))
    if sizes and max(sizes) - min(sizes) > 1:
        schedule = _evened(instance, rules, schedule)
    for side in (CUSTOMERS, SUPPLIERS):
        if plan := own_tables(rules, schedule, side):
            # A table of its own may still not be where a group sat at the held dinners.
            return min(plan, schedule, key=partial(_changes, rules, side)) if rules.held else plan
    return schedule


def run_stages(instance: Instance, schedule: Schedule, seconds: float, seed: int) -> Schedule:
    from bdp_sat.search.kernel.library import kernel_path

    rules, rng = _with_spare_tables(instance, schedule), random.Random(seed)
    schedule = after_held(instance, schedule[rules.held :])
    if len(schedule) == rules.held:
        return schedule
    schedule = _evened(instance, rules, regroup(instance, schedule, rng))
    keepers, schedule = _choose_keepers(rules, schedule)
    search = _reorder if kernel_path() is None else _anneal
    return after_held(instance, search(rules, schedule, keepers, seconds, rng)[rules.held :])


def _evened(instance: Instance, rules: Rules, schedule: Schedule) -> Schedule:
    """A dinner may fall empty. It is dropped, unless that would shift somebody's absence."""
    later = even_tables(rules, schedule)[rules.held :]
    return after_held(instance, later if instance.conditions.absent else filter(None, later))


def _with_spare_tables(instance: Instance, schedule: Schedule) -> Rules:
    """The rules leave out tables that no one dinner needs, but each group may want its own."""
    rules = compile_rules(instance)
    wanted = max(instance.suppliers, instance.customers, *map(len, schedule))
    everywhere, known = tuple(range(min(instance.tables, wanted))), len(rules.limits)
    if len(everywhere) <= known or instance.conditions.hosts:
        return rules
    open_tables = [tables and everywhere for tables in rules.open_tables]
    return replace(rules, limits=rules.limits[:1] * len(everywhere), open_tables=open_tables)


def _changes(rules: Rules, side: int, schedule: Schedule) -> int:
    return table_changes(rules, to_seats(rules, schedule), side)[0]


def _numberings(rules: Rules, schedule: Schedule, side: int) -> Iterator[Schedule]:
    if settled := own_tables(rules, schedule, side):
        yield settled
    yield familiar_tables(rules, schedule, side)
    yield schedule


def _choose_keepers(rules: Rules, schedule: Schedule) -> tuple[int, Schedule]:
    """The side that comes back to its table more often, and the plan numbered for it."""
    offers = []
    for side in (CUSTOMERS, SUPPLIERS):
        for plan in _numberings(rules, schedule, side):
            changes, returns = table_changes(rules, to_seats(rules, plan), side)
            if not changes:
                return side, plan
            offers.append((changes / returns, side, plan))
    return min(offers, key=lambda offer: offer[0])[1:]


def _reorder(
    rules: Rules, schedule: Schedule, keepers: int, seconds: float, rng: random.Random
) -> Schedule:
    def discomfort(plan: Schedule) -> tuple[int, int]:
        return _changes(rules, keepers, plan), evenings_off(to_seats(rules, plan))

    reordered = reorder(rules, schedule, seconds, rng)
    return min(schedule, *_numberings(rules, reordered, keepers), key=discomfort)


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
