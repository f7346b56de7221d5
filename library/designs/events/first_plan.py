"""The first plan for an event: the best of a few greedy ones and relabelled constructions."""

import random
from collections.abc import Callable, Iterator
from math import prod
from typing import NamedTuple

from bdp_sat.problem.conditions.keys import MAX_GUESTS
from bdp_sat.problem.conditions.rules import Rules, compile_rules
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import Schedule, after_held

from .groups import Grouping, form_groups, groupings
from .planner import Planner
from .relabel import StandIn
from .units import Plan, Units

#: Plans are tried, the likeliest first, until their meetings between units add up to this.
_EFFORT = 40_000
#: Past that effort, a construction within this factor of the hope needs no greedy rival.
_NEAR = 1.1

Construct = Callable[[Instance], tuple[str, Schedule]]


class View(NamedTuple):
    """A grouping's units. With one group to a table, it needs at least `dinners` more."""

    grouping: Grouping
    units: Units
    dinners: int


def views(rules: Rules) -> list[View]:
    """Each different way to group the event, the most promising first."""
    found: dict[object, View] = {}
    for grouping in groupings(rules):
        units = form_groups(rules, grouping)
        view = View(grouping, units, _least_dinners(units, grouping.side))
        found.setdefault((grouping.side, *units.members), view)
    return sorted(found.values(), key=lambda view: (view.dinners, len(view.units)))


def event_plan(instance: Instance, construct: Construct | None = None) -> tuple[str, Schedule]:
    """An unchecked schedule, and how it came about. `construct` serves plain instances."""
    rules = compile_rules(instance)
    if not rules.meetings:
        return "greedy", after_held(instance, [])
    choices = views(rules)
    hope = rules.held + choices[0].dinners
    best: tuple[str, Schedule] | None = None
    effort = 0
    for name, units, draft in _drafts(rules, choices, construct):
        schedule = units.schedule_of(instance, Planner(units).adopt(draft).complete().plan)
        if best is None or len(schedule) < len(best[1]):
            best = name, schedule
        effort += sum(map(len, units.wanted)) // 2
        if len(best[1]) <= hope:
            break
        if effort > _EFFORT and (name == "greedy" or len(best[1]) <= _NEAR * hope):
            break
    assert best is not None  # there is always a greedy draft
    return best


def partial_plan(
    instance: Instance, complete: tuple[str, Schedule], dinners: int
) -> tuple[str, Schedule]:
    """As `event_plan`, within so many dinners: a greedy plan, or the best of a complete one."""
    name, schedule = complete
    if instance.is_plain:
        ranked = sorted(schedule, key=lambda dinner: -sum(len(a) * len(b) for a, b in dinner))
        schedule = ranked[:dinners]
        if instance.suppliers + instance.customers > MAX_GUESTS:
            return name, schedule
    rules = compile_rules(instance)
    if not (later := dinners - rules.held):
        return name, schedule[:dinners]
    parties, groups = Units(rules, rules.parties), views(rules)[0].units
    planners = [
        (name, Planner(parties).adopt(parties.plan_of(schedule[:dinners])), parties),
        ("greedy", Planner(groups), groups),
    ]
    name, best, units = min(planners, key=lambda one: one[1].complete(later).missed)
    return name, units.schedule_of(instance, best.plan)


def fullest_dinners(units: Units, draft: Plan, dinners: int) -> Plan:
    """So many of a draft's dinners. They keep their dates if somebody is ever away."""
    if not any(units.away):
        draft = sorted(draft, key=lambda tables: -sum(prod(units.loads(one)) for one in tables))
    return draft[:dinners]


def _drafts(
    rules: Rules, choices: list[View], construct: Construct | None
) -> Iterator[tuple[str, Units, Plan]]:
    for grouping, units, _ in choices:
        if construct is not None and (stand_in := StandIn.of(units, grouping.side)):
            name, schedule = construct(stand_in.instance)
            yield name, units, stand_in.draft(schedule, random.Random(0))
        yield "greedy", units, []
    yield "greedy", Units(rules, rules.parties), []


def _least_dinners(units: Units, side: int) -> int:
    """Absences aside."""
    limits = units.rules.limits
    seats = max(limit[1 - side] for limit in limits)
    loads = [sum(units.size[other] for other in units.wanted[one]) for one in units.of_side[side]]
    tables = [ceil_div(load, seats) for load in loads]
    return max(
        *tables,
        *(len(units.wanted[unit]) for unit in units.of_side[1 - side]),
        ceil_div(sum(tables), len(limits)),
        ceil_div(sum(loads), sum(limit[1 - side] for limit in limits)),
    )
