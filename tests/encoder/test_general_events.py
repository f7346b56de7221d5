"""The keys of format 3 and the later goals, in both exact encodings, against brute force."""

import hashlib
import json
import os
import random
from dataclasses import replace
from io import BytesIO
from itertools import product

import pytest
from goal_oracle import Oracle, as_schedule, mixed_oracle, random_plan
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF
from pysat.solvers import Solver

from bdp_sat import (
    FormulaSpec,
    InputError,
    Instance,
    PreviousPlan,
    Table,
    check_schedule,
    encode,
    score,
    write_dimacs,
)
from bdp_sat.cards import weighted
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.decoder.answers import checked_schedule
from bdp_sat.encoder.header import header_lines, parse_header
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.rules import compile_rules
from support import DATA

SEEDS = range(int(os.environ.get("BDP_SAT_SEEDS", "50")))


def mixed_events(seeds):
    for seed in seeds:
        oracle = mixed_oracle(seed)
        instance = Instance.from_document(oracle.event)
        try:
            compile_rules(instance)
        except CollisionError:
            assert oracle.best() is None, seed
        else:
            yield seed, instance, oracle


def dinners_for(oracle, seed):
    return len(oracle.held) + min(1 + seed % 3, 7 - len(oracle.people))


def schedule_of(spec):
    """It has passed the checker and the spec's limits."""
    with Solver("cadical153", bootstrap_with=encode(spec).clauses) as solver:
        if solver.solve():
            return checked_schedule(spec, set(solver.get_model()), "the solver")
    return None


def limits_near(outcomes, instance, rng):
    """Limits that some plan just meets, and each of them one lower."""
    conditions = instance.conditions
    applies = (conditions.has_lower_numbers, True, instance.previous, conditions.minimize)
    for best in (min(outcomes), min(outcomes, key=lambda one: one[::-1])):
        limits = [
            n if does and rng.random() < 0.8 else None
            for n, does in zip(best, applies, strict=True)
        ]
        limits[1] = best.missed_weight
        yield limits
        for goal in (goal for goal, limit in enumerate(limits) if limit):
            yield [*limits[:goal], limits[goal] - 1, *limits[goal + 1 :]]


def assert_exact(seed, instance, oracle, encoding):
    dinners, rng = dinners_for(oracle, seed), random.Random(seed)
    outcomes = oracle.outcomes(dinners)
    for limits in limits_near(outcomes, instance, rng):
        keys = dict(
            zip(("max_unmet", "max_missed", "max_changed", "max_breaks"), limits, strict=True)
        )
        spec = FormulaSpec(instance, dinners, encoding, symmetry=rng.random() < 0.8, **keys)
        expected = any(
            all(most is None or value <= most for value, most in zip(one, limits, strict=True))
            for one in outcomes
        )
        assert (schedule_of(spec) is not None) == expected, (seed, keys)


@pytest.mark.parametrize("encoding", ["matrix", "tables"])
def test_a_formula_has_a_model_exactly_when_a_plan_keeps_its_limits(encoding):
    for event in mixed_events(SEEDS):
        assert_exact(*event, encoding)


def test_a_limit_on_changed_guests_is_exact():
    for seed, instance, oracle in mixed_events(SEEDS[::3]):
        before = random_plan(oracle.event, seed, dinners_for(oracle, seed) + seed % 2)
        previous = PreviousPlan(as_schedule(oracle.event, before))
        assert_exact(
            seed, replace(instance, previous=previous), Oracle(oracle.event, before), "tables"
        )


def test_the_checker_and_the_score_agree_with_brute_force():
    valid = 0
    for (seed, instance, oracle), draw in product(mixed_events(SEEDS), range(12)):
        dinners = len(oracle.held) + 1 + draw % 3
        before, plan = (random_plan(oracle.event, f"{seed} {draw} {n}", dinners) for n in (0, 1))
        schedule = [[Table(*table) for table in one] for one in as_schedule(oracle.event, plan)]
        expected = Oracle(oracle.event, before).judge(plan, dinners)
        assert (not check_schedule(instance, schedule, allow_missed=True)) == (expected is not None)
        if expected:
            valid += 1
            instance = replace(instance, previous=PreviousPlan(as_schedule(oracle.event, before)))
            assert score(instance, schedule, dinners)[1:5] == expected, (seed, draw)
    assert valid > len(SEEDS) / 2


