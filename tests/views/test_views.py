import csv
import io
import json
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st
from wcwidth import wcswidth

from bdp_sat import InputError, Instance, load_result, load_schedule, optimize, render_result
from bdp_sat.cli.output import _format_of
from bdp_sat.problem.cells import unescape_cell
from bdp_sat.reading.values import name_key, trim
from bdp_sat.views.data import csv_text
from support import ROOT, TABLE1, assert_refused, flags, need_program, run, run_json

SPRING = ROOT / "instances" / "spring-dinners.yaml"
AWKWARD = {
    "name": "two\nlines \x1b[31m",
    "t": 2,
    "sigma": 2,
    "gamma": 4,
    "suppliers": ["No", "007", "=1+1", "'=2", "<b>&</b>", "a\x1b[2Jb\np cnf 1 1"],
    "customers": ["1:30", "null", "Zoë", "李", "Smith, Jr.", '"Q"', "-x", "😀"],
}


@pytest.fixture
def awkward(tmp_path):
    (tmp_path / "awkward.json").write_text(json.dumps(AWKWARD))
    return tmp_path / "awkward.json"


def test_names_survive_encode_and_decode(awkward, tmp_path):
    cnf = tmp_path / "f.cnf"
    run("encode", awkward, "--dinners", 4, "-o", cnf)
    assert all(line.isprintable() for line in cnf.read_text("ascii").splitlines())
    answer = subprocess.run([need_program("cadical"), cnf], capture_output=True, text=True).stdout
    instance = run_json("decode", cnf, stdin=answer, code=10)["instance"]
    assert all(instance[key] == AWKWARD[key] for key in ("name", "suppliers", "customers"))


@pytest.mark.parametrize("options", [[], ["--by", "person"], ["--format", "json"]])
def test_control_characters_never_reach_a_terminal(awkward, options):
    done = run("optimize", awkward, *options)
    assert "Zoë" in done.stdout
    assert "\x1b" not in done.stdout
    assert "\np cnf" not in done.stdout


def test_csv_keeps_formulas_as_text_and_reads_back(awkward, tmp_path):
    plan = tmp_path / "plan.csv"
    run("optimize", awkward, "-o", plan)
    assert plan.read_bytes().startswith(b"\xef\xbb\xbfdinner,table,role,name\r\n")
    with open(plan, encoding="utf-8-sig", newline="") as file:
        names = {row["name"] for row in csv.DictReader(file)}
    assert {"'=1+1", "''=2", "'-x", "Smith, Jr."} <= names
    assert run("verify", awkward, plan).returncode == 0


typed_names = st.text(st.characters(codec="utf-8", exclude_characters="\0\r"), min_size=1)


@given(st.lists(typed_names.map(trim).filter(bool), min_size=4, max_size=4, unique_by=name_key))
def test_any_name_reads_back(tmp_path_factory, names):
    instance = Instance(1, 2, 2, 2, 1, None, tuple(names[:2]), tuple(names[2:]))
    result, path = optimize(instance), tmp_path_factory.getbasetemp() / "plan"
    for form in ("csv", "json"):
        path.write_bytes(render_result(result, form).encode())
        assert load_schedule(instance, path) == (result.schedule, [])
    assert load_result(path).instance == instance


def test_wide_characters_are_aligned():
    customers = run_json("bounds", SPRING)["instance"]["customers"]
    lines = run("optimize", SPRING).stdout.splitlines()
    assert any("青岚茶行" in line and line.endswith(tuple(customers)) for line in lines)
    starts = {
        wcswidth(line.partition(name)[0]) for line in lines for name in customers if name in line
    }
    assert len(starts) == 1


def test_an_itinerary_includes_evenings_off():
    text = run("optimize", *flags(1, 2, 1, 1, 1), "--by", "person").stdout
    expected = (
        "Supplier 1 (supplier)\n  Dinner 1  table 1, with Customer 1\n  Dinner 2  evening off\n"
    )
    assert expected in text


@pytest.mark.parametrize("form", ["text", "json", "csv", "html"])
def test_show_renders_a_saved_result_as_it_was(tmp_path, form):
    saved = tmp_path / "result.json"
    run("optimize", SPRING, "-o", saved)
    expected = (
        saved.read_text() if form == "json" else run("optimize", SPRING, "--format", form).stdout
    )
    assert run("show", saved, "--format", form).stdout == expected


@pytest.mark.parametrize("form", ["text", "csv", "html"])
def test_a_result_with_no_schedule_says_so(form):
    saved = run("solve", TABLE1, "--dinners", 2, "--format", "json").stdout
    done = run("show", "-", "--format", form, stdin=saved)
    assert "2 dinners: unsatisfiable" in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda document: document["schedule"][0].pop(), "never meet"),
        (lambda document: document.update(lower_bound=2), "status is 'optimal'"),
        (lambda document: document.update(format=99), "format 99"),
    ],
)
def test_show_refuses_an_edited_result(change, words):
    document = run_json("optimize", TABLE1)
    change(document)
    assert_refused(run("show", "-", stdin=json.dumps(document)), words)


@pytest.mark.parametrize("name", ["q.ics", "q.MD", "q.yaml", "q.png", "q.xml.gz", "q.rtf", "q.pdf"])
def test_a_suffix_that_names_another_format_is_refused(name):
    with pytest.raises(InputError, match="the formats here are text, json"):
        _format_of(name, ("text", "json"))
    assert _format_of(f"{name}.out", ("text", "json")) == "text"


@pytest.mark.parametrize(
    "command",
    [
        ["optimize", TABLE1],
        ["encode", TABLE1, "--dinners", 3],
        ["sweep", *flags(1, 1, 1, 1, 1)],
        ["init"],
    ],
    ids=lambda command: command[0],
)
def test_no_command_writes_under_another_formats_suffix(command, tmp_path):
    assert_refused(run(*command, "-o", tmp_path / "q.ics"), "cannot write", "q.ics")
    assert list(tmp_path.iterdir()) == []


@given(st.text("x;\t\n,\"' =+-@", min_size=1))
def test_no_separator_turns_a_name_into_a_formula(name):
    text = csv_text(["name"], [[name]])
    for separator in ",;\t":
        rows = csv.reader(io.StringIO(csv_text(["n", "name"], [[1, name]])), delimiter=separator)
        assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)
    assert unescape_cell(list(csv.reader(io.StringIO(text, newline="")))[1][0]) == name
