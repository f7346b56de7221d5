"""The first plan for an event: the best of a few greedy ones and relabelled constructions."""

import random
from collections.abc import Callable, Iterator
from functools import lru_cache
from math import prod
from typing import NamedTuple

from bdp_sat.bounds.counting import formula_bound
from bdp_sat.designs.mixing.mixer import Mixer, as_schedule
from bdp_sat.designs.mixing.plans import complete_plan, plans_of_length
from bdp_sat.problem.conditions.keys import MAX_GUESTS
from bdp_sat.problem.conditions.rules import compile_conditions
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule

from .groups import Grouping, form_groups, groupings
from .planner import Planner
from .relabel import StandIn
from .sizes import Room
from .units import Plan, Units, has_minimum

#: Plans are tried, the likeliest first, until their meetings between units add up to this.
_EFFORT = 40_000
#: Past that effort, a construction within this factor of the hope needs no greedy rival.
_NEAR = 1.1
#: Groups are formed in as many ways as add up to so many meetings between people.
_GROUPING_EFFORT = 2_000_000
_MOST_CONSTRUCTIONS = 4
#: Little is left of a construction if more than this share of its guests' evenings are absences.
_MOST_ABSENT = 0.3

Construct = Callable[[Instance], tuple[str, Schedule]]


class View(NamedTuple):
    """A grouping's units. With one group to a table, it needs at least `dinners` more."""

    grouping: Grouping
    units: Units
    dinners: int
    room: Room
    #: The dinners that it is likely to need.
    hope: int


class FirstPlan(NamedTuple):
    name: str
    schedule: Schedule
    #: It holds every meeting. Dates and the most attendance can prevent that.
    is_complete: bool = True


