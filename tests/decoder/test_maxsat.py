"""WCNF out, and a MaxSAT solver's answer back in."""

import subprocess
import sys
from io import BytesIO

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

from bdp_sat import (
    FormulaSpec,
    InputError,
    Instance,
    SolverError,
    decode,
    encode,
    solve,
    write_dimacs,
)
from bdp_sat.evidence.certificates.stored import confirm_stored
from event_oracle import fewest_missed, solved_event
from support import DATA, TABLE1, flags, need_program, run, run_json

#: One of its six meetings must be missed.
TIGHT = FormulaSpec(Instance(2, 3, 2, 2, 1), 2, maxsat=True)


def wcnf_text(spec):
    write_dimacs(spec, stream := BytesIO())
    return stream.getvalue().decode()


def optimum(text):
    with RC2(WCNF(from_string=text)) as solver:
        return solver.compute(), solver.cost


def bits(model):
    return "".join("01"[literal > 0] for literal in model)


def literals(model):
    return " ".join(map(str, model))


@pytest.fixture
def decoded(tmp_path):
    def decode_texts(output, formula=None):
        (tmp_path / "f.wcnf").write_text(formula or wcnf_text(TIGHT))
        (tmp_path / "out").write_text(output)
        return decode(tmp_path / "f.wcnf", tmp_path / "out")

    return decode_texts


def plain_event(t, s, c, sigma, gamma):
    names = [f"S{i}" for i in range(s)], [f"C{k}" for k in range(c)]
    event = Instance(t, s, c, sigma, gamma, None, *names).to_document()
    return event, fewest_missed(event)


@pytest.mark.parametrize("encoding", ["matrix", "tables"])
def test_the_least_cost_is_that_of_the_brute_force(encoding, decoded):
    plain = [(2, 3, 2, 2, 1), (1, 3, 3, 2, 1), (2, 4, 2, 2, 1), (1, 3, 3, 3, 2), (2, 3, 3, 2, 2)]
    for event, fewest in [*map(solved_event, range(40)), *(plain_event(*one) for one in plain)]:
        for dinners in (fewest or {}).keys() - {0}:
            text = wcnf_text(
                FormulaSpec(Instance.from_document(event), dinners, encoding, maxsat=True)
            )
            model, cost = optimum(text)
            assert cost == fewest[dinners], (event, dinners)
            result = decoded(f"o {cost}\ns OPTIMUM FOUND\nv {literals(model)}\n", text)
            assert result.missed_lower_bound <= len(result.missed) == cost


@pytest.mark.parametrize(
    ("question", "form", "meetings", "missed"),
    [
        ([*flags(2, 4, 2, 2, 1), "--dinners", 2], [], 8, 2),
        ([DATA / "format-2" / "gala.json", "--dinners", 4], ["--vnew"], 22, 9),
    ],
)
def test_rc2_as_a_program(tmp_path, question, form, meetings, missed):
    path = tmp_path / "f.wcnf"
    assert run("encode", *question, "--maxsat", "-o", path).returncode == 0
    marks = [line.split()[0] for line in path.read_text().splitlines()]
    assert (set(marks), marks.count("1")) == ({"c", "h", "1"}, meetings)
    rc2 = [sys.executable, "-m", "pysat.examples.rc2", "-vv", *form, path]
    answer = subprocess.run(rc2, capture_output=True, text=True, check=True).stdout
    document = run_json("decode", path, stdin=answer, code=10)
    assert (document["format"], len(document["missed"])) == (2, missed)


@pytest.mark.parametrize(
    ("question", "missed"),
    [([*flags(2, 4, 2, 2, 1), "--dinners", 2], 2), ([TABLE1, "--dinners", 3], 0)],
)
def test_the_older_form_goes_through_clasp(tmp_path, question, missed):
    path = tmp_path / "f.wcnf"
    assert run("encode", *question, "--maxsat", "--old-wcnf", "-o", path).returncode == 0
    answer = subprocess.run([need_program("clasp"), path], capture_output=True, text=True).stdout
    document = run_json("decode", path, stdin=answer, code=10)
    assert (len(document["missed"]), document["status"]) == (missed, "optimal")
    assert "notes" not in document


def test_both_forms_hold_the_same_clauses(decoded):
    counts = write_dimacs(TIGHT, stream := BytesIO(), old_wcnf=True)
    text = stream.getvalue().decode()
    old, new = WCNF(from_string=text), WCNF(from_string=wcnf_text(TIGHT))
    assert (old.hard, old.soft, old.wght) == (new.hard, new.soft, new.wght)
    assert "\np wcnf {} {} 7\n".format(*counts) in text
    with pytest.raises(InputError, match="cut short"):
        decoded("s UNKNOWN\n", "".join(text.splitlines(keepends=True)[:-1]))


def test_a_cost_that_is_too_high_gives_the_plan_with_a_note(decoded):
    model, _ = optimum(wcnf_text(TIGHT))
    result = decoded(f"o 4\nv {bits(model)}\n")
    assert len(result.missed) == 1
    assert result.notes == ("The solver gives the cost 4, but its model costs only 1.",)


