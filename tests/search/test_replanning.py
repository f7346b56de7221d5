"""Replanning starts from the plan that guests have, and changes few of them."""

import sys
from dataclasses import replace

import pytest

from bdp_sat import InputError, load_instance, optimize
from bdp_sat.designs.events.replan import forced_changes
from bdp_sat.problem.checker.goals import score
from support import ROOT, TABLE1, assert_refused, run, run_json

sys.path.append(str(ROOT / "benchmarks"))
from replans import replan

PLANS = ROOT / "tests" / "data" / "plans"


def test_where_nothing_has_changed_the_plan_is_the_same():
    instance = load_instance(PLANS / "replan-same.yaml")
    result = optimize(instance, time_limit=0)
    assert (result.status, result.dinners, result.changes[:3]) == ("optimal", 7, ((), (), ()))
    assert optimize(instance).schedule == result.schedule


def test_a_walk_in_gets_free_seats_and_nobody_else_moves():
    result = run_json("optimize", PLANS / "mentors-late.yaml", "--dinners", "6")
    assert (result["status"], len(result["missed"]), result["changed"]) == ("optimal", 326, [])
    assert len(result["new_slips"]) == 1


@pytest.mark.parametrize("seed", range(4))
def test_a_replan_is_as_good_as_a_fresh_plan_and_changes_fewer_guests(seed):
    instance, dinners = replan(seed)
    options = {"dinners": dinners, "jobs": 1, "polish": 0}
    fresh = optimize(replace(instance, previous=None), time_limit=0, **options).schedule
    result = optimize(instance, time_limit=0.5, **options)
    assert score(instance, result.seating, dinners)[:4] <= score(instance, fresh, dinners)[:4]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("most", [0, 2])
def test_max_changes_limits_all_but_the_forced_ones(seed, most):
    instance, _ = replan(seed)
    result = optimize(instance, max_changes=most, time_limit=0.2, jobs=1, polish=0.01)
    forced = {instance.guests[person] for person in forced_changes(instance, result.asked_dinners)}
    absentees = {guest for guest, _ in instance.conditions.absent}
    assert result.asked_dinners == len(instance.previous.schedule)
    assert forced <= absentees & set(result.changed)
    assert len(set(result.changed) - forced) <= most


def test_max_changes_needs_a_plan_and_a_count():
    assert_refused(run("optimize", TABLE1, "--max-changes", "1"), "--max-changes", "held")
    with pytest.raises(InputError, match="whole number"):
        optimize(replan(0).instance, max_changes=-1)
