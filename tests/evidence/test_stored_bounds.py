"""A bound that was read from a file is no ground for a claim until it is confirmed."""

import csv
import gzip
import json
from dataclasses import replace

import pytest

from bdp_sat import (
    InputError,
    Instance,
    audit,
    optimize,
    read_sweep,
    sweep,
    write_certificate,
    write_family,
)
from bdp_sat.evidence.certificates.stored import confirm_stored
from bdp_sat.problem.conditions.keys import Conditions
from bdp_sat.sweeps.report import sweep_csv, tally
from support import run_json

#: The first needs 3 dinners. The second needs 4, by UNSAT alone.
LOOSE, TIGHT = Instance(3, 4, 3, 2, 1), Instance(2, 4, 3, 2, 1)
EASIER = Instance(2, 4, 3, 3, 1)


def longer(result):
    """The same plan with a table moved to a dinner of its own."""
    first, *rest = result.schedule
    return replace(result, schedule=[first[:1], first[1:], *rest])


def forged(**reasons):
    return replace(longer(optimize(LOOSE, jobs=1)), lower_bound=4, **reasons)


def stored(tmp_path, result):
    path = tmp_path / "sweep.jsonl"
    path.write_text(json.dumps(result.to_document()) + "\n")
    return path


FALSE_REASONS = [
    {"lower_bound_reason": "lb2"},
    {"lower_bound_reason": "shapes"},
    {"lower_bound_reason": "neighbour"},
    {"lower_bound_reason": "neighbour", "neighbour": LOOSE, "neighbour_reason": "lb2"},
    {"lower_bound_reason": "neighbour", "neighbour": TIGHT, "neighbour_reason": "unsat"},
]


@pytest.mark.parametrize("reasons", FALSE_REASONS)
def test_a_false_bound_is_neither_kept_nor_lent_nor_shown(tmp_path, reasons):
    result = forged(**reasons)
    shown = confirm_stored(result)
    assert (shown.status, shown.lower_bound) == ("feasible", 3)
    assert "set aside" in shown.notes[0]
    path = stored(tmp_path, result)
    assert "does not follow" in sweep_csv(read_sweep(path))
    with pytest.raises(InputError, match="no instance is solved"):
        write_family(read_sweep(path), tmp_path / "family")
    (borrower,) = sweep([TIGHT], path, time_limit=0, jobs=1)
    assert (borrower.status, borrower.lower_bound) == ("feasible", 3)
    (own,) = sweep([LOOSE], path, jobs=1, certificates=tmp_path / "kept")
    assert (own.status, own.dinners) == ("optimal", 3)
    assert all(audit(folder).holds for folder in (tmp_path / "kept").iterdir())


def test_a_false_count_gets_no_certificate(tmp_path):
    with pytest.raises(InputError, match="lb2 does not show"):
        write_certificate(forged(lower_bound_reason="lb2"), tmp_path / "proof")


def test_a_true_count_is_shown_as_it_is_and_unsat_with_a_note(tmp_path):
    counted = optimize(LOOSE, jobs=1)
    assert confirm_stored(counted) is counted
    refuted = confirm_stored(optimize(TIGHT, jobs=1))
    assert (refuted.status, confirm_stored(refuted)) == ("optimal", refuted)
    assert "taken on trust" in refuted.notes[-1]
    claimed = replace(counted, schedule=None, unsatisfiable=True, asked_dinners=3)
    assert "taken on trust" in confirm_stored(claimed).notes[-1]


def test_show_confirms_the_bound(tmp_path):
    path = stored(tmp_path, forged(lower_bound_reason="lb2"))
    assert run_json("show", path)["status"] == "feasible"


def test_a_stored_unsat_marks_what_it_leads_to(tmp_path):
    path = stored(tmp_path, forged(lower_bound_reason="unsat"))
    (entry,) = sweep([TIGHT], path, jobs=1)
    assert (entry.lower_bound_reason, entry.on_trust) == ("neighbour", True)
    assert "1 with a stored bound taken on trust" in tally(read_sweep(path))
    write_family([entry], tmp_path)
    with open(tmp_path / "manifest.csv") as file:
        assert [row["basis"] for row in csv.DictReader(file)] == [
            "schedule",
            "unsat, taken on trust",
        ]


def test_an_unsat_of_this_run_is_lent_without_a_mark(tmp_path):
    entries = sweep([EASIER, TIGHT], tmp_path / "sweep.jsonl", jobs=1)
    assert [(one.lower_bound_reason, one.on_trust) for one in entries] == [
        ("unsat", False),
        ("neighbour", False),
    ]


def test_a_harder_instance_lends_no_bound(tmp_path):
    sweep([TIGHT], tmp_path / "sweep.jsonl", jobs=1)
    (entry,) = sweep([LOOSE], tmp_path / "sweep.jsonl", jobs=1)
    assert (entry.status, entry.dinners) == ("optimal", 3)


def test_with_certificates_a_stored_unsat_is_found_again(tmp_path):
    path = stored(tmp_path, forged(lower_bound_reason="unsat"))
    entries = sweep([LOOSE, TIGHT], path, jobs=1, certificates=tmp_path / "kept")
    assert [(one.dinners, one.on_trust) for one in entries] == [(3, False), (4, False)]
    assert [one.dinners for one in read_sweep(path)] == [4, 3]


def spoil_proof(folder):
    (folder / "proof.lrat.gz").write_bytes(gzip.compress(b"0\n"))


def drop_cards(folder):
    claim = json.loads((folder / "certificate.json").read_text())
    del claim["formula"]["cards"]
    (folder / "certificate.json").write_text(json.dumps(claim))


@pytest.mark.parametrize(
    ("damage", "reason"), [(None, "neighbour"), (spoil_proof, "unsat"), (drop_cards, "unsat")]
)
def test_a_stored_proof_is_lent_only_if_it_holds(tmp_path, damage, reason):
    options = {"jobs": 1, "certificates": tmp_path / "kept"}
    sweep([EASIER], tmp_path / "sweep.jsonl", **options)
    if damage is not None:
        damage(tmp_path / "kept" / "t2-s4-c3-sigma3-gamma1")
    (entry,) = sweep([TIGHT], tmp_path / "sweep.jsonl", **options)
    assert (entry.lower_bound_reason, entry.on_trust) == (reason, False)
    assert audit(tmp_path / "kept" / "t2-s4-c3-sigma2-gamma1").holds


def test_a_sweep_refuses_conditions(tmp_path):
    event = replace(LOOSE, conditions=Conditions(suppliers_meet=None))
    with pytest.raises(InputError, match="suppliers_meet"):
        sweep([event], tmp_path / "sweep.jsonl")
    path = stored(tmp_path, replace(optimize(LOOSE, jobs=1), instance=event))
    with pytest.raises(InputError, match="line 1 has conditions"):
        read_sweep(path)
