"""Bounds under conditions, and on missed meetings: against brute force, and against the referee."""

import random
from collections import Counter
from itertools import product

import pytest

from bdp_sat import Instance, best_lower_bound, construct, lower_bounds
from bdp_sat.bounds.counting import COUNTING_REASONS, bound_witness
from bdp_sat.bounds.events.missed import MISSED_REASONS, missed_bound, missed_witness, overlap
from bdp_sat.bounds.events.shortfalls import SHORTFALLS
from bdp_sat.bounds.events.tally import tally
from bdp_sat.evidence.referee import confirm
from bdp_sat.evidence.referee.confirm import confirm_bound, confirm_missed
from bdp_sat.problem.checker.check import missed_meetings
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.result import Result
from bdp_sat.views.wording.causes import cause, missed_cause
from event_oracle import fewest_missed, solved_event


def event(t, s, c, sigma, gamma, **conditions):
    return Instance.from_document(
        {
            "tables": t,
            "suppliers": [f"S{i}" for i in range(s)],
            "customers": [f"C{k}" for k in range(c)],
            "max_suppliers_per_table": sigma,
            "max_customers_per_table": gamma,
            **conditions,
        }
    )


def test_finder_and_referee_know_the_same_reasons():
    assert sorted([*COUNTING_REASONS, "overlap"]) == sorted(confirm.REASONS)
    assert sorted(MISSED_REASONS) == sorted(confirm.MISSED_REASONS)


def test_no_bound_passes_brute_force_and_the_referee_confirms_no_more():
    tight, reasons = Counter(), set()
    for seed in range(2800):
        document, fewest = solved_event(seed)
        if fewest is None:
            continue
        instance, optimum = Instance.from_document(document), max(fewest)
        value, reason = best_lower_bound(instance)
        assert value <= optimum, seed
        assert confirm_bound(instance, reason, value, bound_witness(instance, reason, value)), seed
        tight["dinners", value == optimum] += 1
        for dinners, missed in fewest.items():
            value, why = missed_bound(instance, dinners)
            assert value <= missed, (seed, dinners)
            tight["missed", value == missed] += 1
            reasons |= {reason, why}
            if seed % 20 == 0:
                witness = missed_witness(instance, dinners, why)
                assert confirm_missed(instance, dinners, why, value, witness), (seed, dinners)
                for name in MISSED_REASONS:
                    assert not confirm_missed(instance, dinners, name, missed + 1), (seed, name)
    assert {"held", "diary", "room", "visits", "hosts", "pairs"} <= reasons
    for what in ("dinners", "missed"):
        assert tight[what, True] > 6 * tight[what, False], tight


def larger_event(seed):
    """Too large for brute force, and large enough for every term of every count to matter."""
    rng = random.Random(seed)
    t, s, c = rng.randint(1, 5), rng.randint(3, 9), rng.randint(3, 12)
    left, right = [f"S{i}" for i in range(s)], [f"C{k}" for k in range(c)]
    hosts = rng.sample(rng.choice([left, right]), 3)

    def spec(n):
        limits = {"max_suppliers": rng.randint(1, 4), "max_customers": rng.randint(1, 5)}
        return limits | {"hosts": [host for host in hosts[n::t] if rng.random() < 0.4]}

    def held():
        one, other, size = rng.sample(left, s), rng.sample(right, c), rng.randint(1, 3)
        return [
            {"table": n + 1, "suppliers": one[n::t][:size], "customers": other[n::t][:size]}
            for n in range(min(t, 3))
        ]

    keys = {
        "tables": [spec(n) for n in range(t)],
        "hosts": rng.choice(["suppliers", "customers"]),
        "suppliers_meet": rng.choice([0, 2, "any"]),
        "customers_meet": rng.choice([1, 1, 2]),
        "requests": [[i, k] for i in left for k in right if rng.random() < 0.6],
        "apart": [rng.sample(rng.choice([left, right, left + right]), 3)],
        "together": [rng.sample(rng.choice([left, right, right]), 2) for _ in range(3)],
        "absent": {name: rng.sample(range(1, 5), 3) for name in rng.sample(left + right, s + 2)},
        "held": [held() for _ in range(rng.randint(1, 3))],
    }
    chosen = dict(rng.sample(list(keys.items()), rng.randint(1, 4)))
    return event(t, s, c, rng.randint(1, 4), rng.randint(1, 5), **chosen)


