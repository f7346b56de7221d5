"""An installed wheel does the main jobs on its platform. `make test` does not collect this file.

WHEEL_PYTHON is the Python that has the wheel, by default this one. WHEEL_RUNNER, such as Wine,
starts it. It needs nothing but pytest and psutil, so that it also runs on Windows and macOS.
"""

import html
import json
import os
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import psutil
import pytest

RUNNER = [one for one in [os.environ.get("WHEEL_RUNNER")] if one]
PYTHON = Path(os.environ.get("WHEEL_PYTHON", sys.executable))
ON_WINDOWS = PYTHON.suffix == ".exe"
COMMAND = [*RUNNER, PYTHON.with_name("bdp-sat" + ".exe" * ON_WINDOWS)]

NEEDS_SAT = "-t 3 -s 6 -c 5 --sigma 2 --gamma 1"
NEEDS_SEARCH = "-t 3 -s 6 -c 9 --sigma 2 --gamma 2"
HARD_FORMULA = "-t 6 -s 18 -c 6 --sigma 3 --gamma 1 --dinners 6"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    home = tmp_path / "Zoë's dinners"
    home.mkdir()
    monkeypatch.chdir(home)
    return home


def call(command, code=0, **environment):
    done = subprocess.run(
        command, input=b"", capture_output=True, timeout=200, env=os.environ | environment
    )
    assert done.returncode == code, done.stderr.decode(errors="replace")
    return done


def run(words, *more, **settings):
    return call([*COMMAND, *words.split(), *more], **settings)


def run_json(words, *more, **settings):
    return json.loads(run(words, *more, "--format", "json", **settings).stdout)


def run_script(code):
    Path("script.py").write_text(code, "utf-8")
    return call([*RUNNER, PYTHON, "script.py"]).stdout.decode().split()


def workers(folder):
    return [
        process
        for process in psutil.process_iter(["cmdline", "cwd"])
        if "spawned import main" in " ".join(process.info["cmdline"] or ())
        and Path(process.info["cwd"] or "").parts[-2:] == folder.parts[-2:]
    ]


def eventually(condition):
    latest = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < latest
        time.sleep(0.1)


def test_the_first_commands_need_no_checkout():
    assert b"optimize" in call([*RUNNER, PYTHON, "-m", "bdp_sat", "--help"]).stdout
    run("init --example spring-dinners")
    run("optimize spring-dinners.yaml --polish 0.1 -o plan.html")
    assert "<style>" in Path("plan.html").read_text("utf-8")


def test_local_search_runs_on_two_jobs(folder):
    result = run_json(f"optimize {NEEDS_SEARCH} --jobs 2 --engines=-sat")
    assert (result["dinners"], result["status"], result.get("notes", [])) == (5, "optimal", [])
    assert run_json(f"optimize {NEEDS_SEARCH} --time-limit 0")["dinners"] > 5
    assert workers(folder) == []


def test_a_formula_on_standard_output_has_the_same_bytes_as_here():
    words = f"encode {NEEDS_SAT} --dinners 5"
    formula = run(words).stdout
    assert formula == call([sys.executable, "-m", "bdp_sat", *words.split()]).stdout
    assert formula.endswith(b" 0\n")
    assert b"\r" not in formula


@pytest.mark.parametrize("options", ["--jobs 1", "--jobs 2 --method sat --journal cubes.jsonl"])
def test_a_certificate_passes_its_audit_there_and_here(options):
    result = run_json(f"optimize {NEEDS_SAT} --certificate proof {options}")
    assert (result["dinners"], result["lower_bound_reason"]) == (6, "unsat")
    assert b"certificate holds" in run("audit proof").stdout
    call([sys.executable, "-m", "bdp_sat", "audit", "proof"])
    assert not any(b"\r" in path.read_bytes() for path in Path("proof").glob("*.json"))


def test_a_sweep_resumes_after_a_torn_line():
    words, path = "sweep -t 2 -s 3..5 -c 4 --sigma 2 --gamma 2 -o sweep.jsonl", Path("sweep.jsonl")
    run(words)
    *kept, last = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(kept) + last[:50])
    run(words)
    *again, redone = path.read_bytes().splitlines(keepends=True)
    assert again == kept  # with their seconds, so they were not run again
    assert json.loads(redone)["dinners"] == json.loads(last)["dinners"]
    assert sorted(os.listdir()) == ["sweep.jsonl"]