def test_the_cheapest_model_of_the_wcnf_is_the_best_plan():
    for seed, instance, oracle in mixed_events(SEEDS[::2]):
        dinners, best = oracle.best(dinners_for(oracle, seed))
        spec = FormulaSpec(instance, dinners, ("matrix", "tables")[seed % 4 // 2], maxsat=True)
        write_dimacs(spec, stream := BytesIO())
        with RC2(WCNF(from_string=stream.getvalue().decode())) as solver:
            schedule = checked_schedule(spec, set(solver.compute()), "the solver")
            paid = zip(spec.prices, (best.unmet, best.missed_weight, best.breaks), strict=True)
            assert solver.cost == sum(price * value for price, value in paid), seed
        assert score(instance, schedule, dinners)[1:5] == best, seed


def test_a_header_gives_the_spec_back():
    for seed, instance, oracle in mixed_events(SEEDS):
        breaks = seed % 3 if instance.conditions.minimize else None
        spec = FormulaSpec(
            instance, dinners_for(oracle, seed), max_missed=seed % 2, max_breaks=breaks
        )
        lines = list(header_lines(spec))
        assert parse_header(lines) == spec
        assert ("bdp format 3" in lines) == bool(instance.format_3_keys)


@pytest.mark.parametrize("largest_counter", [0, 1000])
def test_a_weighted_sum_allows_exactly_what_fits(largest_counter, monkeypatch):
    monkeypatch.setattr(weighted, "_LARGEST_COUNTER", largest_counter)
    for rng in map(random.Random, range(60)):
        weights = [rng.choice([0, 1, 2, 4, 6, 13]) for _ in range(rng.randint(1, 5))]
        bound = rng.randint(-1, sum(weights))
        with Solver("cadical153") as solver:
            formula = FormulaBuilder(solver.append_formula)
            literals = formula.new_variables(len(weights))
            weighted.weighted_at_most(formula, list(zip(literals, weights, strict=True)), bound)
            for signs in product((1, -1), repeat=len(weights)):
                total = sum(weight for weight, sign in zip(weights, signs, strict=True) if sign > 0)
                chosen = [sign * one for sign, one in zip(signs, literals, strict=True)]
                assert solver.solve(chosen) == (total <= bound)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"encoding": "company"}, r"cannot express conditions \(people, seats\)"),
        ({"grouped": True}, "cannot honour .*people"),
        ({"max_breaks": 0}, "max_breaks needs minimize: breaks"),
        ({"max_unmet": 0}, "max_unmet needs a lower number"),
        ({"max_changed": 0}, "max_changed needs a previous plan"),
    ],
)
def test_what_a_formula_cannot_say_is_refused_by_name(options, message):
    with pytest.raises(InputError, match=message):
        FormulaSpec(Instance.of_people(2, 4, 2), 3, **options)


def test_the_clauses_of_version_1_are_pinned():
    """Never change this pin: certificates rest on these clauses."""
    digest = hashlib.sha256()
    stored = json.loads((DATA / "format-3" / "events.json").read_text(encoding="utf-8"))
    for event, encoding, maxsat in product(stored, ("matrix", "tables"), (False, True)):
        instance = Instance.from_document(event)
        spec = FormulaSpec(instance, 4, encoding, maxsat=maxsat)
        if not maxsat:
            conditions = instance.conditions
            spec = replace(
                spec,
                max_missed=8 if conditions.weights else 0,
                max_unmet=2 if conditions.has_lower_numbers else None,
                max_breaks=1 if conditions.minimize else None,
            )
        write_dimacs(spec, stream := BytesIO(), comments=False)
        digest.update(stream.getvalue())
    assert digest.hexdigest() == "5e856b7e8d4d75a165336cc2e122b29300c237e4803130b6be1f00d207718923"
