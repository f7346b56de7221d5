"""Spawned and inline workers do what forked ones do. The other tests use the default."""

import json
import os
import signal
import subprocess
import sys
from functools import partial

import psutil
import pytest

from bdp_sat import FormulaSpec, InputError, Instance, optimize, solve
from bdp_sat.system.deadline import Deadline, checkpoint
from bdp_sat.system.processes.command_lines import shell_word, split_command
from bdp_sat.system.processes.modes.choice import worker_mode
from bdp_sat.system.processes.workers import WorkerDiedError, run_all, run_until
from support import STAYS_OPEN, descendants, eventually, flags, is_gone, script, start

HARD = FormulaSpec(Instance(6, 18, 6, 3, 1), 6)

#: It has no `__main__` guard, and sends each kind of task to a worker.
SCRIPT = """
import io, sys
from bdp_sat import *
print("started")
five, nine = Instance(3, 6, 5, 2, 1), Instance(3, 6, 9, 2, 2)
print(optimize(nine, jobs=1).schedule)
write_certificate(optimize(five, jobs=2, keep_proof=True), "proof")
print(audit("proof").holds)
easy = FormulaSpec(Instance(2, 5, 6, 2, 3), 2)
print(solve(easy, jobs=2).status, solve(easy, solver="kissat").status)
print(write_cubes(FormulaSpec(five, 5), io.BytesIO(), 4))
print([entry.dinners for entry in sweep([Instance(2, 5, 6, 2, 3)], "sweep.jsonl")])
"""


@pytest.fixture
def inline(monkeypatch):
    monkeypatch.setenv("BDP_SAT_WORKERS", "inline")


def in_mode(mode, **more):
    return os.environ | {"BDP_SAT_WORKERS": mode, **more}


def test_a_script_gets_the_same_answers_in_each_mode(tmp_path):
    printed = {}
    for mode in ("fork", "spawn", "inline"):
        (folder := tmp_path / mode).mkdir()
        (folder / "plan.py").write_text(SCRIPT)
        command = [sys.executable, "plan.py"]
        printed[mode] = subprocess.check_output(command, cwd=folder, env=in_mode(mode), text=True)
    assert printed["fork"] == printed["spawn"] == printed["inline"]
    assert printed["fork"].splitlines()[2:] == ["True", "unsatisfiable unsatisfiable", "4", "[3]"]


@pytest.mark.parametrize("solver", ["cadical", "glucose", "kissat"])
def test_an_inline_solver_stops_at_its_limit(inline, solver):
    assert solve(HARD, solver=solver, time_limit=0.2).status == "unknown"


def test_ctrl_c_inside_an_inline_solver_keeps_the_plan():
    code = """
import os, signal, subprocess, bdp_sat, pysat.solvers
def soon(_):
    subprocess.Popen(["sh", "-c", f"sleep 1; kill -s INT {os.getpid()}"])
options = {"method": "sat", "encoding": "matrix", "time_limit": None, "on_plan": soon}
result = bdp_sat.optimize(bdp_sat.Instance(6, 18, 6, 3, 1), **options)
print(result.interrupted, result.status, signal.pthread_sigmask(signal.SIG_BLOCK, []))
"""
    printed = subprocess.check_output([sys.executable, "-c", code], env=in_mode("inline"))
    assert printed.split() == [b"True", b"feasible", b"set()"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_no_spawned_worker_outlives_the_command(stop):
    endless = [*flags(*STAYS_OPEN), "--time-limit", "none", "--format", "json"]
    process = start("optimize", *endless, "--jobs", 2, env=in_mode("spawn"))
    family = descendants(process, 4)  # each has a guard
    os.killpg(process.pid, stop)
    output, errors = process.communicate(timeout=60)
    eventually(lambda: all(map(is_gone, family)), "the workers to end")
    assert errors == ""
    assert stop == signal.SIGKILL or json.loads(output)["interrupted"]


@pytest.mark.parametrize(("mode", "count"), [("spawn", 5), ("inline", 3)])
def test_an_outside_solver_and_its_files_go_with_the_command(tmp_path, mode, count):
    (scratch := tmp_path / "scratch").mkdir()
    solver = script(tmp_path, "subprocess.run(['sleep', '600'])")
    words = ["solve", *flags(2, 5, 6, 2, 3), "--dinners", 2, "--solver-cmd", solver]
    process = start(*words, env=in_mode(mode, TMPDIR=str(scratch)))
    family = descendants(process, count)
    assert list(scratch.iterdir())
    process.terminate()
    process.communicate(timeout=60)
    eventually(lambda: all(map(is_gone, family)), "the solver to end")
    assert list(scratch.iterdir()) == []


def test_a_spawned_worker_is_used_again_and_gone_with_its_pool(monkeypatch):
    monkeypatch.setenv("BDP_SAT_WORKERS", "spawn")
    nested = partial(run_until, Deadline(None))
    (inner,) = {pid for _, pid in run_all(nested, iter([os.getpid] * 3), jobs=1)}
    eventually(lambda: not psutil.pid_exists(inner) or is_gone(psutil.Process(inner)), "its end")
    outer = run_until(Deadline(None), os.getpid)
    assert not psutil.pid_exists(outer)


def spin():
    while True:
        checkpoint()


def test_an_inline_deadline_ends_its_own_task_and_those_within(inline):
    assert run_until(Deadline(60), lambda: [run_until(Deadline(0.01), spin)]) == [None]
    assert run_until(Deadline(0.01), lambda: [run_until(Deadline(60), spin)]) is None


@pytest.mark.parametrize("mode", ["fork", "spawn", "inline"])
def test_a_task_that_crashes_costs_no_other(monkeypatch, mode):
    monkeypatch.setenv("BDP_SAT_WORKERS", mode)
    replies = dict(run_all(int, iter(["1", "x", "3"]), jobs=2, tries=2))
    assert isinstance(replies.pop("x"), WorkerDiedError)
    assert replies == {"1": 1, "3": 3}
    with pytest.raises(InputError, match="time limit"):
        run_until(Deadline(None), partial(Deadline, -1))


@pytest.mark.parametrize(
    ("platform", "default", "lacking"),
    [("darwin", "spawn", "fork"), ("win32", "spawn", "fork"), ("emscripten", "inline", "spawn")],
)
def test_a_mode_that_the_platform_lacks_is_refused(monkeypatch, platform, default, lacking):
    monkeypatch.delenv("BDP_SAT_WORKERS", raising=False)
    monkeypatch.setattr(sys, "platform", platform)
    assert worker_mode() == default
    monkeypatch.setenv("BDP_SAT_WORKERS", lacking)
    with pytest.raises(InputError, match=f"cannot be {lacking} on this platform"):
        optimize(Instance(1, 1, 1, 1, 1))


def test_solvers_that_the_platform_lacks_are_refused(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match="Kissat does not run on Windows"):
        solve(HARD, solver="kissat")
    monkeypatch.setattr(sys, "platform", "emscripten")
    with pytest.raises(InputError, match="cannot start an outside solver"):
        solve(HARD, solver_cmd="cadical")


def test_a_windows_command_keeps_its_backslashes(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    words = [r"C:\Program Files\sat.exe", r"D:\o'neil#1", "{cnf}"]
    assert split_command(" ".join(map(shell_word, words))) == words
