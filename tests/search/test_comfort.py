"""The comfort pass: what it achieves, and that it costs nothing that matters more."""

import copy
import random
import runpy
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from itertools import chain, combinations

import pytest

from bdp_sat.designs.construct import construct
from bdp_sat.errors import InputError
from bdp_sat.problem.checker.check import check_schedule, missed_meetings
from bdp_sat.problem.checker.conditions import count_repeats
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.keys import Conditions, TableSpec
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.guests import BOTH_ROLES, Guest
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import EMPTY_TABLE, Table, after_held
from bdp_sat.search.comfort.anneal import Annealer, Discomfort
from bdp_sat.search.comfort.polish import default_seconds, polish
from bdp_sat.search.comfort.seating import evenings_off, table_changes, to_schedule, to_seats
from event_oracle import random_event
from support import ROOT

BENCHMARK = runpy.run_path(str(ROOT / "benchmarks" / "comfort.py"))
measure = BENCHMARK["measure"]


@pytest.fixture(params=["kernel", "no kernel"])
def has_kernel(request, monkeypatch):
    if request.param == "no kernel":
        monkeypatch.setattr("bdp_sat.search.kernel.library.kernel_path", lambda: None)
    return request.param == "kernel"


def polished(instance, before, seconds=None, seed=0):
    """The polished plan, after checking all that the pass promises of any plan."""
    given = copy.deepcopy(before)
    after = polish(instance, given, seconds, seed)
    assert given == before
    assert check_schedule(instance, after, allow_missed=True) == []
    assert len(after) <= len(before)
    assert not any(dinner and dinner[-1] == EMPTY_TABLE for dinner in after)
    assert missed_meetings(instance, after) == missed_meetings(instance, before)
    assert count_repeats(instance, after) <= count_repeats(instance, before)
    assert measure(after)["alone"] <= measure(before)["alone"]
    return after


def group_sizes(schedule):
    groups = {table.customers for table in chain(*schedule)} - {()}
    return sorted(map(len, groups), reverse=True)


def test_random_named_events_meet_the_targets(has_kernel):
    before, after = Counter(), Counter()
    for seed in range(40 if has_kernel else 12):
        event = BENCHMARK["random_event"](seed)
        plan = construct(event).schedule
        better = polished(event, plan, 0.06)
        assert BENCHMARK["shortfalls"](event, plan, better) == [], event
        before, after = before + measure(plan), after + measure(better)
    assert after["changes"] < before["changes"] / 2
    assert after["evenings off"] < before["evenings off"] * (0.8 if has_kernel else 1)


@pytest.mark.parametrize("seconds", [None, 0.01])
def test_a_lone_customer_gets_company(seconds):
    instance = Instance(5, 15, 25, 3, 4)
    plan = construct(instance).schedule
    assert group_sizes(plan) == [4, 4, 4, 4, 4, 4, 1]
    after = polished(instance, plan, seconds)
    assert {len(table.customers) for table in chain(*after)} - {0} == {3, 4}
    assert seconds or group_sizes(after) == [4, 4, 4, 4, 3, 3, 3]


@pytest.mark.parametrize("numbers", [(10, 20, 60, 2, 6), (10**9, 3, 17, 1, 2), (4, 4, 20, 1, 2)])
@pytest.mark.parametrize("seconds", [None, 0.01])
def test_one_side_keeps_its_tables_where_there_are_enough(numbers, seconds):
    instance = Instance(*numbers)
    figures = measure(polished(instance, construct(instance).schedule, seconds))
    assert figures["customer changes" if instance.groups <= instance.tables else "changes"] == 0