def test_the_referee_confirms_each_bound_at_its_value_and_not_above():
    for seed in range(200):
        instance = larger_event(seed)
        try:
            held = compile_rules(instance).held
        except CollisionError:
            for name in SHORTFALLS:  # any verdict is true here, but there must be one
                assert confirm_bound(instance, name, 5, None) in (True, False)
            continue
        bounds = lower_bounds(instance)
        assert best_lower_bound(instance).value == max(value or 0 for value in bounds.values())
        for name, value in bounds.items():
            if name in SHORTFALLS and value == held:
                continue
            if value:
                witness = bound_witness(instance, name, value)
                assert confirm_bound(instance, name, value, witness), (seed, name)
            assert not confirm_bound(instance, name, (value or 0) + 1, None), (seed, name)
        dinners, plan = held + 1 + seed % 4, construct(instance).schedule
        assert best_lower_bound(instance).value <= len(plan), seed
        assert missed_bound(instance, dinners).value <= len(
            missed_meetings(instance, plan[:dinners])
        )
        for name, count in SHORTFALLS.items():
            missed = count(tally(instance, False), dinners).missed
            assert confirm_missed(instance, dinners, name, missed), (seed, name)
            assert not confirm_missed(instance, dinners, name, max(missed, 1) + 1), (seed, name)


def names(letter, *numbers):
    return [f"{letter}{n}" for n in numbers]


def table(suppliers, customers, number=1):
    return {
        "table": number,
        "suppliers": names("S", *suppliers),
        "customers": names("C", *customers),
    }


SMALL = {"max_suppliers": 1, "max_customers": 1}
GARDEN = {"name": "Garden", "max_customers": 1, "hosts": ["S0", "S1"]}
COUPLES = [names("C", n, n + 1) for n in range(0, 12, 2)]
WORDS = {"supplier": "mentor", "customer": "child/children", "dinner": "evening"}

CAUSES = [
    (
        event(4, 2, 12, 2, 3, absent={"S0": [1, 3, 9]}),
        (6, "diary"),
        "S0 is away twice, and must meet 12 customers, 3 at a time",
    ),
    (
        event(4, 2, 12, 2, 3, absent={"S0": [1], "S1": [2]}, together=[["S0", "S1"]], words=WORDS),
        (6, "diary"),
        "S0 and S1, who come together, are away twice, and must meet 12 children, 3 at a time",
    ),
    (
        event(4, 2, 12, 2, 3, together=COUPLES),
        (6, "diary"),
        "each supplier must meet 12 customers, 2 at a time",
    ),
    (
        event(4, 9, 2, 3, 2, apart=[names("S", 0, 1, 2, 3, 4)]),
        (5, "diary"),
        "each customer must meet 9 suppliers, which takes 5 dinners",
    ),
    (
        event(4, 3, 4, 3, 2, held=[[table([0], [0])], []]),
        (4, "diary"),
        "after the 2 dinners held, S1 must still meet 4 customers, 2 at a time",
    ),
    (
        event([{}, SMALL], 8, 8, 2, 2, suppliers_meet="any"),
        (13, "room"),
        "64 meetings must take place, and the room has seats for 60 in 12 dinners",
    ),
    (
        event(1, 4, 5, 2, 2, suppliers_meet="any"),
        (6, "visits"),
        "the suppliers must take 12 seats in all, and can have only 10 in 5 dinners",
    ),
    (
        event(2, 6, 11, 3, 5, suppliers_meet="any", apart=[names("S", 0, 1, 2, 3)]),
        (6, "rivals"),
        "S0, S1, S2 and S3, who are kept apart, must take 12 seats in all, "
        "and can have only 10 in 5 dinners",
    ),
    (
        event(1, 2, 8, 1, 2, absent={f"C{k}": list(range(1, 8)) for k in range(6)}),
        (13, "absentees"),
        "C0, C1, C2 and 3 more, who are away at the same time, must take 12 seats in all, "
        "and can have only 10 in 12 dinners",
    ),
    (
        event([GARDEN, {}, {}], 3, 6, 1, 3),
        (12, "hosts"),
        "S0 and S1 can only sit at Garden, which cannot seat their 12 meetings in 11 dinners",
    ),
    (
        event(1, 4, 10, 2, 1, suppliers_meet=2),
        (28, "pairs"),
        "too few suppliers may share a table to fill the seats that they need in 27 dinners",
    ),
    (
        event(1, 4, 11, 2, 1, suppliers_meet=2, held=[[table([0, 1], [0])], [table([2, 3], [0])]]),
        (32, "pairs"),
        "after the 2 dinners held, too few suppliers may still share a table "
        "to fill the seats that they need in 29 more dinners",
    ),
    (
        event(1, 3, 25, 1, 25, customers_meet=1),
        (15, "swapped_lb4"),
        "whoever misses a full table must meet its customers one by one, "
        "and 1 table would not have the seats",
    ),
    (
        event(1, 11, 11, 2, 2, customers_meet=1, suppliers_meet="any"),
        (36, "swapped_shapes"),
        "no mix of table sizes adds up to all the meetings",
    ),
    (event(1, 1, 1, 1, 1, held=[[table([0], [0])], []]), (2, "held"), "2 dinners have been held"),
]


@pytest.mark.parametrize(("instance", "bound", "clause"), CAUSES, ids=[c[1][1] for c in CAUSES])
def test_each_count_has_a_case_of_its_own_and_names_its_cause(instance, bound, clause):
    value, reason = bound
    assert best_lower_bound(instance) == bound
    assert confirm_bound(instance, reason, value, bound_witness(instance, reason, value))
    higher = bound_witness(instance, reason, value + 1)
    assert not confirm_bound(instance, reason, value + 1, higher)
    assert cause(Result(instance, None, value, reason)) == clause


