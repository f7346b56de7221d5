import json

import pytest

from support import TABLE1, assert_refused, flags, run, run_json


@pytest.fixture
def named(tmp_path):
    path = tmp_path / "named.yaml"
    path.write_text("t: 2\nsigma: 2\ngamma: 2\ns: [007, Ada, '=1+1']\nc: [1:30, Bo, Cy]\n")
    return path


@pytest.mark.parametrize("form", ["json", "csv"])
@pytest.mark.parametrize("order", ["dinner", "person"])
def test_our_own_output_is_valid(named, form, order):
    plan = run("optimize", named, "--format", form, "--by", order).stdout
    done = run("verify", named, "-", stdin=plan)
    assert (done.returncode, done.stdout[:5]) == (0, "Valid")


def test_every_broken_rule_is_named(named):
    plan = [[{"suppliers": ["Ada", "007"], "customers": ["Bo", "Cy", "Dee"]}]] * 2
    report = run_json("verify", named, "-", stdin=json.dumps({"schedule": plan}), code=1)
    rules = {violation["rule"] for violation in report["violations"]}
    assert rules == {"unknown_person", "met_twice", "never_met", "suppliers_together_twice"}
    text = run("verify", named, "-", stdin=json.dumps({"schedule": plan})).stdout
    assert "dinner 2, table 1: supplier Ada and customer Bo already met at dinner 1" in text


@pytest.mark.parametrize(("name", "saved"), [("007", "7"), ("1:30", "01:30:00")])
def test_a_name_that_a_spreadsheet_changed_is_traced(named, name, saved):
    plan = run("optimize", named, "--format", "csv").stdout.replace(name, saved)
    done = run("verify", named, "-", stdin=plan)
    assert done.returncode == 1
    assert f"a spreadsheet may have changed '{name}'" in done.stdout


@pytest.mark.parametrize("number", [0, -1, 2])
def test_a_number_outside_the_instance_is_an_unknown_person(number):
    plan = json.dumps({"schedule": [[{"suppliers": [1], "customers": [1, number]}]]})
    report = run_json("verify", *flags(1, 1, 1, 1, 2), "-", stdin=plan, code=1)
    assert [violation["rule"] for violation in report["violations"]] == ["unknown_person"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"plan": []}', "key 'schedule'"),
        ('{"schedule": null}', "there is none"),
        ('{"schedule": [], "schedule": []}', "given twice"),
        ('{"schedule": [[{"suppliers": [1]}]]}', "dinner 1, table 1 has no key 'customers'"),
        ('{"schedule": [[{"suppliers": [true], "customers": []}]]}', "a name or a whole number"),
        ("[" * 100_000, "nested too deeply"),
        ("dinner,table,role,name\n0,1,supplier,1\n", "line 2: the dinner must be"),
        ("dinner,table,role,name\n99999999999,1,supplier,1\n", "skip"),
        ("", "no header"),
    ],
    ids=lambda value: value[:30],
)
def test_an_unreadable_schedule(text, words):
    assert_refused(run("verify", TABLE1, "-", stdin=text), "standard input", words)


def test_a_guest_who_has_left_may_stay_in_the_held_dinners_only(tmp_path):
    held = "dinner,table,role,name\n1,1,supplier,Ada\n1,1,customer,Xi\n1,1,customer,Yan\n"
    (tmp_path / "held.csv").write_text(held)
    event, plan = tmp_path / "event.yaml", tmp_path / "plan.csv"
    event.write_text("{t: 1, sigma: 1, gamma: 2, s: [Ada], c: [Yan, Zed], held: held.csv}")
    whole = held + "2,1,supplier,Ada\n2,1,customer,Zed\n"
    plan.write_text(whole)
    done = run("verify", event, plan)
    assert done.stdout.startswith("Valid")
    assert "passed over in the held dinners: Xi" in done.stderr
    assert "Xi" not in run("show", event, plan, "--format", "csv").stdout
    for wrong in (whole + "2,1,customer,Xi\n", whole.replace("Yan", "Yann")):
        plan.write_text(wrong)
        assert run("verify", event, plan).returncode == 1


def test_a_page_is_refused_as_a_page(tmp_path):
    run("optimize", TABLE1, "-o", tmp_path / "plan.html")
    assert_refused(run("verify", TABLE1, tmp_path / "plan.html"), "is a page")
