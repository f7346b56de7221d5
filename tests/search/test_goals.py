"""`optimize` on events with any mix of keys: the goals in their order, against brute force."""

import random
from collections import Counter
from dataclasses import replace

import pytest
from goal_oracle import Oracle, as_schedule, mixed_oracle, random_mixed_event, random_plan

from bdp_sat import InputError, Instance, check_schedule, load_instance, optimize
from bdp_sat.problem.checker.goals import score
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.previous import PreviousPlan, places_of
from bdp_sat.problem.schedule import Table
from bdp_sat.problem.timetable import Timetable
from bdp_sat.search.comfort.polish import polish
from bdp_sat.search.engines.board import finish
from bdp_sat.search.engines.events.seats.annealer import SCORED, SeatAnnealer
from bdp_sat.search.engines.events.seats.event import SeatEvent
from bdp_sat.search.engines.events.seats.recipes import for_later_goals, for_meetings
from support import ROOT, assert_refused, run, run_json

PLANS = ROOT / "tests" / "data" / "plans"


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    monkeypatch.setenv("BDP_SAT_WORKERS", "inline")


def mixed_events(seeds):
    """Each with its seed, and the most dinners that brute force can afford."""
    for seed in seeds:
        instance = Instance.from_document(random_mixed_event(seed))
        try:
            held = compile_rules(instance).held
        except InputError:
            continue
        yield seed, instance, held + max(1, min(3, 7 - len(instance.guests)))


def with_previous(instance, seed, dinners):
    """The instance with a random plan that guests already have, and the brute force for that."""
    event = random_mixed_event(seed)
    plan = random_plan(event, seed, dinners)
    schedule = [[Table(*table) for table in dinner] for dinner in as_schedule(event, plan)]
    return replace(instance, previous=PreviousPlan(schedule)), Oracle(event, plan)


def outcome(result):
    changed = len(result.changed or ())
    return result.unmet or 0, result.missed_weight or 0, changed, result.breaks or 0


@pytest.mark.parametrize("chains", [False, True])
def test_the_seat_annealer_keeps_every_rule_and_counts_as_the_checker_does(chains):
    rng, tried = random.Random(0), 0
    for seed, instance, dinners in mixed_events(range(150)):
        if seed % 3 == 0:
            instance, _ = with_previous(instance, seed, dinners)
        event = SeatEvent(instance)
        if not event.fits(event.searched(dinners)):
            continue
        annealer = SeatAnnealer(event, dinners)
        recipe = (for_meetings if seed % 2 else for_later_goals)(event, rng, False)
        finish(annealer.anneal(recipe._replace(chains=0.5 * chains), 300, rng))
        schedule = annealer.best_schedule()
        assert check_schedule(instance, schedule, allow_missed=True) == [], seed
        checked = score(instance, schedule, dinners)
        assert [annealer.best(goal) for goal in SCORED[:2]] == list(checked[1:3]), seed
        tried += 1
    assert tried > 75


def test_with_fixed_dinners_optimize_agrees_with_brute_force():
    for seed, instance, dinners in mixed_events(range(40)):
        result = optimize(instance, dinners=dinners, jobs=1, polish=0.001)
        assert (result.status, outcome(result)) == ("optimal", mixed_oracle(seed).best(dinners)[1])


def test_so_it_does_for_a_complete_plan_or_proves_that_there_is_none():
    seen = Counter()
    for seed, instance, _ in mixed_events(range(70)):
        if len(instance.guests) > 4:
            continue
        best = mixed_oracle(seed).best()
        seen[best is None] += 1
        if best is None:
            with pytest.raises(InputError, match="--dinners"):
                optimize(instance, jobs=1)
        else:
            result = optimize(instance, jobs=1, polish=0.001)
            assert (result.status, result.dinners, outcome(result)) == ("optimal", *best), seed
    assert seen[True]
    assert seen[False] > 10


def test_a_replan_changes_as_few_guests_as_brute_force():
    for seed, instance, dinners in mixed_events(range(100, 124)):
        instance, oracle = with_previous(instance, seed, dinners)
        result = optimize(instance, dinners=dinners, jobs=1, polish=0.001)
        assert outcome(result) == oracle.best(dinners)[1], seed


def test_comfort_spoils_no_goal():
    for seed, instance, dinners in mixed_events(range(200, 260)):
        schedule = optimize(instance, dinners=dinners, time_limit=0, polish=0).schedule
        polished = polish(instance, schedule, 0.001, seed, dinners)
        assert check_schedule(instance, polished, allow_missed=True) == [], seed
        assert score(instance, polished, dinners) <= score(instance, schedule, dinners), seed


CROSSED = """
people: [Ada, Bo, Cy, Di, Ed, Flo]
tables: 3
seats: 2
requests:
  - {between: [Ada, Bo], dinners: [1, 2]}
  - {between: [Bo, Cy], dinners: [1, 2]}
  - {between: [Cy, Ada], dinners: [1, 2]}
  - [Di, Ed]
"""


def test_dates_that_leave_no_complete_plan_are_a_collision_once_that_is_proved():
    assert_refused(run("optimize", "-", stdin=CROSSED), "requests", "--dinners")
    result = run_json("optimize", "-", "--time-limit", "0", stdin=CROSSED)
    assert (result["status"], result["schedule"]) == ("unknown", None)
    assert "--dinners" in result["notes"][0]
    assert run_json("optimize", "-", "--dinners", "2", stdin=CROSSED)["missed_weight"] == 1


def test_at_the_progressive_party_every_crew_visits_six_hosts():
    result = optimize(load_instance(PLANS / "progressive-party.json"), dinners=6, jobs=1, polish=0)
    assert (result.status, result.unmet, len(result.missed)) == ("optimal", 0, 658)


@pytest.mark.parametrize("seed", range(2))
def test_guests_who_tour_the_hosts_change_company(seed):
    instance = load_instance(PLANS / "mixer.json")
    result = optimize(instance, dinners=3, jobs=1, seed=seed, polish=0.05)
    company = Counter(
        (one, other)
        for dinner in result.schedule
        for table in dinner
        for one in table.customers
        for other in table.customers
        if one < other
    )
    assert result.status == "optimal"
    assert len(company) > 0.9 * company.total()


def test_with_several_days_each_guest_comes_on_as_few_as_can_be():
    starts = [f"2027-03-0{day} {hour}:00" for day in (4, 5, 6) for hour in range(10, 14)]
    requests = [[f"S{i}", f"C{k}"] for i in range(9) for k in range(9) if i % 3 == k % 3]
    event = Instance(3, 9, 9, 1, 1, None, *([f"{r}{n}" for n in range(9)] for r in "SC"))
    instance = Instance.from_document(event.to_document() | {"requests": requests})
    timetable = Timetable(starts)
    result = optimize(replace(instance, timetable=timetable), jobs=1, polish=0.2)
    places = places_of(result.schedule).values()
    assert result.missed == []
    assert [len({timetable.days[dinner] for dinner, _ in own}) for own in places] == [1] * 18
