"""Unequal tables and long absences, in the first plan."""

import random
from dataclasses import replace

import pytest

from bdp_sat import Conditions, Instance, TableSpec, construct, optimize
from bdp_sat.bounds.counting import formula_bound
from bdp_sat.problem.conditions.dinner_sets import DinnerSet


def room(tables, suppliers, customers):
    specs = tuple(TableSpec(None, *limits) for limits in tables)
    return Instance(len(tables), suppliers, customers, 9, 9, conditions=Conditions(tables=specs))


@pytest.mark.parametrize("seed", range(6))
def test_an_unequal_room_takes_no_more_dinners_than_any_equal_part_of_it(seed):
    rng = random.Random(seed)
    tables = [(rng.randint(1, 2), rng.randint(2, 9)) for _ in range(14)]
    tables = [(2, 4)] * 13 + [(2, 6)] if seed == 0 else tables
    parts = (
        Instance(sum(a >= sigma and b >= gamma for a, b in tables), 36, 84, sigma, gamma)
        for sigma, gamma in set(tables)
    )
    instance = room(tables, 36, 84)
    dinners = len(construct(instance).schedule)
    assert dinners <= min(len(construct(part).schedule) for part in parts)
    assert dinners <= 1.25 * formula_bound(instance).value


def test_a_long_absence_is_waited_out():
    plain = Instance(2, 4, 6, 2, 3)
    absent = {plain.guests[-1]: DinnerSet(range(1, 9_001))}
    result = optimize(replace(plain, conditions=Conditions(absent=absent)), time_limit=0)
    assert (result.status, result.dinners) == ("optimal", 9_002)
