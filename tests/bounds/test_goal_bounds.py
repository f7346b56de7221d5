"""Bounds under the keys of format 3: against brute force, the referee, and known answers."""

import os
import random
from collections import Counter
from itertools import combinations, product

import pytest
from goal_oracle import mixed_oracle

from bdp_sat import Instance, all_bounds, best_lower_bound, lower_bounds
from bdp_sat.bounds.counting import bound_witness
from bdp_sat.bounds.events.dinners import require_enough
from bdp_sat.bounds.events.goals import (
    BREAKS_REASONS,
    UNMET_REASONS,
    breaks_bound,
    unmet_bound,
    weight_bound,
)
from bdp_sat.bounds.events.missed import flow_bound, missed_bound, missed_witness
from bdp_sat.bounds.events.shortfalls import SHORTFALLS
from bdp_sat.bounds.events.tally import tally
from bdp_sat.evidence.referee import confirm
from bdp_sat.evidence.referee.confirm import (
    confirm_bound,
    confirm_breaks,
    confirm_missed,
    confirm_unmet,
)
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.system.deadline import Deadline
from bdp_sat.views.text.bounds import bounds_text
from bdp_sat.views.wording.causes import bound_cause, fixed_dinners_cause

SEEDS = range(int(os.environ.get("BDP_SAT_SEEDS", "50")))


def compiles(document):
    instance = Instance.from_document(document)
    try:
        compile_rules(instance)
    except CollisionError:
        return None
    return instance


def test_finder_and_referee_know_the_same_reasons():
    assert (UNMET_REASONS, BREAKS_REASONS) == (confirm.UNMET_REASONS, confirm.BREAKS_REASONS)


def test_no_bound_passes_brute_force():
    tight = Counter()
    for seed in SEEDS:
        oracle = mixed_oracle(seed)
        if (instance := compiles(oracle.event)) is None:
            continue
        dinners = len(oracle.held) + min(1 + seed % 3, 7 - len(oracle.people))
        outcomes = oracle.outcomes(dinners)
        unmet, weight, _, breaks = map(min, zip(*outcomes, strict=True))
        complete = [one.breaks for one in outcomes if not one.missed_weight]
        found = {
            "unmet": (unmet_bound(instance, dinners).value, unmet),
            "count": (missed_bound(instance, dinners).value, weight),
            "flow": (flow_bound(instance, dinners).value, weight),
            "held breaks": (breaks_bound(instance, dinners, False).value, breaks),
        }
        if complete:
            require_enough(instance)
            assert best_lower_bound(instance).value <= dinners, seed
            found["breaks"] = breaks_bound(instance, dinners, True).value, min(complete)
        for goal, (bound, least) in found.items():
            assert bound <= least, (seed, goal)
            tight[goal, bound == least] += least > 0
        assert_the_referee_agrees(instance, dinners, seed)
    for goal in ("unmet", "count", "flow"):
        assert tight[goal, True] > tight[goal, False], tight


def assert_the_referee_agrees(instance, dinners, seed):
    """It confirms each count at its value, and not above."""
    lost = len(compile_rules(instance).impossible)
    for name, count in SHORTFALLS.items():
        missed = lost + count(tally(instance, False), dinners).missed
        assert confirm_missed(instance, dinners, name, missed), (seed, name)
        if name != "dates":  # it cuts the windows off at the last dinner, and so may find more
            assert not confirm_missed(instance, dinners, name, max(missed, 1) + 1), (seed, name)
    value, reason = best_lower_bound(instance)
    assert confirm_bound(instance, reason, value, bound_witness(instance, reason, value)), seed
    assert not value or not bound_cause(instance, reason, value).startswith("of the bound"), seed
    value, reason = missed_bound(instance, dinners)
    witness = missed_witness(instance, dinners, reason)
    assert confirm_missed(instance, dinners, reason, value, witness), seed
    assert not value or not fixed_dinners_cause(instance, dinners, reason).startswith("of the")
    flow, unmet = flow_bound(instance, dinners), unmet_bound(instance, dinners)
    breaks = breaks_bound(instance, dinners, True)
    for more in (0, 1):
        verdicts = (
            (
                flow,
                confirm_missed(instance, dinners, "flow", flow.value + more, flow.witness, True),
            ),
            (unmet, confirm_unmet(instance, dinners, unmet.reason, unmet.value + more)),
            (breaks, confirm_breaks(instance, dinners, "gaps", breaks.value + more, True)),
        )
        for bound, verdict in verdicts:
            assert not bound.value or verdict == (not more), (seed, bound)


def larger_event(seed):
    """Too large for brute force, and large enough for every term of every count to matter."""
    rng = random.Random(seed)
    names, split = [f"P{n}" for n in range(rng.randint(7, 14))], rng.choice([0, 3, 5])
    roles = [names[:split], names[split:]] if split else [names]
    pairs = list(product(*roles) if split else combinations(names, 2))
    unhosted = rng.sample(names, 4)

    def dinners():
        return sorted(rng.sample(range(1, 7), rng.randint(1, 4)))

    def request(pair):
        dated = {"dinners": dinners()} if rng.random() < 0.3 else {}
        return {"between": list(pair), "weight": rng.choice([1, 2, 7]), **dated}

    def table():
        hosts = {"hosts": [unhosted.pop()]} if rng.random() < 0.3 else {}
        return {"seats": f"{rng.randint(0, 3)}..{rng.randint(3, 6)}", **hosts}

    def held():
        keys = ("suppliers", "customers") if split else ("people",)
        return [{"table": 1, **{k: rng.sample(r, 2) for k, r in zip(keys, roles, strict=True)}}]

    keys = {
        "tables": [table() for _ in range(rng.randint(1, 4))],
        "suppliers_meet" if split else "people_meet": rng.choice([1, 2]),
        "requests": [request(pair) for pair in pairs if rng.random() < 0.6],
        "apart": [rng.sample(roles[-1], 2)],
        "acquainted": [rng.sample(names, 4)],
        "together": [rng.sample(rng.choice(roles), 2) for _ in range(2)],
        "absent": {name: dinners() for name in rng.sample(names, 7)},
        "attend": {name: rng.choice(["all", "all", 2, "3..4"]) for name in rng.sample(names, 7)},
        "held": [held() for _ in range(rng.randint(1, 3))],
    }
    people = {"suppliers": roles[0], "customers": roles[1]} if split else {"people": names}
    room = {"tables": rng.randint(1, 4), "seats": rng.randint(2, 6), "minimize": "breaks"}
    return room | people | dict(rng.sample(list(keys.items()), rng.randint(1, 5)))


