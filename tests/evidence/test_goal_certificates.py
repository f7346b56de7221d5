"""Certificates of format 3: one role, chairs, unmet seats, missed weight and breaks."""

import json
import shutil
from dataclasses import replace

import pytest
from goal_oracle import mixed_oracle

from bdp_sat import InputError, Instance, audit, load_result, optimize, write_certificate
from bdp_sat.evidence.certificates.stored import confirm_stored
from bdp_sat.problem.conditions.collisions import CollisionError
from support import DATA, run, run_json

STORED = DATA / "format-3"


def test_tiny_events_get_certificates_for_what_brute_force_finds(tmp_path):
    audited = 0
    for seed in range(30):
        oracle = mixed_oracle(seed)
        instance = Instance.from_document(oracle.event)
        dinners = len(oracle.held) + min(1 + seed % 3, 7 - len(oracle.people))
        try:
            result = optimize(instance, dinners=dinners, keep_proof=True, jobs=1, polish=0)
        except CollisionError:
            continue
        write_certificate(result, tmp_path)
        assert audit(tmp_path, instance=instance).failure is None, seed
        claim, best = (
            json.loads((tmp_path / "certificate.json").read_text()),
            oracle.best(dinners)[1],
        )
        for goal in ("unmet", "missed_weight", "breaks"):
            assert claim.get(f"{goal}_lower_bound", 0) == getattr(best, goal), (seed, goal)
        audited += 1
    assert audited > 15


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("chairs", "the fewest dinners for (2,3,5,3,5) with conditions are exactly"),
        ("weight-flow", "the least missed weight for 4 people at 2 tables of 2 with conditions in"),
        ("unmet-count", "the fewest unmet seats"),
        ("unmet-unsat", "the fewest unmet seats"),
        ("breaks-unsat", "; with no more than that, the fewest breaks are exactly 1"),
    ],
)
def test_a_stored_certificate_holds(name, words):
    report = audit(STORED / f"certificate-{name}")
    assert (report.failure, "between" in report.claim) == (None, False)
    assert words in report.claim


def edited(change):
    def apply(folder):
        document = json.loads((folder / "certificate.json").read_text())
        change(document)
        (folder / "certificate.json").write_text(json.dumps(document))

    return apply


def claim(**changes):
    return edited(lambda document: document.update(changes))


def limits(key, **changes):
    return edited(lambda document: document[key].update(changes))


def free_seats(document):
    for prices in document["missed_weight_multipliers"]["guests"]:
        prices[:] = [0] * len(prices)


FORGERIES = [
    ("chairs", claim(format=2), "cannot honour these keys: seats"),
    ("chairs", claim(breaks=0), "'breaks' is unknown"),
    ("weight-flow", edited(free_seats), "'flow' does not show"),
    ("weight-flow", edited(lambda one: one.pop("missed_weight_multipliers")), "does not show"),
    ("weight-flow", claim(missed_weight=2, missed_weight_lower_bound=2), "the schedule has 5"),
    ("weight-flow", claim(missed_weight_lower_bound=4), "status does not fit"),
    ("weight-flow", claim(missed_weight_lower_bound_reason="diary"), "does not show"),
    ("unmet-count", edited(lambda one: one.pop("unmet")), "unmet is not a whole number"),
    ("unmet-count", claim(unmet_lower_bound_reason="attendance"), "does not show"),
    ("unmet-count", claim(unmet_lower_bound_reason="unsat"), "which formula"),
    ("unmet-unsat", limits("unmet_formula", max_missed=0), "is not the one for"),
    ("unmet-unsat", limits("unmet_formula", max_unmet=9), "does not describe"),
    ("breaks-unsat", claim(breaks_lower_bound_reason="gaps"), "does not show"),
    ("breaks-unsat", lambda folder: (folder / "breaks.lrat.gz").unlink(), "breaks.lrat.gz"),
]


@pytest.mark.parametrize(("name", "forge", "words"), FORGERIES)
def test_one_change_fails_the_audit(tmp_path, name, forge, words):
    folder = shutil.copytree(STORED / f"certificate-{name}", tmp_path / "copy")
    forge(folder)
    assert words in audit(folder).failure


def test_a_formula_with_a_limit_on_breaks_is_no_bound_on_the_dinners(tmp_path):
    folder = shutil.copytree(STORED / "certificate-breaks-unsat", tmp_path / "copy")
    edited(lambda one: one.update(lower_bound_reason="unsat", formula=one["breaks_formula"]))(
        folder
    )
    assert "does not allow every complete plan" in audit(folder).failure


def test_a_stored_bound_on_weight_is_priced_again(tmp_path):
    result = load_result(STORED / "result.json")
    assert (confirm_stored(result), result.weight_bound.reason) == (result, "flow")
    write_certificate(result, tmp_path)
    assert audit(tmp_path).holds
    worse = replace(result, schedule=[result.schedule[0][:0]], seating=None)
    forged = replace(worse, weight_bound=replace(result.weight_bound, value=worse.missed_weight))
    assert (forged.status, confirm_stored(forged).status) == ("optimal", "feasible")
    with pytest.raises(InputError, match="flow does not show"):
        write_certificate(forged, tmp_path)


def test_the_bounds_command_shows_each_goal_with_its_cause():
    question = [STORED / "certificate-weight-flow" / "instance.json", "--dinners", 1]
    assert "missed weight: 5 (flow), because even the best" in run("bounds", *question).stdout
    assert run_json("bounds", *question)["missed_weight_lower_bound"] == 5


def test_words_that_swap_the_roles_leave_a_certificate_one_meaning(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "{t: 1, s: 1, c: 3, sigma: 1, gamma: 1, words: {supplier: buyer, customer: supplier},"
        " absent: {buyer 1: [1, 2]}}"
    )
    run_json("optimize", tmp_path / "own.yaml", "--certificate", tmp_path / "proof")
    report = run_json("audit", tmp_path / "proof", "--instance", tmp_path / "own.yaml")
    assert "are exactly 5" in report["claim"]
    assert run_json("optimize", tmp_path / "proof" / "instance.json")["dinners"] == 5
