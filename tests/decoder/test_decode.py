import gzip
import lzma
import re

import pytest
from pysat.solvers import Solver

from bdp_sat import FormulaSpec, Instance, decode, encode
from bdp_sat.encoder.catalogue import NewerVersionError
from support import TABLE1, assert_refused, assert_valid, flags, run, run_json


@pytest.fixture
def cnf(tmp_path):
    path = tmp_path / "f.cnf"
    run("encode", TABLE1, "--dinners", 3, "-o", path)
    return path


def model_of(dinners):
    clauses = encode(FormulaSpec(Instance(2, 5, 6, 2, 3), dinners)).clauses
    with Solver(name="cadical195", bootstrap_with=clauses) as solver:
        assert solver.solve()
        return solver.get_model()


def v_lines(model, width=10):
    pieces = (model[first : first + width] for first in range(0, len(model), width))
    return "".join(f"v {' '.join(map(str, piece))}\n" for piece in pieces) + "v 0\n"


def answer(model):
    return "s SATISFIABLE\n" + v_lines(model)


@pytest.mark.parametrize(
    "write",
    [
        answer,
        lambda model: answer(model).replace("\n", "\r\n"),
        lambda model: answer([literal for literal in model if literal > 0]),
        lambda model: answer(model[:90]),
        lambda model: f"c héllo\nWARNING: no FPU\n{answer(model)}c done\n",
        lambda model: f"SAT\n{' '.join(map(str, model))} 0\n",
        lambda model: f"{' '.join(map(str, model))} 0\n",
    ],
    ids=["wrapped", "crlf", "positive", "partial", "chatter", "minisat", "glucose"],
)
def test_each_way_to_write_a_model(cnf, write):
    document = run_json("decode", cnf, stdin=write(model_of(3)), code=10)
    assert_valid(document)
    assert document["status"] == "optimal"


@pytest.mark.parametrize("module", [gzip, lzma])
def test_a_compressed_formula_and_a_result_file(cnf, tmp_path, module):
    cnf.write_bytes(module.compress(cnf.read_bytes()))
    (tmp_path / "out").write_text(answer(model_of(3)))
    assert run_json("decode", cnf, tmp_path / "out", code=10)["dinners"] == 3


@pytest.mark.parametrize("text", ["s UNKNOWN\n", "c UNKNOWN\n", "INDET\n", "s INDETERMINATE\n"])
def test_unknown(cnf, text):
    assert run_json("decode", cnf, stdin=text)["status"] == "unknown"


def test_an_outside_unsat_is_a_claim_and_no_bound(cnf):
    document = run_json("decode", cnf, stdin="s UNSATISFIABLE\n", code=20)
    assert (document["status"], document["lower_bound"]) == ("unsatisfiable", 3)
    assert "the solver's claim" in document["notes"][0]


def test_unsat_on_a_restricted_formula_proves_nothing(tmp_path):
    question = [*flags(3, 6, 9, 2, 2), "--dinners", 5]
    run("encode", *question, "--grouped", "-o", tmp_path / "f.cnf")
    for document in (
        run_json("decode", tmp_path / "f.cnf", stdin="s UNSATISFIABLE\n"),
        run_json("solve", *question, "--grouped"),
    ):
        assert (document["status"], document["lower_bound"]) == ("unknown", 5)
        assert "fixed groups" in document["restricted"]
    assert run_json("solve", *question, code=10)["status"] == "optimal"


def test_a_bundled_unsat_raises_the_bound():
    document = run_json("solve", *flags(3, 6, 5, 2, 1), "--dinners", 5, code=20)
    assert (document["lower_bound"], document["lower_bound_reason"]) == (6, "unsat")


@pytest.mark.parametrize(
    ("write", "words", "code"),
    [
        (lambda: "", "is empty", 2),
        (lambda: "c parsing\nc solving\n", "has no line such as", 2),
        (lambda: "s SATISFIABLE\n", "holds no model", 2),
        (lambda: answer(model_of(3))[:200], "cut short", 2),
        (lambda: answer(model_of(3)) + "s UNSATISFIABLE\n", "both satisfiable and", 2),
        (lambda: answer([1, -1]), "both true and false", 2),
        (lambda: "s SATISFIABLE\nv 1 x 0\n", "line 2: 'x' is not a literal", 2),
        (lambda: answer(model_of(4)), "another formula", 2),
        (lambda: answer([-literal for literal in model_of(3)]), "false model", 3),
        (lambda: answer(model_of(3)[:20]), "incomplete model", 3),
    ],
)
def test_bad_output_gives_no_schedule(cnf, write, words, code):
    assert_refused(run("decode", cnf, stdin=write()), words, code=code)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text[text.index("p cnf") :], "no bdp-sat header"),
        (lambda text: text[:-300], "cut short"),
        (lambda text: text.replace("bdp format 1", "bdp format 99"), "unknown to this release"),
        (lambda text: text.replace("bdp dinners 3", "bdp dinners x"), "'dinners' is damaged"),
        (lambda text: text.replace("suppliers 5", "suppliers 5000000"), "a larger formula"),
    ],
)
def test_a_damaged_formula(cnf, change, words):
    cnf.write_text(change(cnf.read_text()))
    assert_refused(run("decode", cnf, stdin=answer(model_of(3))), "f.cnf", words)


@pytest.mark.parametrize(
    "edit",
    [
        lambda text: text + "-1 0\n",
        lambda text: re.sub(r"(p cnf \d+) (\d+)", lambda m: f"{m[1]} {int(m[2]) + 1}\n-1 0", text),
        lambda text: text.replace("\n1 2 3 0\n", "\n1 2 0\n"),
        lambda text: text.replace("bdp dinners 3", "bdp dinners 4"),
    ],
    ids=["appended", "counted", "shortened", "header"],
)
def test_unsat_on_an_edited_formula_claims_nothing(cnf, edit):
    cnf.write_text(edit(cnf.read_text()))
    document = run_json("decode", cnf, stdin="s UNSATISFIABLE\n")
    assert (document["status"], document["lower_bound"]) == ("unknown", 3)
    assert "no longer the formula" in document["restricted"]


def test_a_model_of_an_edited_formula_decodes(cnf):
    model = model_of(3)
    cnf.write_text(f"{cnf.read_text()}{model[0]} 0\n")
    assert_valid(run_json("decode", cnf, stdin=answer(model), code=10))


@pytest.mark.parametrize(
    ("old", "new"),
    [("format 1", "format 9"), ("_version 1", "_version 9"), ('"matrix"', '"lattice"')],
)
def test_a_formula_from_a_newer_version_is_no_damage(cnf, old, new):
    cnf.write_text(cnf.read_text().replace(old, new))
    with pytest.raises(NewerVersionError, match=r"f\.cnf.*newer version"):
        decode(cnf, cnf)
