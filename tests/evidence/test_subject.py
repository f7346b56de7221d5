"""`audit` says which event it certified, and all that it trusts."""

import json

import pytest

from bdp_sat import Instance, audit, load_instance, optimize, write_certificate
from support import DATA, assert_refused, run

EVENT = {
    "tables": 2,
    "suppliers": ["Ada", "Bo", "Cy"],
    "customers": ["Xi", "Yan"],
    "max_suppliers_per_table": 2,
    "max_customers_per_table": 1,
    "absent": {"Ada": [1, 2], "Xi": [3]},
    "apart": [["Ada", "Bo"]],
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certificate")
    write_certificate(optimize(Instance.from_document(EVENT), keep_proof=True, jobs=1), folder)
    return folder


def saved(folder, document):
    (folder / "own.json").write_text(json.dumps(document))
    return folder / "own.json"


def test_the_conditions_are_stated(folder, tmp_path):
    done = run("audit", folder, "--instance", saved(tmp_path, EVENT))
    assert done.returncode == 0
    assert 'condition: absent: {"Ada": [1, 2], "Xi": [3]}' in done.stdout
    assert "3 absences" in done.stdout.splitlines()[-1]
    assert "--instance" not in done.stdout
    assert "--instance" in " ".join(audit(folder).trusted)


@pytest.mark.parametrize(
    "change",
    [
        {"name": "Spring", "words": {"supplier": "buyer"}},
        {"suppliers": ["Cy", "Ada", "Bo"], "apart": [["Bo", "Ada"]]},
        {"absent": {"Xi": [3], "Ada": [2, 1]}},
    ],
)
def test_the_same_event_written_otherwise(folder, tmp_path, change):
    assert audit(folder, instance=load_instance(saved(tmp_path, EVENT | change))).failure is None


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"absent": {"Ada": [1], "Xi": [3]}}, '{"Ada": [1, 2]}, and yours has {"Ada": [1]}'),
        ({"suppliers_meet": "any"}, "'suppliers_meet' it has nothing, and yours has any"),
        ({"customers": ["Xi", "Zed"]}, 'it has ["Yan"], and yours has ["Zed"]'),
        ({"tables": 3}, "it has 2, and yours has 3"),
    ],
)
def test_another_event(folder, tmp_path, change, words):
    assert words in audit(folder, instance=Instance.from_document(EVENT | change)).failure


def test_the_exit_codes(folder, tmp_path):
    assert (
        run("audit", folder, "--instance", saved(tmp_path, EVENT | {"tables": 3})).returncode == 1
    )
    assert_refused(run("audit", folder, "--instance", tmp_path / "none.yaml"), "none.yaml")


def test_a_refutation_trusts_the_compiler_and_the_cardinality_clauses():
    trusted = " ".join(audit(DATA / "format-2" / "certificate-conditions-unsat").trusted)
    for part in ("rule checker", "compiler of the conditions", "cardinality", "dratify"):
        assert part in trusted


@pytest.mark.parametrize(
    "stored", sorted(DATA.glob("format-*/certificate-*")), ids=lambda p: p.name
)
def test_a_stored_certificate_is_about_its_own_instance_file(stored):
    assert audit(stored, instance=load_instance(stored / "instance.json")).failure is None
