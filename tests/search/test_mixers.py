"""One role at equal tables: the designs, the two engines, and the classic examples."""

import random
from itertools import chain, combinations, islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bdp_sat import Guest, Instance, check_schedule, optimize
from bdp_sat.designs.algebra.actions import draw_orbits, orbit_kinds, small_groups
from bdp_sat.designs.families.kirkman import kirkman_rounds
from bdp_sat.designs.mixing.catalogue import designs
from bdp_sat.designs.mixing.mixer import Mixer, as_schedule
from bdp_sat.designs.mixing.plans import complete_plan, plans_of_length
from bdp_sat.problem.checker.check import require_valid
from bdp_sat.problem.conditions.keys import Conditions
from bdp_sat.search.engines.board import Board, finish
from bdp_sat.search.engines.mixing import starts, symmetric
from bdp_sat.search.engines.mixing.annealer import MixerAnnealer
from bdp_sat.search.engines.mixing.layouts import Layout
from support import ROOT, run_json


def pairs_met(rounds):
    return [pair for table in chain(*rounds) for pair in combinations(sorted(table), 2)]


def seats_each_once(rounds, people):
    return all(sorted(chain(*tables)) == list(range(people)) for tables in rounds)


@pytest.mark.parametrize("points", [15, 21, 27, 51, 57, 75])
def test_a_kirkman_system_has_every_pair_once(points):
    rounds = list(kirkman_rounds(points))
    assert seats_each_once(rounds, points)
    assert sorted(pairs_met(rounds)) == list(combinations(range(points), 2))


@given(st.integers(3, 70), st.integers(2, 12))
def test_a_design_that_claims_to_hold_everybody_does(people, seats):
    holding = [design for design in designs(people, seats) if design.holds(people, seats)]
    assert holding
    for design in holding:
        rounds = design.rounds(people, design.length)
        assert len(rounds) == design.length
        assert seats_each_once(rounds, people)
        assert max(map(len, chain(*rounds))) <= seats
        assert len(set(pairs_met(rounds))) == people * (people - 1) // 2


@settings(max_examples=40)
@given(
    st.integers(2, 30),
    st.integers(2, 8),
    st.integers(1, 9),
    st.sampled_from([None, 1, 2]),
    st.integers(1, 9),
)
def test_first_plans_keep_the_rules_in_any_room(people, seats, tables, most, dinners):
    instance = Instance.of_people(tables, people, seats, conditions=Conditions(people_meet=most))
    mixer = Mixer.of(instance)
    if complete := complete_plan(mixer):
        assert check_schedule(instance, as_schedule(complete.rounds)) == []
    assert complete or most
    for plan in plans_of_length(mixer, dinners):
        require_valid(instance, as_schedule(plan.rounds), allow_missed=True)
        assert len(plan.rounds) == dinners
        assert plan.missed == mixer.pairs - len(set(pairs_met(plan.rounds)))


@pytest.mark.parametrize(
    ("tables", "people", "seats", "dinners", "found_by"),
    [
        (5, 10, 2, 9, "round_robin"),
        (7, 21, 3, 10, "kirkman"),
        (5, 25, 5, 6, "affine_plane"),
        (5, 24, 5, 6, "affine_plane"),  # one dropped
        (7, 28, 4, 9, "maximal_arc"),
        (16, 64, 4, 21, "latin_squares"),
    ],
)
def test_a_design_needs_no_search(tables, people, seats, dinners, found_by):
    result = optimize(Instance.of_people(tables, people, seats), time_limit=0, polish=0)
    assert (result.status, result.dinners, result.found_by) == ("optimal", dinners, found_by)


def test_people_who_differ_are_no_mixer():
    apart = Conditions(apart=[[Guest.of_people(0), Guest.of_people(1)]])
    assert Mixer.of(Instance.of_people(3, 9, 3)) == Mixer(9, 3, 3)
    assert Mixer.of(Instance.of_people(3, 9, 3, conditions=apart)) is None
    assert Mixer.of(Instance(3, 4, 4, 2, 2)) is None


def test_the_kernel_counts_the_pairs_that_the_whole_plan_misses():
    rng, tried = random.Random(0), 0
    groups = [group for group in small_groups() if group.order <= 12]
    for _ in range(300):
        group, people, seats = rng.choice(groups), rng.randint(6, 20), rng.randint(2, 6)
        tables, dinners = people // seats + rng.randint(1, 2), rng.randint(1, 8)
        orbits = (draw_orbits(count, orbit_kinds(group), rng) for count in (people, dinners))
        if start := Layout(group, *orbits).seat(tables, seats, rng):
            annealer = MixerAnnealer(*start, seats, 0)
            missed, rounds = finish(annealer.anneal(200, (0.5, 0.2), rng)), annealer.rounds()
            assert len(rounds) == dinners
            assert seats_each_once(rounds, people)
            assert max(map(len, rounds)) <= tables
            assert max(map(len, chain(*rounds))) <= seats
            assert missed == people * (people - 1) // 2 - len(set(pairs_met(rounds)))
            tried += 1
    assert tried > 100


@pytest.mark.parametrize(
    ("engine", "room", "dinners", "missed"),
    [(starts.ENGINE, (6, 36, 6), 4, 272), (symmetric.ENGINE, (6, 18, 3), 9, 0)],
)
def test_an_engine_improves_on_the_designs(engine, room, dinners, missed):
    instance = Instance.of_people(*room)
    first = plans_of_length(Mixer.of(instance), dinners)[0]
    assert first.missed > missed
    board = Board(instance, 1, as_schedule(first.rounds), dinners)
    for _ in islice(engine.start(board, None, random.Random(0)), 50_000):
        if board.score.missed_weight <= missed:
            break
    assert (board.score.missed_weight, board.findings[-1].found_by) == (missed, engine.name)
    require_valid(instance, board.schedule, allow_missed=True)


def test_the_schoolgirls_walk_for_seven_days():
    document = run_json("optimize", ROOT / "instances" / "kirkman-schoolgirls.yaml", "--polish", 0)
    assert (document["status"], document["dinners"]) == ("optimal", 7)


def test_the_golfers_play_nine_weeks_without_a_repeat():
    golfers = ROOT / "instances" / "social-golfers.yaml"
    document = run_json("optimize", golfers, "--dinners", 9, "--polish", 0)
    assert (document["status"], len(document["missed"])) == ("optimal", 64)
    assert {len(table["people"]) for table in chain(*document["schedule"])} == {4}
