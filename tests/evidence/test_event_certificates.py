"""Certificates of format 2: instances with conditions, and a fixed number of dinners."""

import json
import shutil
from dataclasses import replace

import pytest

from bdp_sat import InputError, Instance, audit, optimize, write_certificate
from bdp_sat.evidence.certificates.stored import confirm_stored
from event_oracle import solved_event
from support import DATA, run_json

STORED = DATA / "format-2"


def test_tiny_events_get_certificates_for_what_brute_force_finds(tmp_path):
    audited = 0
    for seed in range(40):
        document, fewest_missed = solved_event(seed)
        if fewest_missed is None:
            continue
        instance = Instance.from_document(document)
        optimum = min(dinners for dinners, missed in fewest_missed.items() if not missed)
        asked = {None: optimum}
        if optimum > 1 and optimum - 1 in fewest_missed:
            asked[optimum - 1] = fewest_missed[optimum - 1]
        for dinners, fewest in asked.items():
            result = optimize(instance, dinners=dinners, keep_proof=True, jobs=1, polish=0)
            write_certificate(result, tmp_path)
            report = audit(tmp_path)
            assert report.holds, (seed, dinners, report.failure)
            assert f"are exactly {fewest}" in report.claim
            audited += 1
    assert audited > 40


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        ("conditions-count", "fewest dinners for (2,5,6,2,3) with conditions are exactly"),
        ("conditions-unsat", "fewest dinners for (2,4,3,2,1) with conditions are exactly 4"),
        ("missed-count", "missed meetings for (2,6,6,2,3) in 2 dinners are exactly 12"),
        ("missed-unsat", "missed meetings for (2,4,3,3,1) in 3 dinners are exactly 2"),
    ],
)
def test_a_stored_certificate_holds(name, claim):
    report = audit(STORED / f"certificate-{name}")
    assert report.holds, report.failure
    assert claim in report.claim


def edit(folder, name, change):
    document = json.loads((folder / name).read_text())
    change(document)
    (folder / name).write_text(json.dumps(document))


def claim(**changes):
    return lambda folder: edit(folder, "certificate.json", lambda one: one.update(changes))


def in_the_instance(change, everywhere=True):
    def apply(folder):
        edit(folder, "instance.json", change)
        if everywhere:
            edit(folder, "certificate.json", lambda document: change(document["instance"]))

    return apply


def skip_a_table(folder, **changes):
    """A worse plan, which is then called the best."""
    table = json.loads((folder / "schedule.json").read_text())["schedule"][0][-1]
    edit(folder, "schedule.json", lambda document: document["schedule"][0].pop())
    missed = json.loads((folder / "certificate.json").read_text())["missed"]
    missed += len(table["suppliers"]) * len(table["customers"])
    claim(missed=missed, missed_lower_bound=missed)(folder)
    return missed


def skip_a_table_and_rename_the_formula(folder):
    most = skip_a_table(folder) - 1
    edit(folder, "certificate.json", lambda one: one["missed_formula"].update(max_missed=most))


def lend_from_the_plain_instance(folder):
    plain = Instance(2, 4, 3, 2, 1).to_document()
    claim(lower_bound_reason="neighbour", neighbour=plain, neighbour_reason="unsat")(folder)


def drop_absent(document):
    del document["absent"]


FORGERIES = [
    ("conditions-count", in_the_instance(drop_absent, everywhere=False), "about another"),
    ("conditions-count", in_the_instance(drop_absent), "does not show"),
    ("conditions-count", claim(format=1), "about another"),
    ("conditions-count", in_the_instance(lambda one: one.update(customers_meet=1)), "breaks a"),
    ("conditions-unsat", in_the_instance(lambda one: one.update(suppliers_meet=2)), "not describe"),
    ("conditions-unsat", lend_from_the_plain_instance, "says nothing about"),
    ("missed-count", claim(missed=5, missed_lower_bound=5), "misses 12 meetings"),
    ("missed-count", claim(asked_dinners=1), "but 1 were asked"),
    ("missed-count", claim(asked_dinners=3), "does not show"),
    ("missed-count", claim(lower_bound=4), "does not show"),
    ("missed-count", claim(missed_lower_bound=1), "status does not fit"),
    ("missed-count", claim(asked_dinners=3, missed_lower_bound=1, status="feasible"), "not show"),
    ("missed-count", claim(lower_bound=1, lower_bound_reason="held"), "does not show"),
    ("missed-count", claim(format=1, lower_bound=2), "breaks a rule"),
    ("missed-count", skip_a_table, "does not show"),
    ("missed-unsat", skip_a_table, "is not the one for"),
    ("missed-unsat", skip_a_table_and_rename_the_formula, "does not describe"),
    ("missed-unsat", lambda folder: (folder / "missed.lrat.gz").write_text("0"), "did not verify"),
]


@pytest.mark.parametrize(("name", "forge", "words"), FORGERIES)
def test_one_change_fails_the_audit(tmp_path, name, forge, words):
    folder = shutil.copytree(STORED / f"certificate-{name}", tmp_path / "copy")
    forge(folder)
    assert words in audit(folder).failure


def test_a_false_bound_on_missed_meetings_is_neither_shown_nor_certified(tmp_path):
    best = optimize(Instance(2, 6, 6, 2, 3), dinners=2)
    assert confirm_stored(best) is best
    first, second = best.schedule
    worse = replace(best, schedule=[first[:1], second], seating=None)
    forged = replace(worse, missed_lower_bound=len(worse.missed))
    assert (confirm_stored(forged).status, confirm_stored(forged).missed_lower_bound) == (
        "feasible",
        12,
    )
    with pytest.raises(InputError, match="does not show"):
        write_certificate(forged, tmp_path)
    trusting = confirm_stored(replace(forged, missed_lower_bound_reason="unsat"))
    assert "taken on trust" in trusting.notes[-1]


@pytest.mark.parametrize("slack", [True, False])
def test_the_company_encoding(tmp_path, slack):
    options = {"encoding": "company", "slack": slack, "keep_proof": True, "jobs": 1}
    write_certificate(optimize(Instance(2, 4, 3, 2, 1), **options), tmp_path)
    trusted = " ".join(run_json("audit", tmp_path)["trusted"])
    assert ("company encoding" in trusted, "slack" in trusted) == (True, slack)
    edit(tmp_path, "certificate.json", lambda one: one["formula"].update(slack=not slack))
    assert "does not describe" in audit(tmp_path).failure
