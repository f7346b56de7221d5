"""The model of format 3: its documents, its light rules, and its impossible meetings."""

import json
from dataclasses import replace

import pytest
from goal_oracle import random_mixed_event
from hypothesis import given
from hypothesis import strategies as st

from bdp_sat import Conditions, Guest, InputError, Instance, Table, Words, optimize
from bdp_sat.problem.conditions.collisions import CollisionError
from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.conditions.rules import compile_rules, require_completable
from bdp_sat.problem.idle import without_idle_seats
from support import run, run_json

FIRST_SUPPLIER, FIRST_CUSTOMER = Guest("supplier", 0), Guest("customer", 0)
DINNERS = st.frozensets(st.integers(0, 12))
FORUM = {
    "tables": 2,
    "people": ["Ada", "Bo", "Cy", "Di"],
    "seats": 2,
    "people_meet": 1,
    "requests": [["Ada", "Bo"], {"between": ["Ada", "Cy"], "weight": 5}, ["Cy", "Di"]],
    "absent": {"Ada": [2]},
    "minimize": "breaks",
}


@given(DINNERS, DINNERS)
def test_a_set_of_dinners_behaves_as_a_set(one, other):
    ours, theirs = DinnerSet(one), DinnerSet(other)
    assert (ours | theirs, ours & theirs, ours - theirs) == (one | other, one & other, one - other)
    assert (list(ours), len(ours), ours <= theirs) == (sorted(one), len(one), one <= other)
    assert {dinner for dinner in range(-1, 14) if dinner in ours} == one


def test_a_long_absence_costs_by_its_runs():
    conditions = Conditions(absent={FIRST_CUSTOMER: [1, range(3, 10**12)]})
    instance = Instance(1, 1, 1, 1, 1, conditions=conditions)
    assert instance.to_document()["absent"] == {"customer 1": [1, f"3-{10**12 - 1}"]}
    assert compile_rules(instance).away[1].within(0, 4) == (0, 2, 3)


def test_a_crowd_shares_its_rows_of_rules():
    held = [[Table((0,), (0,))]]
    rules = compile_rules(Instance(9, 800, 4200, 2, 6, conditions=Conditions(held=held)))
    assert rules.meetings == 800 * 4200 - 1
    assert (800 in rules.needs[0], 801 in rules.needs[0]) == (False, True)
    assert len(set(map(id, rules.needs))) == len(set(map(id, rules.most))) == 4


def test_a_document_gives_the_instance_back():
    for seed in range(150):
        instance = Instance.from_document(random_mixed_event(seed))
        assert Instance.from_document(json.loads(json.dumps(instance.to_document()))) == instance


@pytest.mark.parametrize(
    "fields",
    [
        {"words": Words("buyer", "supplier")},
        {"customer_names": ("supplier 1", "@supplier 1", "customers")},
    ],
)
def test_a_stored_reference_has_one_meaning(fields):
    conditions = Conditions(absent={FIRST_SUPPLIER: [1, 2]}, attend={"customer": "all"})
    instance = Instance(1, 1, 3, 1, 1, conditions=conditions, **fields)
    document = instance.to_document()
    assert all(name.startswith("@") for name in document["absent"])
    read = Instance.from_document(document)
    assert (read, read.notes) == (instance, ())


def test_an_old_ambiguous_file_keeps_its_meaning_and_says_so():
    document = Instance(1, 1, 3, 1, 1, words=Words("buyer", "supplier")).to_document()
    read = Instance.from_document(document | {"absent": {"supplier 1": [1]}})
    assert read.conditions.absent == ((FIRST_SUPPLIER, (1,)),)
    assert "'supplier 1' is ambiguous" in read.notes[0]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"attend": {"Bo": 0}}, "attend leaves Bo no dinner"),
        ({"requests": [{"between": ["Ada", "Bo"], "dinners": [2]}]}, "none of the dinners"),
        (
            {"together": [["Bo", "Di"]], "requests": [["Ada", "Bo"]]},
            "no table open to them seats 3",
        ),
        ({"apart": [["Ada", "Bo"]], "attend": {"people": "all"}}, "also kept apart"),
    ],
)
def test_an_impossible_meeting_collides_only_in_a_complete_plan(keys, cause):
    instance = Instance.from_document(FORUM | keys)
    with pytest.raises(CollisionError, match=f"{cause}.*--dinners"):
        require_completable(instance)
    result = optimize(instance, dinners=3, time_limit=0, polish=0)
    assert (0, 1) in result.missed
    assert any(cause in note for note in result.notes)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"seats": None}, "people need seats"),
        ({"suppliers_meet": 2}, "suppliers_meet needs two roles"),
        ({"weights": {(0, 1): 2}}, "is not in requests"),
        ({"requests": [(1, 1)]}, "nobody can meet themselves"),
        ({"attend": {"people": (3, 1)}}, "the lower number comes first"),
    ],
)
def test_keys_that_do_not_fit_one_role_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        Instance.of_people(1, 3, conditions=Conditions(**{"seats": 2, **keys}))


def test_an_idle_seat_stays_only_for_a_goal():
    instance = Instance.of_people(1, 3, 3, conditions=Conditions(requests=[(0, 1)]))
    plan = [[Table.of_people([0, 1, 2])]]
    assert without_idle_seats(instance, plan, 1) == [[Table.of_people([0, 1])]]
    for goal in ({"seats": (3, 3)}, {"attend": {"people": "all"}}):
        wanting = replace(instance, conditions=replace(instance.conditions, **goal))
        assert without_idle_seats(wanting, plan, 1) == plan


def test_solve_limits_each_goal_and_verify_reports_it(tmp_path):
    event, plan = tmp_path / "forum.json", tmp_path / "plan.json"
    event.write_text(json.dumps(FORUM), encoding="utf-8")
    refuted = run_json("solve", event, "--dinners", 3, "--max-breaks", 0, code=20)
    assert refuted["lower_bound"] <= 3  # the dinners are not what is lacking
    assert run("solve", event, "--dinners", 3, "--max-breaks", 1, "-o", plan).returncode == 10
    report = run_json("verify", event, plan, "--dinners", 3)
    assert (report["valid"], report["missed_weight"], report["breaks"]) == (True, 0, 1)
    too_long = run_json("verify", event, plan, "--dinners", 2, code=1)
    assert [one["rule"] for one in too_long["violations"]] == ["too_many_dinners"]
