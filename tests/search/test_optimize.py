import subprocess
import sys
import time
from itertools import product
from math import ceil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bdp_sat import Instance, optimize, upper_formulas
from support import ROOT, STAYS_OPEN, TABLE1, assert_valid, flags, known_optima, run, run_json


@pytest.mark.parametrize("method", ["sat", "auto"])
def test_every_known_optimum(method):
    for instance, optimum in known_optima():
        result = optimize(instance, method=method)
        assert (result.status, result.dinners) == ("optimal", optimum), instance


def test_the_result_document():
    document = run_json("optimize", *flags(2, 5, 6, 2, 3))
    assert_valid(document)
    assert document.pop("seconds") >= 0
    del document["schedule"]
    assert document == {
        "format": 1,
        "instance": {
            "tables": 2,
            "suppliers": 5,
            "customers": 6,
            "max_suppliers_per_table": 2,
            "max_customers_per_table": 3,
        },
        "status": "optimal",
        "dinners": 3,
        "lower_bound": 3,
        "lower_bound_reason": "lb1",
        "found_by": "howell",
        "time_limit": 60,
    }


def test_the_text_says_why_fewer_dinners_cannot_do():
    text = run("optimize", TABLE1).stdout
    assert "3 dinners, optimal" in text
    assert "2 dinners cannot do, because each customer must meet 5 suppliers" in text


@pytest.mark.parametrize(
    ("name", "optimum"),
    [("table2", 3), ("table3", 5), ("table4", 5), ("table5", 3), ("ub1-wins", 3), ("ub2-wins", 13)],
)
def test_the_papers_examples(name, optimum):
    document = run_json("optimize", ROOT / "instances" / f"{name}.yaml")
    assert (document["status"], document["dinners"]) == ("optimal", optimum)


@pytest.mark.parametrize(
    ("numbers", "optimum"),
    [
        ((2, 3, 2, 2, 1), 3),
        ((2, 4, 3, 2, 1), 4),
        ((3, 6, 5, 2, 1), 6),
        ((4, 8, 5, 2, 1), 6),
        ((1, 2, 3, 2, 2), 3),
        ((1, 4, 1, 4, 1), 1),
        ((1, 1, 4, 1, 3), 2),
        ((4, 7, 5, 2, 1), 5),
        ((3, 6, 9, 2, 2), 5),
    ],
)
def test_the_corrections_to_the_paper(numbers, optimum):
    result = optimize(Instance(*numbers))
    assert (result.status, result.dinners) == ("optimal", optimum)


def test_search_reaches_proposition_7_where_its_design_is_missing():
    for s, spare, gamma in product(range(3, 7), range(3), (1, 2)):
        instance = Instance(ceil(s / 2), s, gamma * (ceil(3 * s / 2) + spare), 2, gamma)
        result = optimize(instance)
        assert (result.status, result.dinners) == ("optimal", upper_formulas(instance)["prop7"])


@pytest.mark.parametrize("solver", ["cadical", "glucose", "kissat"])
@pytest.mark.parametrize("encoding", ["matrix", "tables"])
def test_each_bundled_solver_closes_both_ends(solver, encoding):
    options = ["--method", "sat", "--solver", solver, "--encoding", encoding]
    refuted = run_json("optimize", *flags(2, 4, 3, 2, 1), *options)
    assert (refuted["dinners"], refuted["lower_bound_reason"]) == (4, "unsat")
    found = run_json("optimize", *flags(4, 7, 5, 2, 1), *options)
    assert (found["dinners"], found["found_by"]) == (5, "sat")


@pytest.mark.parametrize(
    ("numbers", "optimum"),
    [
        ((6, 18, 6, 3, 1), 6),
        ((10, 30, 10, 3, 1), 10),
        ((6, 33, 12, 3, 1), 22),
        ((1, 11, 11, 2, 2), 36),
    ],
)
def test_the_portfolio_closes_what_one_formula_cannot(numbers, optimum):
    result = optimize(Instance(*numbers), jobs=1, time_limit=100)
    assert (result.status, result.dinners) == ("optimal", optimum)


@settings(max_examples=30)
@given(st.builds(Instance, *(st.integers(1, most) for most in (8, 90, 40, 6, 4))))
def test_no_engine_fails_or_finds_a_broken_schedule(instance):
    result = optimize(instance, time_limit=0.3, jobs=1)
    assert not any("lost" in note for note in result.notes), result.notes


def test_a_seed_repeats_a_run():
    def schedule(seed):
        document = run_json("optimize", *flags(6, 18, 6, 3, 1), "--jobs", 1, "--seed", seed)
        assert document["status"] == "optimal"
        return document["schedule"]

    assert schedule(5) == schedule(5) != schedule(6)


@pytest.mark.parametrize("limit", [0, 0.5])
@pytest.mark.parametrize("method", ["auto", "sat"])
def test_a_time_out_leaves_an_honest_interval(limit, method):
    document = run_json("optimize", *flags(*STAYS_OPEN), "--time-limit", limit, "--method", method)
    assert_valid(document)
    assert (document["status"], document["lower_bound"]) == ("feasible", 14)


def test_a_slow_linear_program_gives_way_to_the_time_limit(monkeypatch):
    monkeypatch.setattr("bdp_sat.search.stages.best_lower_bound", lambda *_: time.sleep(3600))
    result = optimize(Instance(2, 121, 8, 11, 1), time_limit=0.1)
    assert (result.status, result.lower_bound_reason) == ("feasible", "lb3")


def test_a_call_with_no_answer_does_not_end_the_search():
    """The middle of the interval is too hard for the first budget."""
    moves = []

    def stop_at_a_shorter_schedule(lower, upper):
        moves.append(upper)
        if upper < moves[0]:
            raise KeyboardInterrupt

    instance = Instance(5, 15, 6, 3, 1)
    result = optimize(instance, method="sat", on_progress=stop_at_a_shorter_schedule)
    assert result.found_by == "sat"
    assert result.dinners < moves[0]


def test_a_formula_past_the_limit_ends_the_search_with_a_note():
    options = ["--method", "sat", "--max-clauses", 10]
    document = run_json("optimize", *flags(3, 6, 5, 2, 1), *options)
    assert document["status"] == "feasible"
    assert "--max-clauses" in document["notes"][0]


@pytest.mark.parametrize("arguments", [["bounds", TABLE1], ["optimize", TABLE1]])
def test_a_command_loads_no_engine_or_reader_that_it_does_not_need(arguments):
    code = (
        "import atexit, sys; from bdp_sat.cli.main import main; atexit.register(lambda: print("
        "'_compiled' in open('/proc/self/maps').read(), 'pysat' in sys.modules, "
        "'bdp_sat.reading.vocabulary' in sys.modules)); main()"
    )
    done = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True)
    assert done.stdout.splitlines()[-1] == "False False False"


def test_without_the_compiled_kernel_sat_still_closes_small_instances(monkeypatch):
    for module in ("search.engines.turns", "search.portfolio.run"):
        monkeypatch.setattr(f"bdp_sat.{module}.kernel_path", lambda: None)
    result = optimize(Instance(3, 6, 9, 2, 2))
    assert (result.status, result.dinners) == ("optimal", 5)
    assert "without a C compiler" in result.notes[0]
