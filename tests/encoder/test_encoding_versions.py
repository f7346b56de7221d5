"""What earlier releases wrote must keep working. Never change a pin or a stored file."""

import hashlib
import json
import shutil

import pytest

from support import DATA, assert_valid, run, run_json

STORED = DATA / "format-1"
PINS = json.loads((STORED / "formula-hashes.json").read_text())


@pytest.mark.parametrize("arguments", PINS)
def test_the_clauses_of_version_1_are_pinned(arguments):
    text = run("encode", *arguments.split()).stdout
    assert "c bdp encoding_version 1\n" in text
    clauses = text[text.index("\np cnf") + 1 :]
    assert hashlib.sha256(clauses.encode()).hexdigest() == PINS[arguments]


@pytest.mark.parametrize("name", ["matrix", "tables", "rotated"])
def test_a_stored_formula_decodes(name):
    document = run_json("decode", STORED / f"{name}.cnf.xz", STORED / f"{name}.out", code=10)
    assert_valid(document)
    assert document["status"] == "optimal"


@pytest.mark.parametrize("reason", ["lb1", "seats", "shapes", "shadows", "unsat", "neighbour"])
def test_a_stored_certificate_holds(reason):
    folder = STORED / f"certificate-{reason}"
    assert json.loads((folder / "certificate.json").read_text())["lower_bound_reason"] == reason
    assert run_json("audit", folder)["holds"]


def test_a_stored_result_opens_whole():
    stored = json.loads((STORED / "result.json").read_text())
    assert stored.items() <= run_json("show", STORED / "result.json").items()


def test_a_stored_sweep_goes_on(tmp_path):
    path = shutil.copy(STORED / "sweep.jsonl", tmp_path)
    done = run("sweep", "-t", 3, "-s", 6, "-c", "3..5", "--sigma", 2, "--gamma", 1, "-o", path)
    assert "3 optimal" in done.stderr
    statuses = [line.split(",")[5] for line in run("report", path).stdout.splitlines()[1:]]
    assert statuses == ["optimal", "optimal", "optimal", "error"]
