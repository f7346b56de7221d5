"""`optimize --dinners`."""

import json
import signal
from collections import Counter

import pytest

from bdp_sat import Instance, audit, optimize, write_certificate
from event_oracle import fewest_missed, solved_event
from support import ROOT, TABLE1, assert_refused, descendants, flags, run, run_json, start

PLAIN = [(1, 3, 2, 2, 1), (2, 4, 2, 2, 1), (2, 3, 3, 2, 2), (1, 3, 3, 3, 2), (2, 2, 3, 2, 2)]


def assert_agrees(event, missed, **options):
    instance = Instance.from_document(event)
    for dinners in filter(None, missed):
        result = optimize(instance, dinners=dinners, jobs=1, polish=0, **options)
        assert (result.status, len(result.missed)) == ("optimal", missed[dinners]), event
        assert result.lower_bound <= max(missed) <= result.complete_dinners
        assert not any("lost" in note for note in result.notes)


def test_the_fewest_missed_meetings_agree_with_brute_force():
    solved = [solved_event(seed) for seed in range(200)]
    for event, missed in (one for one in solved if one[1]):
        assert_agrees(event, missed)


@pytest.mark.parametrize("method", ["auto", "sat"])
@pytest.mark.parametrize("numbers", PLAIN)
def test_so_they_do_without_conditions(numbers, method):
    names = (tuple(f"{role}{n}" for n in range(numbers[i])) for i, role in ((1, "S"), (2, "C")))
    event = Instance(*numbers, None, *names).to_document()
    assert_agrees(event, fewest_missed(event), method=method)


def test_the_result_says_what_is_missed_and_what_a_complete_plan_needs():
    result = run_json("optimize", TABLE1, "--dinners", "2")
    assert (result["format"], result["status"], result["asked_dinners"]) == (2, "optimal", 2)
    assert len(result["missed"]) == result["missed_lower_bound"] == 9
    assert (result["lower_bound"], result["complete_dinners"], result["repeats"]) == (3, 3, 0)
    met = {
        (i, k)
        for dinner in result["schedule"]
        for table in dinner
        for i in table["suppliers"]
        for k in table["customers"]
    }
    assert len(met) == 21
    assert met.isdisjoint(map(tuple, result["missed"]))


def test_a_bound_from_the_solver_is_certified(tmp_path):
    result = optimize(Instance(3, 6, 5, 2, 1), dinners=5, keep_proof=True)
    assert (result.status, result.missed_lower_bound_reason) == ("optimal", "unsat")
    assert result.lower_bound == 6
    write_certificate(result, tmp_path)
    assert audit(tmp_path).holds


def test_a_full_room_gives_everybody_the_same_share():
    result = optimize(Instance(20, 120, 20, 6, 1), dinners=10)
    suppliers, customers = map(Counter, zip(*result.missed, strict=True))
    assert result.status == "optimal"
    assert (set(suppliers.values()), set(customers.values())) == ({10}, {60})


def test_missed_meetings_are_spread_over_the_guests():
    result = optimize(Instance(2, 10, 10, 1, 1), dinners=10)
    worst = [max(Counter(side).values()) for side in zip(*result.missed, strict=True)]
    assert (len(result.missed), worst) == (80, [8, 8])


@pytest.mark.parametrize("dinners", [12, 10**9])
def test_spare_dinners_are_spent_on_avoiding_repeats(dinners):
    event = Instance.from_document(
        Instance(2, 6, 8, 3, 2).to_document() | {"suppliers_meet": "any"}
    )
    assert optimize(event).repeats > 0
    assert optimize(event, dinners=dinners).repeats == 0


def test_fewer_dinners_than_have_been_held_are_refused():
    done = run("optimize", ROOT / "benchmarks" / "events" / "replan-small.json", "--dinners", "1")
    assert_refused(done, "held", "2 dinners")


def test_ctrl_c_keeps_the_plan():
    process = start("optimize", *flags(6, 36, 6, 6, 1), "--dinners", "6", "--format", "json")
    descendants(process)
    process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate()[0])
    assert (process.returncode, result["status"], result["dinners"]) == (130, "feasible", 6)
    assert result["missed_lower_bound"] < len(result["missed"]) <= 30
