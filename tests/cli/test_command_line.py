import json
import os
from importlib.metadata import version

import pytest

from bdp_sat.cli.main import COMMANDS
from support import TABLE1, assert_refused, flags, run, run_json


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)])
def test_help_ends_with_an_example(command):
    *_, label, example = run(*command, "--help").stdout.splitlines()
    assert label.strip() == "Example:"
    assert " ".join(["bdp-sat", *command]) in example


def test_the_list_of_commands_cuts_no_summary_short():
    commands = run("--help").stdout.partition("Commands:")[2]
    assert "family" in commands
    assert "..." not in commands


def test_version():
    assert version("bdp-sat") in run("--version").stdout


@pytest.mark.parametrize(
    ("typed", "offered"), [("opt", "optimize"), ("solve --solver ki", "kissat")]
)
def test_shell_completion(typed, offered):
    settings = {"_BDP_SAT_COMPLETE": "bash_complete", "COMP_WORDS": f"bdp-sat {typed}"}
    done = run(env=os.environ | settings | {"COMP_CWORD": str(len(typed.split()))})
    assert done.stdout == f"plain,{offered}\n"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["optimize", TABLE1, "-t", "0"], ["--tables", "'0'"]),
        (["optimize", TABLE1, "-s", "-3"], ["--suppliers", "'-3'"]),
        (["optimize", TABLE1, "--sigma", "2.5"], ["--sigma", "'2.5'"]),
        (["optimize", TABLE1, "-t", "2", "-t", "3"], ["--tables", "more than once"]),
        (["optimize", TABLE1, "--gama", "2"], ["--gama", "--gamma"]),
        (["optimize", TABLE1, "--time-limit", "-1"], ["--time-limit"]),
        (["optimize", TABLE1, "--time-limit", "nan"], ["--time-limit"]),
        (["optimize", TABLE1, "--jobs", "0"], ["--jobs"]),
        (["optimize", TABLE1, "--method", "magic"], ["magic", "auto"]),
        (["optimize", TABLE1, "--solver-cmd", "cat 'x"], ["solver command", "quotation"]),
        (["optimize", TABLE1, "-o", "no/such/plan.html"], ["there is no folder"]),
        (["optimize", TABLE1, "-o", "plan.pdf"], ["plan.pdf", "html"]),
        (["optimize", TABLE1, "extra"], ["extra"]),
        (["optimize", "-t", "2"], ["--sigma", "--gamma"]),
        (["optimize", "nowhere.yaml"], ["nowhere.yaml"]),
        (["optimize", "."], ["cannot read ."]),
        (["optimise", TABLE1], ["optimise", "optimize"]),
        (["encode", TABLE1], ["--dinners"]),
        (["encode", TABLE1, "--dinners", "0"], ["--dinners"]),
        (["encode", TABLE1, "--dinners", "3", "--cards", "native"], ["native"]),
        (["encode", TABLE1, "--dinners", "3", "--rotation", "x"], ["not a rotation"]),
        (["encode", TABLE1, "--dinners", "3", "--rotation", "3:0,0,0"], ["5 suppliers"]),
        (["verify", TABLE1], ["INSTANCE", "SCHEDULE"]),
        (["sweep", *flags("3..1", 2, 2, 2, 2), "-o", "s.jsonl"], ["3..1"]),
        (["sweep", *flags(*["1..99"] * 5), "-o", "s.jsonl"], ["limit of 1,000,000"]),
        (["show", TABLE1], ["not a result", "show INSTANCE PLAN"]),
        (["report", TABLE1], ["line 1"]),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(tmp_path, arguments, words):
    assert_refused(run(*arguments, cwd=tmp_path), *words)
    assert list(tmp_path.iterdir()) == []


def test_flags_override_a_file_on_standard_input():
    text = "t: 2\ns: 5\nc: 6\nsigma: 2\ngamma: 3\n"
    instance = run_json("bounds", "-", "-s", 7, stdin=text)["instance"]
    assert list(instance.values()) == [2, 7, 6, 2, 3]


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.json", "{"),
        ("a.CSV", "dinner,table,role,name"),
        ("a.html", "<!DOCTYPE"),
        ("a", "Table 1"),
    ],
)
def test_the_suffix_chooses_the_format(tmp_path, name, start):
    done = run("optimize", TABLE1, "-o", tmp_path / name)
    assert (done.returncode, done.stdout) == (0, "")
    assert (tmp_path / name).read_text().startswith(start)


def test_an_input_is_never_written_over(tmp_path):
    path = tmp_path / "instance.json"
    path.write_text(text := json.dumps(run_json("bounds", TABLE1)["instance"]))
    assert_refused(run("optimize", path, "-o", path), "it is an input")
    assert path.read_text() == text


def test_init_writes_an_instance_that_works_and_keeps_an_existing_file(tmp_path):
    path = tmp_path / "dinners.yaml"
    assert run("init", path).returncode == 0
    assert path.read_text() == run("init").stdout
    assert run_json("optimize", path)["status"] == "optimal"
    assert_refused(run("init", path), "already exists", "--force")


def test_a_full_disk_is_one_line():
    assert_refused(run("encode", TABLE1, "--dinners", 3, "-o", "/dev/full"), "No space left")
