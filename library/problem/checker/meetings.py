"""Who is to meet and to attend, read off the keys themselves, and who does."""

from collections.abc import Callable, Iterator
from itertools import combinations, product

from bdp_sat.problem.conditions.values import Attendance, Pair
from bdp_sat.problem.guests import Guest
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule

from .violations import Place, known_people


def meetings_at(instance: Instance, schedule: Schedule) -> Iterator[tuple[Place, Pair]]:
    """Each time that a supplier and a customer, or two people of one role, share a table."""
    for place, left, right in known_people(instance, schedule):
        pairs = combinations(sorted(left), 2) if instance.one_role else product(left, right)
        for pair in pairs:
            yield place, pair


def must_meet(instance: Instance) -> Callable[[int, int], bool]:
    """Whether the meeting of this pair is wanted."""
    conditions = instance.conditions
    if conditions.requests is not None:
        requested = set(conditions.requests)
        return lambda one, other: (one, other) in requested
    groups: dict[str, dict[int, set[int]]] = {"supplier": {}, "customer": {}}
    for number, entry in enumerate((*conditions.apart, *conditions.acquainted)):
        for role, person in entry:
            groups[role].setdefault(person, set()).add(number)
    left, right = groups["supplier"], groups[instance.roles[-1]]
    return lambda one, other: not (one in left and other in right and left[one] & right[other])


def never_met(instance: Instance, schedule: Schedule) -> Iterator[Pair]:
    """The wanted meetings that do not take place, in order."""
    met: dict[int, set[int]] = {}
    for _, left, right in known_people(instance, schedule):
        for one in left:
            met.setdefault(one, set()).update(left if instance.one_role else right)
    if (requests := instance.conditions.requests) is not None:
        yield from (pair for pair in sorted(requests) if pair[1] not in met.get(pair[0], ()))
        return
    wanted, count = must_meet(instance), instance.customers or instance.suppliers
    for one in range(instance.suppliers):
        if len(seen := met.get(one, ())) < count:
            for other in range(one + 1 if instance.one_role else 0, count):
                if other not in seen and wanted(one, other):
                    yield one, other


def attendance_of(instance: Instance) -> dict[Guest, Attendance]:
    """For each guest of whom `attend` speaks."""
    attend = dict(instance.conditions.attend)
    return {
        guest: times
        for guest in (instance.guests if attend else ())
        if (times := attend.get(guest) or attend.get(guest.role))
    }
