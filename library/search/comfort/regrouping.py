"""Fixed groups for a plan that has none, or more than it needs."""

import random
from itertools import chain

from bdp_sat.problem.checker.check import violations
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import EMPTY_TABLE, Schedule, Table, after_held
from bdp_sat.search import tuning

from .groups import CUSTOMERS, deal, fixed_groups, is_complete


def regroup(instance: Instance, schedule: Schedule, rng: random.Random) -> Schedule:
    """Customers who never share a table can each lead a group, if the conditions let it follow."""
    if instance.conditions.held or not is_complete(instance, schedule):
        return schedule
    if len(fixed_groups(schedule, CUSTOMERS)) == instance.groups:
        return schedule
    if not (leaders := _strangers(instance, schedule, rng)):
        return schedule
    led = dict(zip(leaders, deal(list(range(instance.customers)), len(leaders)), strict=True))

    def followed(table: Table) -> Table:
        groups = (Table(table.suppliers, led[k]) for k in table.customers if k in led)
        return next(groups, EMPTY_TABLE)

    grouped = after_held(instance, (map(followed, dinner) for dinner in schedule))
    if _alone(grouped) > _alone(schedule) or any(violations(instance, grouped)):
        return schedule
    return grouped


def _strangers(instance: Instance, schedule: Schedule, rng: random.Random) -> list[int]:
    """One for each of the fewest groups, or none."""
    company: list[set[int]] = [set() for _ in range(instance.customers)]
    for customers in {table.customers for table in chain(*schedule)}:
        for customer in customers:
            company[customer].update(customers)
    for _ in range(tuning.COMFORT_REGROUPING_TRIES):
        chosen: set[int] = set()
        for customer in rng.sample(range(instance.customers), instance.customers):
            if chosen.isdisjoint(company[customer]):
                chosen.add(customer)
            if len(chosen) == instance.groups:
                return sorted(chosen)
    return []


def _alone(schedule: Schedule) -> int:
    return sum(len(table.customers) == 1 for table in chain(*schedule))
