"""What an organiser asks first: does everybody have a seat?"""

from collections.abc import Iterable
from itertools import chain

from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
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
    return [one for one in result.instance.guests if one.person not in seated[one.role]]


def is_full_house(result: Result) -> bool:
    """Whether meetings that nobody asked for are missed, though the guests sit every time.

    The organiser of such an evening counts the meetings that take place, and not the others.
    """
    return bool(seated_throughout(result))


def seated_throughout(result: Result) -> list[Role]:
    """At a full house, the roles that sit whenever they can. Only hosts may be left waiting."""
    instance, conditions = result.instance, result.instance.conditions
    planned = list(enumerate(result.schedule or (), 1))[len(conditions.held) :]
    if (instance.is_plain and not instance.timetable) or conditions.requests is not None:
        return []
    if not (result.missed and planned) or result.dinners != result.asked_dinners:
        return []
    everybody, absent = _people(instance.guests), dict(conditions.absent)
    hosts = {host for table in conditions.tables for host in table.hosts}
    roles = set(instance.roles)
    for number, dinner in planned:
        for role, seated in _seated(dinner).items():
            for guest in (Guest(role, person) for person in everybody[role] - seated):
                if number in absent.get(guest, ()):
                    continue
                if role != conditions.hosts and guest not in hosts:
                    return []
                roles.discard(role)
    return [role for role in instance.roles if role in roles]


def _people(guests: list[Guest]) -> dict[Role, set[int]]:
    return {role: {one.person for one in guests if one.role == role} for role in BOTH_ROLES}


def _seated(tables: Iterable[Table]) -> dict[Role, set[int]]:
    seated: dict[Role, set[int]] = {role: set() for role in BOTH_ROLES}
    for suppliers, customers in tables:
        seated["supplier"].update(suppliers)
        seated["customer"].update(customers)
    return seated