def test_the_referee_agrees_on_larger_events():
    compiled = [(seed, one) for seed in SEEDS if (one := compiles(larger_event(seed)))]
    assert len(compiled) > len(SEEDS) / 2
    for seed, instance in compiled:
        assert_the_referee_agrees(instance, len(instance.conditions.held) + 1 + seed % 5, seed)


def people(count, tables, seats, **keys):
    names = [f"P{n}" for n in range(count)]
    return Instance.from_document({"people": names, "tables": tables, "seats": seats, **keys})


def dated(*dinners):
    return [{"between": ["P0", f"P{n}"], "dinners": own} for n, own in enumerate(dinners, 1)]


@pytest.mark.parametrize(
    ("instance", "bound", "clause"),
    [
        (
            Instance.from_document({"suppliers": 18, "customers": 45, "tables": 6, "seats": 10}),
            (7, "room"),
            "810 meetings must take place, and the room has seats for 756 in 6 dinners",
        ),
        (people(15, 5, 3), (7, "diary"), "each person must meet 14 people, 2 at a time"),
        (people(10, 2, 5), (4, "repeats"), "and 44 of the 45 meetings fit in 3 dinners"),
        (
            people(4, 2, 2, requests=dated([2, 7, 9], [2, 7, 9], [2, 7, 9])),
            (9, "dates"),
            "3 requested meetings of P0 can only take place at 2 of the dinners, where 2 fit",
        ),
    ],
)
def test_each_new_count_has_a_case_of_its_own(instance, bound, clause):
    value, reason = bound
    assert best_lower_bound(instance) == bound
    assert confirm_bound(instance, reason, value, None)
    assert not confirm_bound(instance, reason, value + 1, None)
    assert clause in bound_cause(instance, reason, value)


@pytest.mark.parametrize(
    ("count", "seats", "dinners", "missed"),
    [(24, 4, 6, 60), (64, 8, 6, 672), (300, 10, 5, 38_100), (48, 8, 3, 648)],
)
def test_the_pairs_that_a_mixer_must_miss(count, seats, dinners, missed):
    assert missed_bound(people(count, count // seats, seats), dinners).value == missed


@pytest.mark.parametrize(
    ("instance", "bound"),
    [
        (people(4, 2, 2, attend={"P0": 5}), (2, "attendance")),
        (people(5, 2, 2, attend={"people": "all"}), (3, "chairs")),
        (people(10, 3, "4..4", attend={"people": "all"}), (6, "sizes")),
    ],
)
def test_unmet_seats_in_three_dinners(instance, bound):
    found = unmet_bound(instance, 3)
    assert (found.value, found.reason) == bound


@pytest.mark.parametrize(
    "keys", [{"absent": {"P0": [3]}}, {"requests": dated([1], [4]), "absent": {"P0": [2]}}]
)
def test_an_absence_between_meetings_is_a_break(keys):
    instance = people(4, 2, 2, minimize="breaks", **keys)
    assert [breaks_bound(instance, 4, complete).value for complete in (True, False)] == [1, 0]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"attend": {"P0": "0..2"}}, "attend leaves P0 too few dinners"),
        ({"requests": dated([1, 2], [1], [2])}, "3 meetings of P0 do not fit"),
    ],
)
def test_no_number_of_dinners_is_enough(keys, words):
    instance = people(4, 2, 2, **keys)
    with pytest.raises(CollisionError, match=f"{words}.*--dinners"):
        all_bounds(instance)
    assert None in [lower_bounds(instance)[name] for name in ("diary", "dates")]


def test_an_event_that_is_too_large_to_plan_has_its_lower_bounds():
    bounds = all_bounds(people(2500, 250, 10))
    assert (bounds.lower_bound, bounds.upper_bound) == (278, None)
    assert "The optimum is at least 278 dinners." in bounds_text(bounds)


FAIR = people(4, 2, 2, requests=[{"between": ["P0", f"P{n}"], "weight": 5 * n} for n in (1, 2, 3)])


def test_the_lightest_requests_are_missed():
    assert [weight_bound(FAIR, dinners).value for dinners in range(4)] == [30, 15, 5, 0]
    assert weight_bound(FAIR, 1, Deadline(0)).value <= 15


@pytest.mark.parametrize(
    "change",
    [
        {"starts": [2]},
        {"starts": []},
        {"starts": [1, 1]},
        {"room": [-1]},
        {"room": [0.5]},
        {"room": None},
        {"guests": [[10**9]] * 4},
        {"guests": [[20]]},
        {"extra": 1},
    ],
)
def test_other_prices_prove_nothing(change):
    prices = weight_bound(FAIR, 1).witness
    assert confirm_missed(FAIR, 1, "flow", 15, prices, weighted=True)
    assert not confirm_missed(FAIR, 1, "flow", 15, prices)
    assert not confirm_missed(FAIR, 1, "flow", 15, prices | change, weighted=True)