def test_counts_load_no_search():
    code = """if True:
        import sys
        from bdp_sat.search.comfort.polish import polish
        from bdp_sat.designs.construct import Instance, construct
        instance = Instance(10, 20, 57, 2, 6)
        plan, loaded = construct(instance).schedule, set(sys.modules)
        print(polish(instance, plan) != plan, set(sys.modules) - loaded)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "True set()\n"


def test_customers_mix_when_the_suppliers_are_hosts():
    instance = Instance(5, 5, 20, 1, 4, conditions=Conditions(hosts="supplier"))
    groups = [tuple(range(first, first + 4)) for first in range(0, 20, 4)]
    plan = [[Table((i,), groups[(i + when) % 5]) for i in range(5)] for when in range(5)]
    figures = measure(polished(instance, plan, 0.2))
    assert figures["acquainted"] >= 3 * measure(plan)["acquainted"]
    assert figures["evenings off"] == figures["changes"] == 0


@pytest.mark.parametrize("conditions", [Conditions(), Conditions(suppliers_meet=None)])
def test_a_plan_without_fixed_groups_gets_them(conditions):
    instance = Instance(2, 2, 4, 1, 3, conditions=conditions)
    plan = [
        [Table((0,), (0,)), Table((1,), (1, 2))],
        [Table((0,), (1,)), Table((1,), (0, 3))],
        [Table((0,), (2, 3))],
    ]
    after = polished(instance, plan, 0.01)
    assert (group_sizes(after), measure(after)["customer changes"]) == ([2, 2], 0)


@pytest.mark.parametrize("seconds", [0, 0.01])
def test_nobody_joins_a_group_that_misses_a_meeting(seconds):
    plan = [[Table((0,), (0, 1, 2)), Table((1,), (3,))], [Table((1,), (0, 1, 2))]]
    after = polished(Instance(2, 2, 4, 1, 3), plan, seconds)
    assert missed_meetings(Instance(2, 2, 4, 1, 3), after) == [(0, 3)]


def test_groups_are_evened_around_parties_and_rivals():
    customers = [Guest("customer", k) for k in range(5)]
    conditions = Conditions(together=[customers[2:4]], apart=[[customers[1], customers[4]]])
    plan = [
        [Table((0,), (0, 1, 2, 3)), Table((1,), (4,))],
        [Table((0,), (4,)), Table((1,), (0, 1, 2, 3))],
    ]
    after = polished(Instance(2, 2, 5, 1, 4, conditions=conditions), plan)
    assert (group_sizes(after), measure(after)["customer changes"]) == ([3, 2], 0)


def test_groups_stay_where_they_sat_in_the_held_dinners():
    held = [[EMPTY_TABLE, Table((0,), (2, 3)), Table((1,), (0, 1))]]
    instance = Instance(3, 2, 4, 1, 2, conditions=Conditions(held=held))
    after = polished(instance, [*held, [Table((0,), (0, 1)), Table((1,), (2, 3))]])
    assert after[1] == [EMPTY_TABLE, Table((1,), (2, 3)), Table((0,), (0, 1))]


def test_a_seed_repeats():
    event = BENCHMARK["random_event"](5)
    plan = construct(event).schedule
    assert polish(event, plan, 0.02, 1) == polish(event, plan, 0.02, 1) != polish(event, plan, 0.02)


@pytest.mark.parametrize(("guests", "seconds"), [(40, 1), (150, 5), (500, 2)])
def test_the_default_work_suits_the_event(guests, seconds):
    counted = Instance(2, 1, guests - 1, 1, 1)
    assert default_seconds(counted) == 0
    assert default_seconds(replace(counted, supplier_names=("Ada",))) == pytest.approx(
        seconds, 0.05
    )


@pytest.mark.parametrize("seconds", [-1, float("nan"), float("inf")])
def test_an_impossible_budget_is_refused(seconds):
    with pytest.raises(InputError, match="number of seconds"):
        polish(Instance(1, 1, 1, 1, 1), [[Table((0,), (0,))]], seconds)


def random_plan(instance, rng):
    """Random tables, kept if the checker allows them. Meetings are often missed."""
    later = [[EMPTY_TABLE] * instance.tables for _ in range(rng.randint(1, 6))]
    for _ in range(40):
        dinner, number = rng.choice(later), rng.randrange(instance.tables)
        if dinner[number] == EMPTY_TABLE:
            counts = instance.suppliers, instance.customers
            dinner[number] = Table(
                *(rng.sample(range(n), min(n, rng.choice([1, 1, 2, 3]))) for n in counts)
            )
            if check_schedule(instance, after_held(instance, later), allow_missed=True):
                dinner[number] = EMPTY_TABLE
    return after_held(instance, later)


def table_sizes(schedule):
    return [sorted(len(table[side]) for table in chain(*schedule) if table[0]) for side in (0, 1)]


@pytest.mark.parametrize("seeds", [range(300)])
def test_tiny_events_get_no_worse(has_kernel, seeds):
    changed = 0
    for seed in seeds:
        instance = Instance.from_document(random_event(seed))
        try:
            rules = compile_rules(instance)
        except CollisionError:
            continue
        before = random_plan(instance, random.Random(seed))
        after = polished(instance, before, 0.001, seed)
        changed += after != before
        if table_sizes(after) == table_sizes(before):
            old, new = (to_seats(rules, plan) for plan in (before, after))
            assert any(
                (table_changes(rules, new, side)[0], evenings_off(new))
                <= (table_changes(rules, old, side)[0], evenings_off(old))
                for side in (0, 1)
            ), seed
    assert changed > len(seeds) / 5


def conditions_that_fit(instance, plan, rng):
    """Random conditions that the plan just obeys, so that a careless move breaks one."""
    seats = dict(zip(instance.guests, to_seats(compile_rules(instance), plan), strict=True))
    pairs = list(combinations(seats, 2))
    shared = {
        (a, b): sum(x == y >= 0 for x, y in zip(seats[a], seats[b], strict=True)) for a, b in pairs
    }

    def some(choices, most):
        return rng.sample(choices, min(rng.randint(1, most), len(choices)))

    def table(number):
        used = [dinner[number] for dinner in plan if number < len(dinner)]
        limits = (max([1, *(len(one[side]) for one in used)]) for side in (0, 1))
        steady = [guest for guest, row in seats.items() if set(row) - {-1} == {number}]
        return TableSpec(None, *limits, some(steady, 1))

    def most_shared(role):
        return max([1, *(n for (a, b), n in shared.items() if a.role == b.role == role)])

    makers = {
        "tables": lambda: [table(number) for number in range(instance.tables)],
        "suppliers_meet": lambda: rng.choice([2, None]),
        "customers_meet": lambda: most_shared(BOTH_ROLES[1]),
        "apart": lambda: some([(a, b) for a, b in pairs if not shared[a, b]], 8),
        "together": lambda: some(
            [(a, b) for a, b in pairs if a.role == b.role and seats[a] == seats[b]], 3
        ),
        "absent": lambda: {
            guest: some([when for when, at in enumerate(seats[guest], 1) if at < 0], 3)
            for guest in some(list(seats), 8)
        },
        "held": lambda: plan[: rng.randint(1, 2)],
    }
    return Conditions(**{key: makers[key]() for key in some(list(makers), 7)})


@pytest.mark.parametrize("seeds", [range(120)])
def test_conditions_survive_in_larger_events(has_kernel, seeds):
    changed = 0
    for seed in seeds:
        rng = random.Random(seed)
        plain = Instance(
            *(rng.randint(*ends) for ends in [(2, 5), (3, 9), (4, 14), (1, 3), (1, 4)])
        )
        plan = construct(plain).schedule
        plan = rng.sample(plan, max(1, len(plan) - rng.choice([0, 0, 1, 2])))
        plan = polish(plain, plan, rng.choice([0, 0, 0.002]))
        rng.shuffle(plan)
        instance = replace(plain, conditions=conditions_that_fit(plain, plan, rng))
        try:
            compile_rules(instance)
        except CollisionError:  # such as hosts of two tables, who miss each other in this plan
            continue
        changed += polished(instance, plan, rng.choice([0, 0.005, 0.005]), seed) != plan
    assert changed > len(seeds) / 3


def test_the_kernel_keeps_its_score_right():
    instance = Instance(3, 8, 14, 2, 3)
    rules = compile_rules(instance)
    seats = to_seats(rules, construct(instance).schedule)
    annealer = Annealer(rules, rules.most, seats, rules.parties, 1, random.Random(0))
    start = annealer.best
    annealer.cool(0.05, Discomfort(changes=1, same_company=1, evenings_off=1), 10, 0.3)
    figures, score = measure(to_schedule(rules, annealer.seats, [])), annealer.best
    assert score != start
    assert score.alone == figures["alone"]
    assert (score.changes, score.evenings_off) == (
        figures["customer changes"],
        figures["evenings off"],
    )
    assert (
        Annealer(rules, rules.most, annealer.seats, rules.parties, 1, random.Random()).best == score
    )
