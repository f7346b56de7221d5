"""Signals, deadlines and deaths: nothing is lost, and no process stays behind."""

import json
import os
import pty
import signal
import subprocess
from contextlib import suppress

import pytest

from support import (
    BDP_SAT,
    STAYS_OPEN,
    assert_valid,
    descendants,
    eventually,
    flags,
    is_gone,
    run_json,
    script,
    start,
)

ENDLESS = [*flags(*STAYS_OPEN), "--time-limit", "none", "--format", "json"]
HARD_FORMULA = [*flags(6, 18, 6, 3, 1), "--dinners", 6, "--format", "json"]


def assert_all_end(processes):
    eventually(lambda: all(map(is_gone, processes)), "the workers to end")


@pytest.mark.parametrize("method", ["auto", "sat"])
def test_ctrl_c_prints_the_best_schedule(method):
    process = start("optimize", *ENDLESS, "--method", method)
    workers = descendants(process)
    os.killpg(process.pid, signal.SIGINT)
    output, errors = process.communicate(timeout=60)
    assert (process.returncode, errors) == (130, "")
    document = json.loads(output)
    assert_valid(document)
    assert (document["status"], document["interrupted"]) == ("feasible", True)
    assert all(map(is_gone, workers))


def test_ctrl_c_leaves_one_formula_unknown():
    process = start("solve", *HARD_FORMULA)
    workers = descendants(process)
    os.killpg(process.pid, signal.SIGINT)
    output, _ = process.communicate(timeout=60)
    assert (process.returncode, json.loads(output)["status"]) == (130, "unknown")
    assert all(map(is_gone, workers))


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGTERM])
def test_no_worker_outlives_a_killed_command(stop):
    process = start("optimize", *ENDLESS, "--jobs", 3)
    workers = descendants(process, 3)
    process.send_signal(stop)
    assert_all_end(workers)
    process.communicate()


def test_a_worker_that_dies_costs_only_its_own_work():
    process = start("optimize", *ENDLESS, "--jobs", 2)
    victim, survivor = descendants(process, 2)
    victim.kill()
    eventually(lambda: set(descendants(process, 2)) - {victim, survivor}, "a new worker")
    assert not is_gone(survivor)
    process.send_signal(signal.SIGINT)
    document = json.loads(process.communicate(timeout=60)[0])
    assert_valid(document)
    assert "died of signal 9" in document["notes"][0]


@pytest.mark.parametrize("solver", ["cadical", "glucose", "kissat"])
def test_a_time_out_is_unknown(solver):
    document = run_json("solve", *HARD_FORMULA[:-2], "--solver", solver, "--time-limit", 0.3)
    assert (document["status"], document["schedule"], document["dinners"]) == (
        "unknown",
        None,
        None,
    )


@pytest.mark.parametrize("ending", ["deadline", "ctrl-c", "kill"])
def test_an_outside_solvers_whole_group_ends_and_its_files_go(tmp_path, ending):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    solver = script(tmp_path, "subprocess.run(['sleep', '600'])")
    limit = 4 if ending == "deadline" else "none"
    process = start(
        *("solve", *HARD_FORMULA, "--solver-cmd", solver, "--time-limit", limit),
        env=os.environ | {"TMPDIR": str(scratch)},
    )
    family = descendants(process, 4)
    assert list(scratch.iterdir())
    if ending != "deadline":
        os.killpg(process.pid, signal.SIGINT if ending == "ctrl-c" else signal.SIGKILL)
    process.communicate(timeout=60)
    assert process.returncode == {"deadline": 0, "ctrl-c": 130, "kill": -9}[ending]
    assert_all_end(family)
    assert list(scratch.iterdir()) == []


def on_a_terminal(*arguments, **environment):
    ours, theirs = pty.openpty()
    settings = {"TERM": "xterm", "NO_COLOR": ""} | environment
    process = subprocess.Popen(
        [BDP_SAT, *map(str, arguments)], stdout=theirs, stderr=theirs, env=os.environ | settings
    )
    os.close(theirs)
    shown = b""
    with open(ours, "rb", buffering=0) as terminal, suppress(OSError):  # as the far end closes
        while piece := terminal.read(4096):
            shown += piece
    assert process.wait() == 0
    return shown.decode()


def test_a_terminal_shows_the_interval_shrinking_and_colour():
    shown = on_a_terminal("optimize", *flags(3, 6, 9, 2, 2))
    assert "between 5 and 6 dinners" in shown
    assert "\x1b[32m" in shown
    assert "\x1b[32m" not in on_a_terminal("optimize", *flags(3, 6, 9, 2, 2), NO_COLOR="1")


def test_a_terminal_shows_a_sweeps_progress(tmp_path):
    shown = on_a_terminal("sweep", *flags("1..2", "2..4", 3, 2, 1), "-o", tmp_path / "s.jsonl")
    assert "6/6" in shown


def test_sigterm_while_a_workbook_is_built_leaves_no_file(tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    words = ["optimize", *flags(20, 40, 300, 2, 15), "--time-limit", 0, "--parts", "all"]
    process = start(*words, "-o", tmp_path / "plan.xlsx", env=os.environ | {"TMPDIR": str(scratch)})
    eventually(lambda: [one for one in scratch.glob("openpyxl*") if one.stat().st_size], "a sheet")
    process.terminate()
    process.communicate(timeout=60)
    assert process.returncode == -signal.SIGTERM
    assert list(tmp_path.rglob("*")) == [scratch]
