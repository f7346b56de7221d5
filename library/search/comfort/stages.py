"""The goals in their order, under the compiled rules."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from bdp_sat.problem.conditions.rules import Rules, compile_rules
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule, after_held, without_gaps
from bdp_sat.search import tuning

from .evening import even_tables
from .groups import CUSTOMERS, SUPPLIERS, fixed_groups
from .guard import Guard
from .numbering import familiar_tables, own_tables
from .order import reorder
from .regrouping import regroup
from .seating import evenings_off, table_changes, to_schedule, to_seats


def settle_under_rules(instance: Instance, schedule: Schedule, guard: Guard) -> Schedule:
    """What `settle_groups` does for a plain plan."""
    rules = _with_spare_tables(instance, schedule)
    schedule = after_held(instance, schedule[rules.held :])
    sizes = set(map(len, fixed_groups(schedule[rules.held :], CUSTOMERS)))
    if sizes and max(sizes) - min(sizes) > 1:
        schedule = guard.choose(_evened(instance, rules, schedule), schedule)
    for side in _sides(rules):
        if (plan := own_tables(rules, schedule, side)) and guard.allows(plan):
            # A table of its own may still not be where a group sat at the held dinners.
            return min(plan, schedule, key=partial(_changes, rules, side)) if rules.held else plan
    return schedule


def run_stages(
    instance: Instance, schedule: Schedule, guard: Guard, seconds: float, seed: int
) -> Schedule:
    from bdp_sat.search.kernel.library import kernel_path

    rules, rng = _with_spare_tables(instance, schedule), random.Random(seed)
    schedule = after_held(instance, schedule[rules.held :])
    if len(schedule) == rules.held:
        return schedule
    if not (rules.one_role or rules.previous):
        schedule = guard.choose(regroup(instance, schedule, rng), schedule)
        schedule = guard.choose(_evened(instance, rules, schedule), schedule)
    keepers, schedule = _choose_keepers(rules, schedule, guard)
    if kernel_path() is None:
        searched = schedule if rules.previous else _reorder(rules, schedule, keepers, seconds, rng)
    else:
        searched = _anneal(rules, schedule, keepers, guard.days, seconds, rng)
    return guard.choose(after_held(instance, searched[rules.held :]), schedule)


def _sides(rules: Rules) -> tuple[int, ...]:
    return (SUPPLIERS,) if rules.one_role else (CUSTOMERS, SUPPLIERS)


def _evened(instance: Instance, rules: Rules, schedule: Schedule) -> Schedule:
    """A dinner may fall empty. It is dropped, unless that would shift somebody's absence."""
    later = even_tables(rules, schedule)[rules.held :]
    keeps_dates = instance.conditions.absent or rules.dates
    return after_held(instance, later if keeps_dates else filter(None, later))


def _with_spare_tables(instance: Instance, schedule: Schedule) -> Rules:
    """The rules leave out tables that no one dinner needs, but each group may want its own."""
    rules = compile_rules(instance)
    wanted = max(instance.suppliers, instance.customers, *map(len, schedule))
    everywhere, known = tuple(range(min(instance.tables, wanted))), len(rules.limits)
    if len(everywhere) <= known or instance.conditions.hosts:
        return rules
    open_tables = [tables and everywhere for tables in rules.open_tables]
    return replace(
        rules,
        limits=rules.limits[:1] * len(everywhere),
        chairs=rules.chairs[:1] * len(everywhere),
        least_chairs=rules.least_chairs[:1] * len(everywhere),
        open_tables=open_tables,
    )


def _changes(rules: Rules, side: int, schedule: Schedule) -> int:
    return table_changes(rules, to_seats(rules, schedule), side)[0]


def _numberings(rules: Rules, schedule: Schedule, side: int) -> Iterator[Schedule]:
    if not rules.previous:
        if settled := own_tables(rules, schedule, side):
            yield settled
        yield familiar_tables(rules, schedule, side)
    yield schedule


def _choose_keepers(rules: Rules, schedule: Schedule, guard: Guard) -> tuple[int, Schedule]:
    """The side that comes back to its table more often, and the plan numbered for it."""
    offers = []
    for side in _sides(rules):
        for plan in _numberings(rules, schedule, side):
            if plan is not schedule and not guard.allows(plan):
                continue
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
    rules: Rules,
    schedule: Schedule,
    keepers: int,
    days: Sequence[int],
    seconds: float,
    rng: random.Random,
) -> Schedule:
    """Groups find their days, dinners and tables first. Then their members mix, if that is free."""
    from .anneal import Annealer, Discomfort, may_mix, travelling_parties, without_new_repeats

    schedule = schedule + [[] for _ in days[len(schedule) :]]
    most, seats = without_new_repeats(rules, schedule), to_seats(rules, schedule)
    tables = sum(map(len, without_gaps(schedule[rules.held :])))
    seconds = min(seconds, tuning.COMFORT_SECONDS_A_PAIR * tables**2)
    if days:
        for parties in (travelling_parties(rules, seats), rules.parties):
            hot, cold = (
                heat * len(rules.people) / len(parties) for heat in tuning.COMFORT_DAYS_HEAT
            )
            visitors = Annealer(rules, most, seats, parties, keepers, rng, days)
            visitors.cool(tuning.COMFORT_DAYS_SHARE * seconds, Discomfort(days=1), hot, cold)
            seats = visitors.seats
        seconds *= 1 - 2 * tuning.COMFORT_DAYS_SHARE
    parties = travelling_parties(rules, seats)
    groups = Annealer(rules, most, seats, parties, keepers, rng, days)
    is_settled = not groups.best.changes
    mixes = may_mix(rules) and max(limit[CUSTOMERS] for limit in rules.limits) > 1
    if is_settled and keepers == CUSTOMERS and not groups.best.alone:
        mixes &= sum(rules.side(party[0]) for party in parties) > len(rules.limits)
    mixing = tuning.COMFORT_MIXING_SHARE * seconds * mixes

    hot = tuning.COMFORT_HEAT_A_GUEST * len(rules.people)
    price = Discomfort(changes=tuning.COMFORT_CHANGE_PRICE, evenings_off=1)
    first, cold = tuning.COMFORT_HOT_SHARE, tuning.COMFORT_COLD
    groups.cool(first * (seconds - mixing), price, hot, cold, ["days", *["changes"] * is_settled])
    warm = hot * tuning.COMFORT_REHEAT
    groups.cool((1 - first) * (seconds - mixing), price, warm, cold, ["days", "changes"])
    seats = groups.seats
    if mixing:
        people = Annealer(rules, most, seats, rules.parties, keepers, rng, days)
        kept = ["days", "changes", "evenings_off"]
        people.cool(mixing, price._replace(same_company=1), 1, cold, kept)
        seats = people.seats
    return to_schedule(rules, seats, schedule[: rules.held])
