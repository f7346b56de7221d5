"""`optimize` under conditions: against brute force, and each engine alone on larger events."""

import csv
import json
import random

import pysat.solvers  # noqa: F401  (once here, and not in each of 2,000 workers)
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from bdp_sat import InputError, Instance, check_schedule, construct, optimize
from bdp_sat.designs.events.first_plan import views
from bdp_sat.designs.events.planner import Planner
from bdp_sat.problem.checker.check import held_notes
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.search.engines.board import Board, finish
from bdp_sat.search.engines.events import tiling
from bdp_sat.search.engines.events.groups import descent as meetings
from bdp_sat.search.engines.events.groups import relabelled
from bdp_sat.search.engines.events.groups.annealer import MeetingAnnealer
from bdp_sat.search.engines.events.seats import descent as seats
from bdp_sat.search.engines.settings import Settings
from event_oracle import solved_event
from support import ROOT, assert_refused, run, run_json

EVENTS = ROOT / "benchmarks" / "events"
OPTIMA = {
    row["file"]: int(row["optimum"])
    for row in csv.DictReader((EVENTS / "optima.csv").read_text().splitlines())
}


def load(name):
    return Instance.from_document(json.loads((EVENTS / name).read_text()))


@pytest.mark.parametrize("first", range(0, 2800, 700))
def test_optimize_agrees_with_brute_force(first):
    solvable = 0
    for seed in range(first, first + 700):
        event, missed = solved_event(seed)
        instance = Instance.from_document(event)
        if missed is None:
            with pytest.raises(InputError):
                optimize(instance)
            continue
        result = optimize(instance, jobs=1, polish=0)
        assert (result.status, result.dinners) == ("optimal", max(missed)), event
        assert list(result.notes) == list(dict.fromkeys(held_notes(instance))), event
        solvable += 1
    assert solvable >= 490


@pytest.mark.parametrize("name", [name for name in OPTIMA if "small" in name])
def test_the_command_proves_a_small_event_and_verify_accepts_its_plan(name, tmp_path):
    plan = tmp_path / "plan.json"
    assert run("optimize", EVENTS / name, "--polish", "0.1", "-o", plan).returncode == 0
    result = json.loads(plan.read_text())
    assert (result["format"], result["status"], result["dinners"]) == (2, "optimal", OPTIMA[name])
    assert Instance.from_document(result["instance"]) == load(name)
    assert run("verify", EVENTS / name, plan).returncode == 0


@pytest.mark.parametrize(
    ("engine", "name"),
    [
        (meetings, "rooms-small.json"),
        (meetings, "fair-small.json"),
        (seats, "requests-small.json"),
        (seats, "replan-small.json"),
        (relabelled, "absences-small.json"),
        (tiling, "requests-large.json"),
    ],
)
def test_each_engine_reaches_the_optimum_alone(engine, name):
    instance = load(name)
    start = construct(instance).schedule
    board = Board(instance, OPTIMA[name], [*start, []])
    settings = Settings("auto", 0, "cadical", None, "auto", True, 1, False)
    work = 0
    for step in engine.ENGINE.start(board, settings, random.Random(0)):
        if (work := work + step) > 2e7 or board.upper == board.lower:
            break
    assert board.upper == OPTIMA[name]
    assert check_schedule(instance, board.schedule) == []


@st.composite
def events(draw):
    """Too large for brute force, and large enough for groups, parties and unequal tables."""
    rng = random.Random(draw(st.integers(0, 10**9)))
    s, c, t = rng.randint(3, 9), rng.randint(4, 14), rng.randint(2, 4)
    left, right = [f"S{i}" for i in range(s)], [f"C{k}" for k in range(c)]
    event = Instance(t, s, c, 3, 4, None, left, right).to_document()
    conditions = {
        "tables": [
            {"max_suppliers": rng.randint(1, 3), "max_customers": rng.randint(1, 4)}
            | ({"hosts": [left[number]]} if number < s and rng.random() < 0.3 else {})
            for number in range(t)
        ],
        "suppliers_meet": rng.choice([2, "any"]),
        "customers_meet": rng.choice([1, 3]),
        "requests": [[i, k] for i in left for k in right if rng.random() < 0.6] or [["S0", "C0"]],
        "apart": [rng.sample(left, 2), rng.sample(right, 3)],
        "together": [rng.sample(side, 2) for side in (left, right)],
        "absent": {name: [rng.randint(1, 8)] for name in rng.sample(left + right, 5)},
        "held": [[{"table": 2, "suppliers": left[-1:], "customers": right[-2:]}]],
    }
    instance = Instance.from_document(event | dict(rng.sample(list(conditions.items()), 4)))
    try:
        assume(compile_rules(instance).meetings)
    except InputError:
        assume(False)
    return instance


@given(events())
def test_the_meeting_annealer_s_first_flawless_plan_is_valid(instance):
    rng = random.Random(0)
    for grouping, units, least, *_ in views(instance):
        for dinners in range(least, least + 20):
            annealer = MeetingAnnealer(units, grouping.side, dinners)
            annealer.start_at_random(rng)
            if finish(annealer.anneal(meetings.COMPLETE, 3_000, (1.6, 1), rng)) == 0:
                break
        plan = Planner(units).adopt(annealer.draft()).plan
        assert check_schedule(instance, units.schedule_of(instance, plan)) == []


def test_an_encoding_that_cannot_say_the_conditions_refuses_them():
    done = run("optimize", EVENTS / "fair-small.json", "--encoding", "company")
    assert_refused(done, "company", "conditions")


def test_allowed_repeats_are_not_spent_where_there_is_no_need():
    event = Instance(4, 8, 12, 2, 3).to_document() | {"suppliers_meet": "any"}
    result = run_json("optimize", "-", stdin=json.dumps(event))
    assert (result["status"], result["dinners"], result["repeats"]) == ("optimal", 4, 0)
