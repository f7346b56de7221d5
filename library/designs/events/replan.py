"""The plan that guests already have, as far as it still holds."""

from collections.abc import Iterator

from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.previous import places_of
from bdp_sat.problem.schedule import Schedule

from .planner import Planner
from .units import Plan, Units

_FOUND_BY = "previous"


def forced_changes(instance: Instance, dinners: int) -> set[int]:
    """The people who cannot keep their seats in any plan of this length."""
    rules = compile_rules(instance)
    held = {rules.person(guest): own for guest, own in places_of(instance.conditions.held).items()}

    def can_keep(person: int, places: frozenset[tuple[int, int]]) -> bool:
        later = {place for place in places if place[0] >= rules.held}
        away, tables = rules.away[person], rules.open_tables[person]
        return (
            places - later == held.get(person, frozenset())
            and len(later) <= rules.most_visits[person]
            and all(when < dinners and when not in away and at in tables for when, at in later)
        )

    return {person for person, places in rules.previous.items() if not can_keep(person, places)}


def previous_plan(units: Units) -> Plan:
    """It may break rules. A party sits where the first of its members who had seats did."""
    rules, plan = units.rules, Plan()
    for unit, members in enumerate(units.members):
        places = next((rules.previous[p] for p in members if p in rules.previous), frozenset())
        for dinner, table in places:
            if dinner >= rules.held and table < len(rules.limits):
                while len(plan) <= dinner - rules.held:
                    plan.append([[] for _ in rules.limits])
                plan[dinner - rules.held][table].append(unit)
    return plan


def continued_plans(instance: Instance, dinners: int | None) -> Iterator[tuple[str, Schedule]]:
    """First with no change that is not forced, and then with the free seats open to everybody."""
    rules = compile_rules(instance)
    units, later = Units.of_parties(rules), None if dinners is None else dinners - rules.held
    previous = previous_plan(units)[:later]
    planner = Planner(units).keep(previous)
    assert instance.previous is not None
    changed = instance.previous.changes(units.schedule_of(instance, planner.plan)).changed
    settled = rules.previous.keys() - map(rules.person, changed)
    planner.leave_alone(units.unit_of[person] for person in settled if person in units.unit_of)
    for one in (planner, Planner(units).keep(previous)):
        one.complete(later).top_up(len(one.plan) if later is None else later)
        yield _FOUND_BY, units.schedule_of(instance, one.plan)
