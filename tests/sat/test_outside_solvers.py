import gzip
import json
import shlex
import subprocess

import pytest

from bdp_sat import FormulaSpec, Instance, solve
from bdp_sat.decoder.output import parse_output
from bdp_sat.sat.proofs.check import check_proof
from support import (
    TABLE1,
    assert_refused,
    assert_valid,
    flags,
    need_program,
    run,
    run_json,
    script,
)

#: Each program, its arguments, and whether they make it write DRAT.
COMMANDS = [
    ("cadical", "{cnf}", False),
    ("cadical", "{cnf} {proof}", True),
    ("cadical", "--no-binary {cnf} {proof}", True),
    ("kissat", "{cnf} {proof}", True),
    ("glucose", "-model -certified -certified-output={proof} {cnf}", True),
    ("glucose", "{cnf} {out}", False),
    ("minisat", "{cnf} {out}", False),
    ("cryptominisat5", "{cnf} {proof}", False),
    ("picosat", "{cnf}", False),
]
NEEDS_FOUR = flags(2, 4, 3, 2, 1)
CONSTRUCTED_TOO_LONG = flags(2, 3, 3, 2, 1)


def command_line(name, arguments):
    return f"{shlex.quote(need_program(name))} {arguments}"


@pytest.mark.parametrize(("name", "arguments", "proves"), COMMANDS)
@pytest.mark.parametrize(("dinners", "code"), [(3, 20), (4, 10)])
def test_decode_reads_what_real_solvers_write(tmp_path, name, arguments, proves, dinners, code):
    files = {key: tmp_path / key for key in ("cnf", "proof", "out")}
    run("encode", *NEEDS_FOUR, "--dinners", dinners, "-o", files["cnf"])
    words = [word.format(**files) for word in shlex.split(command_line(name, arguments))]
    printed = subprocess.run(words, capture_output=True, text=True).stdout
    source = files["out"] if "{out}" in arguments else "-"
    document = run_json("decode", files["cnf"], source, stdin=printed, code=code)
    assert document["dinners"] == (4 if code == 10 else None)
    assert document["lower_bound"] == 3


@pytest.mark.parametrize(("name", "arguments", "proves"), COMMANDS)
def test_an_unsat_counts_only_with_a_checked_proof(name, arguments, proves):
    solver = ["--solver-cmd", command_line(name, arguments)]
    assert_valid(run_json("solve", *NEEDS_FOUR, "--dinners", 4, *solver, code=10))
    document = run_json("solve", *NEEDS_FOUR, "--dinners", 3, *solver, code=20)
    assert document["lower_bound"] == (4 if proves else 3)
    assert ("notes" in document) != proves


@pytest.mark.parametrize(("name", "arguments", "proves"), COMMANDS)
def test_optimize_certifies_with_any_solver(tmp_path, name, arguments, proves):
    options = ["--method", "sat", "--solver-cmd", command_line(name, arguments)]
    document = run_json("optimize", *NEEDS_FOUR, *options, "--certificate", tmp_path)
    assert (document["status"], document["dinners"]) == ("optimal", 4)
    assert run("audit", tmp_path).returncode == 0


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("cadical", "-c 1 {cnf}"),
        ("kissat", "--conflicts=1 {cnf}"),
        ("cryptominisat5", "--maxconfl 1 {cnf}"),
        ("picosat", "-l 1 {cnf}"),
        ("minisat", "-cpu-lim=1 {cnf} {out}"),
    ],
)
def test_a_real_solver_that_gives_up_is_unknown(name, arguments):
    question = [*flags(6, 18, 6, 3, 1), "--dinners", 6]
    document = run_json("solve", *question, "--solver-cmd", command_line(name, arguments))
    assert document["status"] == "unknown"


@pytest.mark.parametrize("solver", ["cadical", "glucose", "kissat", "minisat"])
@pytest.mark.parametrize("dinners", [1, 3])
def test_solve_writes_a_proof_whatever_the_solver(tmp_path, solver, dinners):
    choice = ["--solver", solver]
    if solver == "minisat":
        choice = ["--solver-cmd", command_line(solver, "{cnf} {out}")]
    proof = tmp_path / "proof.drat.gz"
    run_json("solve", *NEEDS_FOUR, "--dinners", dinners, *choice, "--proof", proof, code=20)
    text = gzip.decompress(proof.read_bytes())
    assert text.splitlines()[-1] == b"0"
    assert check_proof(FormulaSpec(Instance(2, 4, 3, 2, 1), dinners), text).verified


