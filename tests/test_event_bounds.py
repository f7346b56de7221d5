"""Bounds under conditions, and on missed meetings: against brute force, and against the referee."""

import random
from collections import Counter

import pytest

from bdp_sat import Instance, best_lower_bound, lower_bounds
from bdp_sat.bounds.counting import COUNTING_REASONS, bound_witness, formula_bound
from bdp_sat.bounds.missed import MISSED_REASONS, missed_bound, missed_witness, overlap
from bdp_sat.bounds.shortfalls import SHORTFALLS
from bdp_sat.bounds.tally import tally
from bdp_sat.problem.collisions import CollisionError
from bdp_sat.problem.rules import compile_rules
from bdp_sat.referee import confirm
from bdp_sat.referee.confirm import confirm_bound, confirm_missed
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
    assert sorted(COUNTING_REASONS) == sorted(confirm.REASONS)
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
            if seed % 8 == 0:
                witness = missed_witness(instance, dinners, why)
                assert confirm_missed(instance, dinners, why, value, witness), (seed, dinners)
                for name in MISSED_REASONS:
                    assert not confirm_missed(instance, dinners, name, missed + 1), (seed, name)
    assert {"held", *SHORTFALLS} <= reasons
    for what in ("dinners", "missed"):
        assert tight[what, True] > 6 * tight[what, False], tight


def larger_event(seed):
    """Too large for brute force, and large enough for every term of every count to matter."""
    rng = random.Random(seed)
    t, s, c = rng.randint(1, 5), rng.randint(3, 9), rng.randint(3, 12)
    left, right = [f"S{i}" for i in range(s)], [f"C{k}" for k in range(c)]
    hosts = rng.sample(rng.choice([left, right]), 3)

    def table(n):
        limits = {"max_suppliers": rng.randint(1, 4), "max_customers": rng.randint(1, 5)}
        return limits | {"hosts": [host for host in hosts[n::t] if rng.random() < 0.4]}

    def held():
        one, other, size = rng.sample(left, s), rng.sample(right, c), rng.randint(1, 3)
        return [
            {"table": n + 1, "suppliers": one[n::t][:size], "customers": other[n::t][:size]}
            for n in range(min(t, 3))
        ]

    keys = {
        "tables": [table(n) for n in range(t)],
        "hosts": rng.choice(["suppliers", "customers"]),
        "suppliers_meet": rng.choice([0, 2, "any"]),
        "customers_meet": rng.choice([1, 1, 2]),
        "requests": [[i, k] for i in left for k in right if rng.random() < 0.6],
        "apart": [rng.sample(rng.choice([left, right, left + right]), 3)],
        "together": [rng.sample(rng.choice([left, right, right]), 2) for _ in range(3)],
        "absent": {name: rng.sample(range(1, 7), 2) for name in rng.sample(left + right, 5)},
        "held": [held() for _ in range(rng.randint(1, 3))],
    }
    chosen = dict(rng.sample(list(keys.items()), rng.randint(1, 4)))
    return event(t, s, c, rng.randint(1, 4), rng.randint(1, 5), **chosen)


def test_the_referee_confirms_each_bound_at_its_value_and_not_above():
    for seed in range(300):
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
        dinners = held + 1 + seed % 4
        for name, count in SHORTFALLS.items():
            missed = count(tally(instance, False), dinners).missed
            assert confirm_missed(instance, dinners, name, missed), (seed, name)
            assert not confirm_missed(instance, dinners, name, max(missed, 1) + 1), (seed, name)
