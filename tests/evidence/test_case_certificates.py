"""Refutations that go case by case: their certificates, their workers and their journal."""

import json
import shutil
from hashlib import sha256

import pytest

from bdp_sat import FormulaSpec, Instance, audit, optimize, solve, sweep, write_certificate
from cube_support import SIX, Counts, split_eagerly
from dask_support import dask_cluster
from support import assert_valid, flags, need_program, run, run_json

#: Needs 7 dinners. With 6 it has two cases.
SEVEN = (3, 14, 4, 4, 1)
TOO_FEW = FormulaSpec(Instance(*SEVEN), 6, "itineraries")


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases") / "certificate"
    document = run_json("optimize", *flags(*SEVEN), "--jobs", 1, "--certificate", folder)
    assert (document["status"], document["dinners"]) == ("optimal", 7)
    return folder


@pytest.fixture
def cases(written, tmp_path):
    return shutil.copytree(written, tmp_path / "certificate") / "formula.cases"


def reseal(cases):
    """Put the digests right, so that only the referee and the proofs can show what was done."""
    path = cases.parent / "certificate.json"
    digests = {one.name: sha256(one.read_bytes()).hexdigest() for one in cases.iterdir()}
    path.write_text(json.dumps(json.loads(path.read_text()) | {"formula.cases": digests}))


def edit_list(cases, edit):
    lines = (cases / "cases.txt").read_text().splitlines(keepends=True)
    (cases / "cases.txt").write_text("".join(edit(lines)))


def first_case(lines):
    return lines[: next(n for n, line in enumerate(lines) if n and line[0].isdigit())]


def test_optimize_chooses_it_and_the_audit_trusts_no_symmetry_breaking(cases):
    report = run_json("audit", cases.parent)
    assert report["holds"]
    assert any("every case" in line and "2 in all" in line for line in report["checked"])
    assert not any("symmetry" in line for line in report["trusted"])
    edit_list(cases, first_case)
    assert run("audit", cases.parent).returncode == 1


DAMAGE = {
    "a case is gone": (first_case, "a case is missing"),
    "no cases": (lambda lines: [], "a case is missing"),
    "one case twice": (lambda lines: first_case(lines) * 2, "an earlier one"),
    "a case is changed": (lambda lines: ["1 2 4" + lines[0][5:], *lines[1:]], "an earlier one"),
    "a dinner is short": (lambda lines: [lines[0][2:], *lines[1:]], "is not 6 dinners of 3"),
    "a stranger dines": (lambda lines: ["9" + lines[0][1:], *lines[1:]], "is not 6 dinners of 3"),
    "a false renaming": (
        lambda lines: [*lines, "rename 1 2 3 4 / 6 2 3 4 5 1\n"],
        "changes that case",
    ),
    "no renaming": (lambda lines: [*lines, "rename 1 1 3 4 / 1 2 3 4 5 6\n"], "changes that case"),
    "a renaming comes first": (lambda lines: lines[1:], "line 1 is no case"),
    "the cases change places": (
        lambda lines: lines[len(first_case(lines)) :] + first_case(lines),
        "did not verify",
    ),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_changed_list_fails_even_with_its_digest_put_right(cases, damage):
    edit, failure = DAMAGE[damage]
    edit_list(cases, edit)
    reseal(cases)
    assert failure in audit(cases.parent).failure


def test_each_case_needs_its_proof(cases):
    (cases / "2.lrat.gz").unlink()
    assert "2.lrat.gz is missing" in audit(cases.parent).failure


def test_a_fault_in_the_encoders_symmetry_breaking_proves_nothing(tmp_path, monkeypatch):
    def too_strong(spec, variables, formula):
        formula.add((-pair,) for pair in variables.pair.values())

    monkeypatch.setattr("bdp_sat.encoder.itineraries.one_case.break_symmetry", too_strong)
    result = optimize(SIX, method="sat", jobs=1, encoding="itineraries", keep_proof=True)
    monkeypatch.undo()
    write_certificate(result, tmp_path / "false")
    assert "did not verify" in audit(tmp_path / "false").failure


def test_a_split_case_is_certified_and_replaced_by_the_next_certificate(tmp_path, monkeypatch):
    split_eagerly(monkeypatch, conflicts=3)
    result = optimize(
        Instance(*SEVEN), method="sat", jobs=3, encoding="itineraries", keep_proof=True
    )
    assert any(one.cubes for one in result.refutation.cases)
    write_certificate(result, tmp_path)
    assert audit(tmp_path).holds
    write_certificate(optimize(Instance(2, 2, 2, 1, 1), keep_proof=True), tmp_path)
    assert not (tmp_path / "formula.cases").exists()


def test_a_sweep_lends_the_proofs_of_the_cases(tmp_path):
    options = {"certificates": tmp_path, "jobs": 1, "method": "sat", "encoding": "itineraries"}
    sweep([Instance(3, 5, 5, 2, 1)], tmp_path / "sweep.jsonl", **options)
    (entry,) = sweep([SIX], tmp_path / "sweep.jsonl", time_limit=0, **options)
    assert (entry.lower_bound, entry.lower_bound_reason) == (6, "neighbour")
    assert (tmp_path / "t3-s6-c5-sigma2-gamma1" / "formula.cases").is_dir()
    assert audit(tmp_path / "t3-s6-c5-sigma2-gamma1").holds


@pytest.mark.parametrize("workers", ["spawn", "inline"])
def test_the_cases_resume_from_a_journal(tmp_path, monkeypatch, workers):
    monkeypatch.setenv("BDP_SAT_WORKERS", workers)
    journal = tmp_path / "journal"
    arguments = (*flags(*SEVEN), "--dinners", 6, "--encoding", "itineraries", "--journal", journal)
    run_json("solve", *arguments, code=20)
    lines = journal.read_text().splitlines(keepends=True)
    journal.write_text("".join(lines[:2]))
    assert "on trust for 1 of its 2" in run_json("solve", *arguments, code=20)["notes"][0]


def test_the_cases_run_on_a_cluster(tmp_path):
    counts = Counts()
    with dask_cluster(tmp_path) as cluster:
        cluster.add_worker()
        result = solve(TOO_FEW, scheduler=cluster.address, on_cubes=counts)
    assert (result.status, counts[-1]) == ("unsatisfiable", (2, 2))


def test_another_solver_gets_one_formula(tmp_path):
    need_program("cadical")
    formula = (*flags(3, 6, 5, 2, 1), "--encoding", "itineraries")
    command = ("--solver-cmd", "cadical -q {cnf} {proof}")
    assert_valid(run_json("solve", *formula, "--dinners", 6, *command, code=10))
    run_json("optimize", *formula, "--method", "sat", *command, "--certificate", tmp_path)
    assert any("leaves out no case" in line for line in audit(tmp_path).checked)


def test_fixed_groups_give_a_schedule_and_never_a_bound():
    found = optimize(Instance(3, 16, 10, 4, 2), engines="sat_grouped", jobs=1)
    assert (found.dinners, found.found_by) == (8, "sat_grouped")
    refuted = optimize(Instance(3, 14, 8, 4, 2), engines="sat_grouped", jobs=1)
    assert (refuted.lower_bound, refuted.dinners) == (6, 7)