def test_a_schedule_leaves_no_proof(tmp_path):
    document = run_json("solve", TABLE1, "--dinners", 3, "--proof", tmp_path / "proof", code=10)
    assert "No proof was written" in document["notes"][0]
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("command", [["solve", "--dinners", 3], ["optimize", "--method", "sat"]])
@pytest.mark.parametrize(
    ("body", "words", "code"),
    [
        ("os.abort()", "crashed: it died of signal 6", 3),
        ("sys.exit('no licence')", "exited with code 1 (no licence)", 3),
        ("print('s SATISFIABLE\\nv', *range(1, 37), 0)", "false model", 3),
        ("print('s SATISFIABLE\\nv 999999 0')", "another formula", 3),
        ("print('s SATISFIABLE\\nv 1 2 -3')", "cut short", 2),
        ("pass", "is empty", 2),
        ("print('s UNSATISFIABLE'); sys.exit(10)", "contradicts its exit code", 3),
        ("open(sys.argv[2], 'w').write('0\\n'); print('s UNSATISFIABLE')", "false proof", 3),
    ],
)
def test_a_faulty_solver_yields_no_schedule_and_no_bound(tmp_path, command, body, words, code):
    solver = script(tmp_path, body) + " {cnf} {proof}"
    assert_refused(run(*command, *NEEDS_FOUR, "--solver-cmd", solver), words, code=code)


def test_a_made_up_proof_gives_no_bound(tmp_path):
    proof = "90001 0\n90002 -90001 0\nd 90002 -90001 0\n-90002 0\n0\n"
    body = f"open(sys.argv[2], 'w').write({proof!r}); print('s UNSATISFIABLE')"
    options = ["--method", "sat", "--solver-cmd", script(tmp_path, body) + " {cnf} {proof}"]
    assert_refused(run("optimize", *CONSTRUCTED_TOO_LONG, *options), "false proof", code=3)


@pytest.mark.parametrize("proof", ["7 1 2 0 3 4 0\n", "90001 0\n", "90001 0\n5 -", "c none\n"])
def test_lrat_or_half_a_proof_is_no_proof(tmp_path, proof):
    body = f"open(sys.argv[2], 'w').write({proof!r}); print('s UNSATISFIABLE')"
    spec = FormulaSpec(Instance(2, 4, 3, 2, 1), 3)
    result = solve(spec, solver_cmd=script(tmp_path, body) + " {cnf} {proof}")
    assert (result.status, result.lower_bound) == ("unsatisfiable", 3)
    assert "no proof of it was checked" in result.notes[0]


def test_a_model_may_have_plus_signs():
    assert parse_output("s SATISFIABLE\nv +1 -2 0\n").model == {1, -2}


@pytest.mark.parametrize("dinners", [3, 4])
def test_a_result_file_may_be_standard_output(dinners):
    spec = FormulaSpec(Instance(2, 4, 3, 2, 1), dinners)
    result = solve(spec, solver_cmd=command_line("minisat", "{cnf} /dev/stdout"))
    assert result.status == {3: "unsatisfiable", 4: "feasible"}[dinners]


def test_a_false_claim_of_unsat_is_overruled(tmp_path):
    liar = script(tmp_path, "print('s UNSATISFIABLE'); sys.exit(20)")
    document = run_json("optimize", *CONSTRUCTED_TOO_LONG, "--method", "sat", "--solver-cmd", liar)
    assert (document["status"], document["dinners"]) == ("optimal", 4)
    assert "wrongly claimed" in document["notes"][0]


@pytest.mark.parametrize("command", [["solve", "--dinners", 3], ["optimize"]])
def test_a_missing_solver(command):
    done = run(*command, TABLE1, "--solver-cmd", "no-such-solver {cnf}")
    assert_refused(done, "'no-such-solver' was not found", code=3)


def test_the_command_is_run_without_a_shell(tmp_path):
    seen = tmp_path / "seen"
    body = f"import json; json.dump(sys.argv[1:], open({str(seen)!r}, 'w')); print('s UNKNOWN')"
    solver = script(tmp_path, body) + " $HOME ; 'a b' --in={cnf}"
    assert run_json("solve", TABLE1, "--dinners", 3, "--solver-cmd", solver)["status"] == "unknown"
    *plain, formula = json.loads(seen.read_text())
    assert plain == ["$HOME", ";", "a b"]
    assert formula.startswith("--in=/")