def test_dinners_that_must_miss_meetings_are_too_few_for_a_complete_plan(decoded):
    model, _ = optimum(wcnf_text(TIGHT))
    result = decoded(f"o 1\nv {bits(model)}\n")
    assert (result.missed_lower_bound, result.lower_bound) == (1, 3)
    assert confirm_stored(result) == result


def test_the_library_gives_the_clauses_of_the_file():
    formula, read = encode(TIGHT), WCNF(from_string=wcnf_text(TIGHT))
    assert [*map(tuple, read.hard)] == formula.clauses
    assert [*map(tuple, read.soft)] == formula.soft


@pytest.mark.parametrize(
    "write",
    [
        lambda model: f"o 5\no 1\ns OPTIMUM FOUND\nv {bits(model)}\n",
        lambda model: f"s OPTIMUM FOUND\r\no 1\r\nv {literals(model)} 0\r\n",
        lambda model: f"o 1\ns SATISFIABLE\nv {bits(model[:9])}\nv {bits(model[9:])}\n",
        lambda model: f"v {literals(model[:9])}\nv {literals(model[9:])}\no 1\nc bye\n",
        lambda model: f"o 6\nv {'0' * len(model)}\no 1\nv {bits(model)}\ns UNKNOWN\n",
        lambda model: f"s SATISFIABLE\nv {literals(one for one in model if one > 0)}\n",
    ],
    ids=["bits", "literals", "wrapped bits", "no status", "improved", "no cost"],
)
def test_each_way_to_write_an_answer(decoded, write):
    model, _ = optimum(wcnf_text(TIGHT))
    assert len(decoded(write(model)).missed) == 1


def test_a_claimed_optimum_proves_nothing(decoded):
    formula = wcnf_text(TIGHT)
    nobody_meets = f"o 6\ns OPTIMUM FOUND\nv {'0' * 12 + bits(nobody(formula)[12:])}\n"
    result = decoded(nobody_meets)
    assert (result.status, len(result.missed), result.dinners) == ("feasible", 6, 0)
    assert result.missed_lower_bound <= 1
    assert "the solver's claim" in result.notes[-1]


def nobody(formula):
    return optimum(formula + "".join(f"h -{cell} 0\n" for cell in range(1, 13)))[0]


@pytest.mark.parametrize(
    ("write", "error", "words"),
    [
        (lambda model: f"o 0\nv {bits(model)}\n", SolverError, "cost 0, but its model costs 1"),
        (lambda model: f"o 0\nv {'1' * len(model)}\n", SolverError, "false model"),
        (lambda model: f"o 0\nv {literals(range(13, 19))}\n", SolverError, "incomplete model"),
        (lambda model: "s UNSATISFIABLE\n", SolverError, "missing every meeting is a model"),
        (lambda model: f"o 1\nv {bits(model)[:-1]}\n", InputError, "cut short"),
        (lambda model: f"o 1\nv {bits(model)}1\n", InputError, "another formula"),
        (lambda model: f"s UNSATISFIABLE\nv {bits(model)}\n", InputError, "both satisfiable and"),
        (lambda model: "o 1\ns OPTIMUM FOUND\n", InputError, "holds no model"),
        (lambda model: "o one\n", InputError, "line 1: the cost is not a whole number"),
        (lambda model: "v 1 -1\n", InputError, "both true and false"),
        (lambda model: "v 012x\n", InputError, "'012x' is not a literal"),
        (lambda model: "", InputError, "is empty"),
    ],
)
def test_a_bad_answer_gives_no_plan(decoded, write, error, words):
    model, _ = optimum(wcnf_text(TIGHT))
    with pytest.raises(error, match=words):
        decoded(write(model))


def test_a_solver_that_gives_up(decoded):
    assert decoded("s UNKNOWN\n").status == "unknown"


def test_an_edited_formula_gives_a_plan_and_no_claim(decoded):
    heavier = wcnf_text(TIGHT).replace("\n1 ", "\n7 ")
    model, cost = optimum(heavier)
    result = decoded(f"o {cost}\ns OPTIMUM FOUND\nv {bits(model)}\n", heavier)
    assert (cost, len(result.missed)) == (7, 1)
    assert "no longer the formula" in result.notes[-1]
    result = decoded("s UNSATISFIABLE\n", wcnf_text(TIGHT) + "h 1 0\nh -1 0\n")
    assert (result.status, bool(result.restricted)) == ("unknown", True)


def test_unsat_with_a_limit_on_missed_meetings_raises_both_bounds():
    instance = Instance(2, 4, 2, 2, 1)
    result = solve(FormulaSpec(instance, 2, max_missed=1))
    assert (result.status, result.missed_lower_bound, result.lower_bound) == ("unsatisfiable", 2, 3)
    assert len(solve(FormulaSpec(instance, 2, max_missed=2)).missed) == 2


def test_a_model_that_misses_too_much_is_false(decoded):
    with pytest.raises(SolverError, match="misses 6 meetings"):
        decoded("s SATISFIABLE\nv 0\n", wcnf_text(FormulaSpec(TIGHT.instance, 2, max_missed=1)))
