"""What an organiser asks first: does everybody have a seat?"""

from collections.abc import Iterable
from itertools import chain

from bdp_sat.problem.guests import BOTH_ROLES, Guest
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.problem.schedule import Table


def is_bare(instance: Instance) -> bool:
    """Five numbers and nothing else: a researcher's instance, for whom nobody prints slips."""
    return instance.is_plain and not (instance.has_names or instance.timetable)


def unseated(result: Result) -> list[Guest]:
    """The guests who have no seat at any dinner."""
    if result.schedule is None or (result.instance.is_plain and not result.missed):
        return []
    seated = _seated(chain(*result.schedule))
    return [guest for guest in result.instance.guests if guest not in seated]


def is_full_house(result: Result) -> bool:
    """Whether meetings that nobody asked for are missed, though all who can come sit every time.

    The organiser of such an evening counts the meetings that take place, and not the others.
    """
    instance, conditions = result.instance, result.instance.conditions
    if instance.is_plain and not instance.timetable:
        return False
    planned = list(enumerate(result.schedule or (), 1))[len(conditions.held) :]
    if conditions.requests is not None or not (result.missed and planned):
        return False
    absent = dict(conditions.absent)
    return result.dinners == result.asked_dinners and all(
        number in absent.get(guest, ())
        for number, dinner in planned
        for guest in set(instance.guests) - _seated(dinner)
    )


def _seated(tables: Iterable[Table]) -> set[Guest]:
    people: tuple[set[int], set[int]] = (set(), set())
    for suppliers, customers in tables:
        people[0].update(suppliers)
        people[1].update(customers)
    return {Guest(role, one) for role, side in zip(BOTH_ROLES, people, strict=True) for one in side}