@lru_cache(maxsize=2)
def views(instance: Instance) -> list[View]:
    """Each different way to group the event, the most promising first. One role has none."""
    rules = compile_conditions(instance)
    if rules.one_role or not rules.meetings:
        return []
    rooms = {side: Room(rules, side) for side in (1, 0)}
    ways = [one for room in rooms.values() for one in groupings(rules, room)]
    ways.sort(key=lambda one: rooms[one.side].hope(one.sizes))
    found: dict[object, View] = {}
    for grouping in ways[: 1 + _GROUPING_EFFORT // rules.meetings]:
        units = form_groups(rules, grouping)
        if (key := (grouping.side, *units.members)) not in found:
            found[key] = _view(grouping, units, rooms[grouping.side])
    return sorted(found.values(), key=lambda view: (view.hope, view.dinners, len(view.units)))


def event_plan(instance: Instance, construct: Construct) -> FirstPlan:
    """An unchecked schedule, and how it came about. `construct` serves plain instances."""
    mixer = Mixer.of(instance)
    if mixer is None or (design := complete_plan(mixer)) is None:
        return _greedy_or_relabelled(instance, construct)
    plans = [FirstPlan(design.name, as_schedule(design.rounds))]
    if mixer.pairs <= _EFFORT and len(design.rounds) > formula_bound(instance).value:
        plans.append(_greedy_or_relabelled(instance, construct))
    return min(plans, key=lambda plan: (not plan.is_complete, len(plan.schedule)))


def _greedy_or_relabelled(instance: Instance, construct: Construct) -> FirstPlan:
    rules, choices = compile_conditions(instance), views(instance)
    hope = choices[0].dinners if choices else 0
    best = _Best(instance)
    stand_ins = [one for view in choices for one in StandIn.within(view.units, view.room)]
    hoped = sorted((formula_bound(one.instance).value, n) for n, one in enumerate(stand_ins))
    waiting = [(least, stand_ins[n]) for least, n in hoped[:_MOST_CONSTRUCTIONS]]
    if waiting and waiting[0][0] <= _NEAR * hope:
        best.construct(waiting.pop(0)[1], construct)
    for number, units in enumerate(view.units for view in choices):
        is_tired = best.effort > _EFFORT and (number or best.dinners <= _NEAR * hope)
        if best.dinners <= hope or is_tired:
            break
        best.offer("greedy", units, [])
    for least, stand_in in waiting:
        if least < best.dinners and best.effort < 4 * _EFFORT:
            best.construct(stand_in, construct)
    if best.dinners > hope and (best.effort <= _EFFORT or not best.is_complete):
        best.offer("greedy", Units.of_parties(rules), [])
    return best.plan()


def partial_plans(
    instance: Instance, complete: FirstPlan | None, dinners: int
) -> Iterator[tuple[str, Schedule]]:
    """Unchecked, within so many dinners: the best of a complete plan, a design, a greedy one."""
    if complete is not None and instance.is_plain:
        name, schedule, _ = complete
        if len(schedule) > dinners:
            schedule = sorted(schedule, key=lambda tables: -sum(len(a) * len(b) for a, b in tables))
        complete = FirstPlan(name, schedule[:dinners], len(schedule) <= dinners)
        if complete.is_complete or instance.suppliers + instance.customers > MAX_GUESTS:
            yield name, complete.schedule
            return
    if (mixer := Mixer.of(instance)) is not None:
        _, name, rounds = plans_of_length(mixer, dinners)[0]
        yield name, _topped_up(instance, as_schedule(rounds), dinners)
        if complete is None and mixer.seats_everybody and mixer.most is None:
            return  # it is large, and annealing mends a design sooner than a greedy plan is made
    rules = compile_conditions(instance)
    later, parties = dinners - rules.held, Units.of_parties(rules)
    if complete is not None:
        planner = Planner(parties).keep(parties.plan_of(complete.schedule[:dinners]))
        planner.complete(later).top_up(later)
        yield complete.name, parties.schedule_of(instance, planner.plan)
        if not planner.missed:
            return
    choices = [] if rules.weights else views(instance)
    units = choices[0].units if choices else parties
    schedule = units.schedule_of(instance, Planner(units).complete(later).plan)
    yield "greedy", _topped_up(instance, schedule, dinners)


def fullest_dinners(units: Units, draft: Plan, dinners: int) -> Plan:
    """So many of a draft's dinners. They keep their dates if somebody is ever away."""
    if not any(units.away):
        draft = sorted(draft, key=lambda tables: -sum(prod(units.loads(one)) for one in tables))
    return draft[:dinners]


class _Best:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._found: tuple[str, Planner, Units] | None = None
        self.effort = 0

    @property
    def is_complete(self) -> bool:
        return self._found is not None and not self._found[1].missed

    @property
    def dinners(self) -> float:
        return len(self._found[1].plan) if self._found and self.is_complete else float("inf")

    def construct(self, stand_in: StandIn, construct: Construct) -> None:
        units, least = stand_in.units, formula_bound(stand_in.instance).value
        absences = sum(len(away.within(0, least)) for away in units.away if away)
        if absences > _MOST_ABSENT * least * len(units):
            return
        name, schedule = construct(stand_in.instance)
        if len(schedule) < self.dinners:
            self.offer(name, units, stand_in.draft(schedule, random.Random(0)))

    def offer(self, name: str, units: Units, draft: Plan) -> None:
        planner = Planner(units).adopt(draft).complete()
        self.effort += sum(map(len, units.wanted)) // 2
        old = self._found and self._found[1]
        if not old or (planner.missed, len(planner.plan)) < (old.missed, len(old.plan)):
            self._found = name, planner, units

    def plan(self) -> FirstPlan:
        assert self._found is not None
        name, planner, units = self._found
        schedule = units.schedule_of(self._instance, planner.plan)
        is_complete = self.is_complete and not units.rules.impossible
        return FirstPlan(name, _topped_up(self._instance, schedule, len(schedule)), is_complete)


def _topped_up(instance: Instance, schedule: Schedule, dinners: int) -> Schedule:
    rules = compile_conditions(instance)
    if not has_minimum(rules):
        return schedule
    units = Units.of_parties(rules)
    planner = Planner(units).keep(units.plan_of(schedule)).top_up(dinners - rules.held)
    return units.schedule_of(instance, planner.plan)


def _view(grouping: Grouping, units: Units, room: Room) -> View:
    needs = units.rules.needs
    groups = []
    for members in map(units.members.__getitem__, units.of_side[grouping.side]):
        distinct = list({id(needs[person]): needs[person] for person in members}.values())
        groups.append(
            (len(members), len(distinct[0] if len(distinct) == 1 else set().union(*distinct)))
        )
    return View(grouping, units, room.least_dinners(groups), room, room.likely_dinners(groups))
