"""The `company` encoding through the command line, and how `optimize` chooses it."""

import csv
import hashlib
import json
import subprocess

import pytest

from bdp_sat import Instance
from bdp_sat.search.engines.exact.choice import best_spec, choices, promise
from bdp_sat.search.engines.settings import Settings
from support import TABLE1, assert_refused, assert_valid, flags, need_program, run, run_json

COMPANY = ("--encoding", "company")
#: Never change one: stored formulas and certificates rest on these clauses.
PINS = {
    ((1, 11, 5, 3, 1), "20"): "aa0d3771751592f79e5d3fce2ad3d939",
    ((2, 7, 7, 4, 2), "6"): "ba46b5d8757880789417e4da752db498",
    ((2, 7, 7, 4, 2), "6 --no-slack --no-symmetry"): "2047eda0192eabd1420abab299c8905e",
    ((2, 5, 8, 2, 3), "4 --cards seqcounter"): "b8d947fa5d6cbaa9800cc15a99626dcd",
    ((3, 10, 8, 4, 2), "5 --grouped"): "755478b04434ca5a494feb29330f2c88",
    ((1, 17, 16, 1, 1), "272"): "616e023afea99c9e4a68fc31513f4861",
    ((2, 25, 3, 5, 2), "7"): "ee2aa8526471b628fd29487119cff186",
}
EVENT = {
    "tables": 1,
    "suppliers": ["Ada", "Bo", "Cy"],
    "customers": ["Di", "Ed"],
    "max_suppliers_per_table": 2,
    "max_customers_per_table": 1,
    "apart": [["Ada", "Bo"]],
}


def settings(encoding=None, max_clauses=10**7):
    return Settings("auto", 0, "cadical", encoding, "auto", True, max_clauses, False)


def asked(numbers, dinners, **options):
    chosen = choices(settings(**options), Instance(*numbers), dinners)
    return [one.spec.encoding for one in chosen]


@pytest.mark.parametrize(("numbers", "options"), PINS)
def test_the_clauses_of_version_1_are_pinned(numbers, options):
    text = run("encode", *flags(*numbers), *COMPANY, "--dinners", *options.split()).stdout
    assert "c bdp encoding_version 1\n" in text
    clauses = text[text.index("\np cnf") + 1 :]
    assert hashlib.sha256(clauses.encode()).hexdigest()[:32] == PINS[numbers, options]


@pytest.mark.parametrize(("numbers", "dinners"), [((2, 5, 6, 2, 3), 3), ((1, 9, 4, 3, 1), 12)])
def test_another_solvers_model_decodes(tmp_path, numbers, dinners):
    cnf = tmp_path / "company.cnf"
    run("encode", *flags(*numbers), *COMPANY, "--dinners", dinners, "-o", cnf)
    output = subprocess.run([need_program("cadical"), cnf], capture_output=True, text=True).stdout
    document = run_json("decode", cnf, stdin=output, code=10)
    assert_valid(document)
    assert document["dinners"] == dinners


def test_solve_refutes_and_keeps_to_fixed_groups():
    refuted = run_json("solve", *flags(2, 9, 5, 3, 1), *COMPANY, "--dinners", 9, code=20)
    assert (refuted["lower_bound"], refuted["lower_bound_reason"]) == (10, "unsat")
    assert_valid(run_json("solve", TABLE1, *COMPANY, "--dinners", 3, "--grouped", code=10))


@pytest.mark.parametrize(
    ("numbers", "options", "optimum"),
    [((1, 11, 5, 3, 1), (), 21), ((3, 5, 5, 2, 1), (*COMPANY, "--no-slack"), 6)],
)
def test_its_refutation_is_certified(tmp_path, numbers, options, optimum):
    folder = tmp_path / "certificate"
    document = run_json("optimize", *flags(*numbers), *options, "--certificate", folder)
    assert (document["dinners"], document["status"]) == (optimum, "optimal")
    formula = json.loads((folder / "certificate.json").read_text())["formula"]
    assert (formula["encoding"], formula.get("slack", True)) == ("company", not options)
    assert run_json("audit", folder)["holds"]


def test_a_family_has_the_answers_that_it_promises(tmp_path):
    run("family", *flags(3, 6, 5, 2, 1), *COMPANY, "--measure", "-o", tmp_path)
    with open(tmp_path / "manifest.csv") as file:
        rows = list(csv.DictReader(file))
    assert len(list(tmp_path.glob("*-company-*"))) == len(rows) == 2
    assert all(row["answer"] == row["expected"] for row in rows)


def test_conditions_are_refused_when_it_is_named_and_honoured_when_it_is_not(tmp_path):
    path = tmp_path / "event.json"
    path.write_text(json.dumps(EVENT))
    assert_refused(run("optimize", path, *COMPANY), "company encoding", "conditions")
    assert_valid(run_json("optimize", path, "--method", "sat"))
    assert best_spec(settings(), Instance.from_document(EVENT), 4).encoding == "matrix"


def test_the_engine_asks_what_suits_the_instance_unless_it_is_told():
    assert asked((1, 11, 5, 3, 1), 20) == ["company"]
    assert asked((2, 9, 5, 3, 1), 9) == ["company", "matrix"]
    assert asked((4, 9, 5, 3, 1), 5) == ["matrix", "company"]
    assert asked((6, 30, 12, 5, 2), 6) == ["matrix"]
    assert asked((6, 30, 6, 5, 1), 6) == ["itineraries", "matrix"]
    assert asked((3, 14, 7, 4, 2), 6)[0] == "cells"
    assert asked((1, 11, 5, 3, 1), 20, encoding="tables") == ["tables"]


def test_the_clause_limit_leaves_the_formula_that_fits():
    assert asked((4, 9, 5, 3, 1), 5, max_clauses=20_000) == ["matrix"]
    assert asked((4, 9, 5, 3, 1), 5, max_clauses=2_000) == []


def test_few_groups_earn_a_large_formula_its_share():
    assert promise(settings(), Instance(6, 30, 6, 5, 1), 6) == 1
    assert promise(settings(), Instance(10, 30, 10, 3, 1), 10) < 0.1
