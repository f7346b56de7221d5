"""What many tests need: the real command line, the known optima, and system programs."""

import csv
import json
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import psutil
import pytest

from bdp_sat.problem.instance import Instance
from bdp_sat.reading.plans.schedules import schedule_from_document

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent
BDP_SAT = str(BIN / "bdp-sat")
TABLE1 = str(ROOT / "instances" / "table1.yaml")
DATA = ROOT / "tests" / "data"
#: An instance that no engine closes, for tests of limits and signals.
STAYS_OPEN = (14, 84, 14, 6, 1)


def run(*arguments, stdin=None, **settings):
    """Run the installed command and capture its output as text."""
    return subprocess.run(
        [BDP_SAT, *map(str, arguments)],
        input=stdin or "",
        capture_output=True,
        encoding="utf-8",
        timeout=120,
        **settings,
    )


def run_json(*arguments, code=0, **settings):
    done = run(*arguments, "--format", "json", **settings)
    assert done.returncode == code, done.stderr
    return json.loads(done.stdout)


def flags(t, s, c, sigma, gamma):
    return ["-t", str(t), "-s", str(s), "-c", str(c), "--sigma", str(sigma), "--gamma", str(gamma)]


def assert_refused(done, *words, code=2):
    """One line on standard error that holds all the words, and nothing on standard output."""
    assert done.returncode == code, done.stderr
    assert done.stdout == ""
    assert len(done.stderr.splitlines()) == 1, done.stderr
    for word in words:
        assert word in done.stderr


def known_optima():
    with open(DATA / "known-optima.csv") as file:
        rows = [list(map(int, row)) for row in list(csv.reader(file))[1:]]
    return [(Instance(*row[:5]), row[5]) for row in rows]


def need_program(name):
    """The program's path. A missing one is a named skip, and a failure in CI."""
    wheels = Path(sysconfig.get_path("platlib"), "sage_wheels", "bin")  # kissat and glucose
    path = shutil.which(name, path=f"{wheels}{os.pathsep}{os.environ['PATH']}")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def script(folder, body):
    """The command line that runs this Python code, as a stand-in for a solver or checker."""
    path = folder / "stand_in.py"
    path.write_text(f"import os, subprocess, sys, time\n{body}\n")
    return shlex.join([sys.executable, str(path)])


def start(*arguments, **settings):
    """Start the command in a process group of its own, as a terminal would."""
    return subprocess.Popen(
        [BDP_SAT, *map(str, arguments)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
        **settings,
    )


def eventually(condition, what):
    """Wait until the condition gives something, and return that."""
    for _ in range(3000):
        if found := condition():
            return found
        time.sleep(0.02)
    pytest.fail(f"waited in vain for {what}")


def descendants(process, count=1):
    """The processes below this one, once there are that many."""

    def enough():
        found = psutil.Process(process.pid).children(recursive=True)
        return len(found) >= count and found

    return eventually(enough, "worker processes")


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def assert_valid(document):
    """The result document's schedule passes `verify`'s reader and the checker."""
    instance = Instance.from_document(document["instance"])
    read = schedule_from_document(instance, document["schedule"], "the result")
    assert read.violations(instance) == []
    assert document["dinners"] == len(read.schedule) >= document["lower_bound"]
