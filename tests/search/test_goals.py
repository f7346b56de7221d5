"""`optimize` on events with any mix of keys: the goals in their order, against brute force."""

import random

import pytest
from goal_oracle import mixed_oracle, random_mixed_event

from bdp_sat import InputError, Instance, check_schedule, optimize
from bdp_sat.problem.checker.goals import score
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.search.engines.board import finish
from bdp_sat.search.engines.events.seats.annealer import SCORED, SeatAnnealer
from bdp_sat.search.engines.events.seats.event import SeatEvent
from bdp_sat.search.engines.events.seats.recipes import for_later_goals, for_meetings


def mixed_events(seeds):
    """Each with its seed, and the most dinners that brute force can afford."""
    for seed in seeds:
        instance = Instance.from_document(random_mixed_event(seed))
        try:
            held = compile_rules(instance).held
        except InputError:
            continue
        yield seed, instance, held + max(1, min(3, 7 - len(instance.guests)))


def test_the_first_plan_keeps_every_rule():
    tried = 0
    for _, instance, dinners in mixed_events(range(400)):
        result = optimize(instance, dinners=dinners, time_limit=0)
        assert check_schedule(instance, result.schedule, allow_missed=True) == []
        tried += 1
    assert tried > 300


@pytest.mark.parametrize("chains", [False, True])
def test_the_seat_annealer_keeps_every_rule_and_counts_as_the_checker_does(chains):
    rng, tried = random.Random(0), 0
    for seed, instance, dinners in mixed_events(range(400)):
        event = SeatEvent(instance)
        if not event.fits(event.searched(dinners)):
            continue
        annealer = SeatAnnealer(event, dinners)
        recipe = (
            for_meetings(event, rng, False, chains)
            if seed % 2
            else for_later_goals(event, rng, False)
        )
        finish(annealer.anneal(recipe, 300, rng))
        schedule = annealer.best_schedule()
        assert check_schedule(instance, schedule, allow_missed=True) == [], seed
        checked = score(instance, schedule, dinners)
        assert [annealer.best(goal) for goal in SCORED[:2]] == list(checked[1:3]), seed
        tried += 1
    assert tried > 200


def test_with_fixed_dinners_optimize_agrees_with_brute_force():
    for seed, instance, dinners in mixed_events(range(120)):
        _, best = mixed_oracle(seed).best(dinners)
        result = optimize(instance, dinners=dinners, jobs=1, polish=0, time_limit=1)
        found = result.unmet or 0, result.missed_weight, 0, result.breaks or 0
        assert found == best, seed