@pytest.mark.parametrize(
    "conditions",
    [
        {"requests": [[f"S{i}", f"C{k}"] for i in range(3) for k in range(6)][1:]},
        {"suppliers_meet": 2},
        {
            "suppliers_meet": 2,
            "held": [[table([0, 1], [0])], [table([0, 2], [])], [table([1, 2], [])]],
        },
        {"apart": [["S0", "C0"]]},
        {"together": [["S0", "S1"]]},
        {"hosts": "suppliers"},
        {"held": [[table([0, 1, 2], [0])]]},
        {"held": [[table([0], [0, 1, 2])]]},
        {"held": [[table([0], [0]), table([0], [1], 2)]]},
        {"held": [[table([0], [0]), table([1], [0], 2)]]},
        {"held": [[table([0], [0]), table([1], [1], 2), table([2], [2], 3)]]},
        {"held": [[table([0, 1], [0])], [table([0, 1], [1])]]},
        {"held": [[table([0], [0])], [table([0], [0])]]},
    ],
)
def test_conditions_that_add_schedules_void_the_plain_bounds(conditions):
    instance = event(2, 3, 6, 2, 2, **conditions)
    assert lower_bounds(instance)["lb2"] is None
    assert not confirm_bound(instance, "lb2", 3, None)
    assert not confirm_missed(instance, len(instance.conditions.held), "overlap", 1)


def test_conditions_that_only_take_schedules_away_keep_them():
    tables = [{"hosts": ["S0", "C0", "C1"]}, SMALL]
    held = [[table([0, 1], [2, 3])], [table([2], [2, 3])]]
    apart, together = [["S1", "S2"]], [["C4", "C5"]]
    instance = event(tables, 3, 6, 2, 2, held=held, apart=apart, together=together)
    assert lower_bounds(instance)["lb2"] == 3
    assert confirm_bound(instance, "lb2", 3, None)


@pytest.mark.parametrize(
    ("numbers", "dinners", "bound", "clause"),
    [
        ((6, 6, 29, 1, 5), 3, (87, "diary"), "each supplier must meet 29 customers"),
        ((20, 120, 20, 6, 1), 10, (1200, "diary"), "each customer must meet 120 suppliers"),
        ((2, 8, 8, 2, 2), 5, (24, "room"), "the room has seats for 40 in 5 dinners"),
        ((1, 8, 11, 2, 1), 50, (10, "pairs"), "too few suppliers may share a table"),
        ((5, 45, 5, 9, 1), 5, (69, "overlap"), "at most 20 of them in common"),
        ((1, 11, 11, 2, 2), 31, (4, "visits"), "can have only"),
        ((3, 9, 10, 3, 1), 18, (0, "diary"), "to miss none"),
        ((2, 6, 5, 4, 2), 4, (1, "shadows"), "cannot share their dinners"),
    ],
)
def test_missed_meetings_of_plain_instances(numbers, dinners, bound, clause):
    instance, (value, reason) = Instance(*numbers), bound
    assert missed_bound(instance, dinners) == bound
    witness = missed_witness(instance, dinners, reason)
    assert confirm_missed(instance, dinners, reason, value, witness)
    assert not confirm_missed(instance, dinners, reason, value + 1, witness)
    claim = {"missed_lower_bound": value, "missed_lower_bound_reason": reason}
    assert clause in missed_cause(Result(instance, None, 1, "lb1", asked_dinners=dinners, **claim))


def test_overlap_holds_for_brute_force_and_for_the_referee():
    for s, c, gamma in ((4, 2, 1), (3, 3, 1), (3, 3, 2)):
        document = event(2, s, c, 4, gamma).to_document()
        for dinners, missed in fewest_missed(document).items():
            assert overlap(Instance(2, s, c, 4, gamma), dinners) <= missed
    for s, c, gamma, dinners in product((3, 7, 20), (2, 5, 8), (1, 2, 3), range(5)):
        instance = Instance(9, s, c, s, gamma)
        value = overlap(instance, dinners)
        assert confirm_missed(instance, dinners, "overlap", value)
        assert not confirm_missed(instance, dinners, "overlap", value + 1)


def test_absurd_claims_about_an_event_get_an_answer():
    instance = event(10**30, 3, 4, 10**30, 2, absent={"S0": [1, 10**30]}, suppliers_meet=10**30)
    assert best_lower_bound(instance) == (3, "diary")
    for reason in (*MISSED_REASONS, None, ["diary"]):
        assert not confirm_bound(instance, reason, 10**40, None)
        assert not confirm_missed(instance, 10**40, reason, 1)
        assert not confirm_missed(instance, 1, reason, 10**40)
        assert not confirm_missed(instance, -1, reason, 1)
