"""Splitting a formula: the answers, the joined proof, iCNF, and what is refused."""

import os
import signal
import subprocess
from dataclasses import replace
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bdp_sat import FormulaSpec, InputError, Instance, SolverError, optimize, solve, write_cubes
from bdp_sat.problem.conditions.keys import Conditions, Guest
from bdp_sat.sat.cubes.icnf import cube_lines, read_cube_lines
from bdp_sat.sat.cubes.proofs import cover_proof
from bdp_sat.sat.cubes.running.solver import CubeSolver
from bdp_sat.sat.cubes.tree import negated
from bdp_sat.sat.proofs.check import check_clauses, check_proof
from bdp_sat.search.portfolio import splitting
from cube_support import SIX, TOO_FEW, Counts, split_eagerly
from support import (
    assert_refused,
    descendants,
    eventually,
    flags,
    is_gone,
    need_program,
    run,
    start,
)

FIVE = [*flags(*SIX.parameters), "--dinners", 5]
ENDLESS = [*flags(2, 11, 5, 2, 1), "--dinners", 14]
PARTY = replace(SIX, conditions=Conditions(apart=((Guest("supplier", 0), Guest("supplier", 1)),)))


@pytest.mark.parametrize(
    "spec",
    [
        TOO_FEW,
        FormulaSpec(Instance(2, 4, 5, 3, 2), 3, "tables"),
        FormulaSpec(SIX, 5, "company"),
        FormulaSpec(Instance(2, 5, 4, 2, 1), 4, max_missed=2),
        FormulaSpec(Instance(2, 4, 3, 2, 1), 3, "tables", max_missed=1),
        FormulaSpec(PARTY, 5),
    ],
    ids=["matrix", "tables", "company", "missed", "missed-tables", "conditions"],
)
def test_the_cubes_of_each_encoding_join_into_one_proof(spec, tmp_path, monkeypatch):
    split_eagerly(monkeypatch, conflicts=5)
    counts, proof = Counts(), tmp_path / "proof.drat"
    result = solve(spec, jobs=2, proof=proof, on_cubes=counts)
    assert result.status == "unsatisfiable"
    assert counts[-1][0] == counts.total > 1
    assert check_proof(spec, proof.read_bytes()).verified


@pytest.mark.parametrize("solver", ["cadical", "glucose"])
def test_split_formulas_have_the_same_answers(solver, monkeypatch):
    split_eagerly(monkeypatch, conflicts=10)
    assert solve(TOO_FEW, jobs=3, solver=solver).lower_bound == 6
    for encoding in ("matrix", "company"):
        spec = FormulaSpec(SIX, 6, encoding, symmetry=False)
        assert solve(spec, jobs=3, solver=solver).dinners == 6


def test_an_easy_formula_is_not_split():
    counts = Counts()
    assert solve(TOO_FEW, jobs=2, on_cubes=counts).status == "unsatisfiable"
    assert counts == [(0, 1), (1, 1)]


def test_a_lost_worker_costs_its_cube_and_endless_losses_are_an_error(tmp_path, monkeypatch):
    split_eagerly(monkeypatch)
    answer, died = CubeSolver.answer, tmp_path / "died"

    def die_once(self):
        try:
            died.mkdir()
        except FileExistsError:
            return answer(self)
        os.kill(os.getpid(), signal.SIGKILL)

    monkeypatch.setattr(CubeSolver, "answer", die_once)
    result = solve(TOO_FEW, jobs=2, proof=tmp_path / "proof")
    assert result.notes == ("A cube was started again: a worker process died of signal 9.",)
    assert check_proof(TOO_FEW, (tmp_path / "proof").read_bytes()).verified
    monkeypatch.setattr(CubeSolver, "answer", lambda self: os._exit(7))
    with pytest.raises(SolverError, match="lost 4 times"):
        solve(TOO_FEW, jobs=2)