def test_a_guest_list_with_accents_becomes_a_workbook():
    names = ["Zoë Müller", "Łukasz Żak", "François Côté", "李明"]
    rows = [f"{name},{'supplier' if n < 2 else 'customer'}" for n, name in enumerate(names)]
    Path("gäste.csv").write_bytes("\r\n".join(["name,role", *rows]).encode("utf-8-sig"))
    event = "--guests gäste.csv -t 2 --sigma 1 --gamma 2"
    run(f"optimize {event} -o plän.xlsx")
    with zipfile.ZipFile("plän.xlsx") as book:
        cells = html.unescape(b"".join(map(book.read, book.namelist())).decode())
    shown = run(f"show {event} plän.xlsx").stdout.decode("utf-8")
    for name in names:
        assert name in cells
        assert name in shown


def test_an_event_gets_calendars_in_its_zone():
    times = "timetable: {zone: Europe/Paris, minutes: 20, starts: {2027-03-04: ['09:00', '10:00']}}"
    Path("mixer.yaml").write_text(f"people: [Zoë, Con, Bo]\ntables: 1\nseats: 3\n{times}", "utf-8")
    run("optimize mixer.yaml -o plan.json")
    run("show plan.json --each guests")
    calendars = [path.read_bytes() for path in Path("guests").glob("*.ics")]
    assert len(calendars) == 3
    assert all(b"Europe/Paris" in one or b"T080000Z" in one for one in calendars)


def test_ctrl_c_keeps_the_plan_of_a_script_with_no_guard(folder):
    code = """
import signal, threading, bdp_sat
print("started")
timer = threading.Timer(2, signal.raise_signal, [signal.SIGINT])
instance = bdp_sat.Instance(14, 84, 14, 6, 1)
result = bdp_sat.optimize(
    instance, time_limit=None, jobs=2, on_plan=lambda _: timer.ident or timer.start()
)
print(result.interrupted, result.status)
"""
    assert run_script(code) == ["started", "True", "feasible"]
    assert workers(folder) == []


def test_a_killed_command_leaves_no_worker_and_frees_its_journal(folder):
    words = f"solve {HARD_FORMULA} --journal cubes.jsonl --time-limit"
    command = [*RUNNER, PYTHON, "-m", "bdp_sat", *words.split(), "100"]
    settings = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        command, env=os.environ | {"BDP_SAT_WORKERS": "spawn"}, **settings
    ) as first:
        eventually(lambda: workers(folder))
        refused = run(words, "1", code=2)
        first.kill()
    assert b"another run is writing it" in refused.stderr
    eventually(lambda: not workers(folder))
    assert run_json(words, "1", BDP_SAT_WORKERS="inline")["status"] == "unknown"


def test_an_outside_solver_is_asked_and_stopped_at_the_limit():
    code = """
import os, sys, tempfile, bdp_sat
os.mkdir("scratch")
os.environ["TMPDIR"] = tempfile.tempdir = os.path.abspath("scratch")
spec = bdp_sat.FormulaSpec(bdp_sat.Instance(2, 5, 6, 2, 3), 2)
solver = os.path.abspath("my solver.py")
for body, limit in (("print('s UNSATISFIABLE')", 60), ("import time; time.sleep(600)", 2)):
    with open(solver, "w") as file:
        file.write(body)
    result = bdp_sat.solve(spec, solver_cmd=f'"{sys.executable}" "{solver}"', time_limit=limit)
    print(result.status)
print(os.listdir("scratch"))
"""
    assert run_script(code) == ["unsatisfiable", "unknown", "[]"]


def test_an_unknown_way_to_run_workers_is_refused_in_one_line():
    mode = "fork" if ON_WINDOWS else "threads"
    refused = run(f"optimize {NEEDS_SAT}", code=2, BDP_SAT_WORKERS=mode)
    assert refused.stderr.count(b"\n") == 1
    assert b"BDP_SAT_WORKERS" in refused.stderr
