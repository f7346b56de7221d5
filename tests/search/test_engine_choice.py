"""`--engines` chooses by name, and a plan's `found_by` is its engine's name."""

import pytest

from bdp_sat import InputError, Instance, optimize
from support import assert_valid, flags, run, run_json


@pytest.mark.parametrize("name", ["local_search", "sat"])
def test_an_engine_alone_signs_its_plan(name):
    document = run_json("optimize", *flags(1, 5, 3, 3, 1), "--engines", name)
    assert (document["status"], document["found_by"]) == ("optimal", name)
    assert_valid(document)


def test_a_minus_leaves_an_engine_out():
    instance = Instance(1, 5, 3, 3, 1)
    assert optimize(instance, jobs=1).found_by == "local_search"
    result = optimize(instance, jobs=1, engines=["-local_search"])
    assert result.status == "optimal"
    assert result.found_by != "local_search"


def test_without_the_exact_engine_no_bound_comes_from_a_formula():
    result = optimize(Instance(3, 6, 5, 2, 1), engines="-sat", jobs=1, time_limit=0.5)
    assert result.status == "feasible"
    assert optimize(result.instance, jobs=1).lower_bound_reason == "unsat"


def test_an_unknown_name_is_refused_with_the_known_ones():
    done = run("optimize", *flags(1, 5, 3, 3, 1), "--engines", "sat,anneal")
    assert done.returncode == 2
    assert "'anneal'" in done.stderr
    assert "orbit_search" in done.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"engines": []}, "leaves none"),
        ({"engines": "sat,-sat"}, "leaves none"),
        ({"engines": "plane_search", "dinners": 3}, "leaves none"),
        ({"engines": "local_search", "method": "sat"}, "--method sat"),
        ({"engines": "local_search", "journal": "cubes.jsonl"}, "add it to --engines"),
    ],
)
def test_a_choice_that_cannot_work_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        optimize(Instance(1, 5, 3, 3, 1), **options)