def test_the_time_limit_and_ctrl_c_leave_no_answer_and_no_process():
    done = run("solve", *ENDLESS, "--jobs", 2, "--time-limit", 0.3)
    assert (done.returncode, "unknown" in done.stdout) == (0, True)
    process = start("solve", *ENDLESS, "--jobs", 2)
    workers = descendants(process)
    process.send_signal(signal.SIGINT)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 130
    eventually(lambda: all(map(is_gone, workers)), "the workers to end")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"jobs": 2, "solver": "kissat"}, "encode --cubes"),
        ({"jobs": 2, "solver_cmd": "true"}, "encode --cubes"),
        ({"jobs": 2, "solver": "glucose", "proof": "p"}, "one proof"),
        ({"jobs": 0}, "from 1 to 256"),
        ({"jobs": 2, "scheduler": ""}, "not both"),
        ({"journal": "p", "proof": "p"}, "both the journal and the proof"),
    ],
)
def test_what_cannot_be_honoured_is_refused(options, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=words):
        solve(TOO_FEW, **options)
    assert not list(tmp_path.iterdir())


def test_optimize_refuses_another_solver_only_where_cubes_are_asked_for(tmp_path):
    assert optimize(SIX, method="sat", jobs=2, solver="kissat").status == "optimal"
    with pytest.raises(InputError, match="can pause"):
        optimize(SIX, journal=tmp_path / "journal", solver="kissat")


def test_optimize_turns_to_cubes_by_itself_after_a_turn_of_the_portfolio(monkeypatch):
    monkeypatch.setattr(splitting.Portfolio, "run", lambda self, deadline: None)
    counts = Counts()
    assert optimize(SIX, jobs=2, on_cubes=counts).status == "feasible"
    assert not counts
    assert optimize(SIX, jobs=2, time_limit=None, on_cubes=counts).status == "optimal"
    assert counts


@pytest.mark.parametrize(("dinners", "code"), [(5, 20), (6, 10)])
def test_cadical_solves_the_cubes_that_encode_writes(dinners, code, tmp_path):
    path = tmp_path / "formula.icnf"
    done = run("encode", *flags(*SIX.parameters), "--dinners", dinners, "--cubes", 12, "-o", path)
    assert done.returncode == 0, done.stderr
    assert "\np inccnf\n" in path.read_text()
    assert path.read_text().count("\na ") == 12
    solved = subprocess.run([need_program("cadical"), "-q", path], capture_output=True)
    assert solved.returncode == code


@pytest.mark.parametrize("encoding", ["matrix", "tables", "company"])
def test_written_cubes_cover_everything_and_none_can_go(encoding):
    stream = BytesIO()
    assert write_cubes(FormulaSpec(SIX, 6, encoding), stream, 7) == 7
    listed = stream.getvalue()[stream.getvalue().index(b"\na ") + 1 :]
    cubes = read_cube_lines(BytesIO(listed), "cubes")
    assert check_clauses(map(negated, cubes), cover_proof(cubes)).verified
    assert not check_clauses(map(negated, cubes[1:]), cover_proof(cubes)).verified


def test_encode_refuses_cubes_that_it_cannot_write():
    assert_refused(run("encode", *FIVE, "--cubes", 2, "--maxsat"), "--maxsat")
    assert_refused(run("encode", *FIVE, "--cubes", 10**9), "100,000")


@given(st.lists(st.sampled_from([b"a ", b"0", b"\n", b"-", b"7 ", b"12", b" ", b"\xff", b"a 0\n"])))
def test_a_list_of_cubes_is_read_exactly_or_refused(pieces):
    text = b"".join(pieces)
    try:
        cubes = read_cube_lines(BytesIO(text), "cubes")
    except InputError:
        return
    assert cube_lines(cubes).rstrip() == text.rstrip()


@given(st.lists(st.lists(st.integers(-999, 999).filter(bool)).map(tuple)))
def test_a_list_of_cubes_reads_back(cubes):
    assert read_cube_lines(BytesIO(cube_lines(cubes)), "cubes") == cubes
