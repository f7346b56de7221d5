import csv
from itertools import product

import pytest

from bdp_sat import Instance, best_lower_bound, construct, optimize
from bdp_sat.bounds.counting import formula_bound
from support import ROOT, known_optima


def rows_of(name):
    with open(ROOT / "instances" / name) as file:
        return {
            tuple(int(row[key]) for key in ("t", "s", "c", "sigma", "gamma")): row
            for row in csv.DictReader(file)
        }


@pytest.fixture(scope="module")
def atlas():
    return {
        numbers: (int(row["lower_bound"]), int(row["dinners"]))
        for numbers, row in rows_of("atlas.csv").items()
    }


def test_it_covers_its_grid_and_is_nearly_all_closed(atlas):
    people = range(2, 17)
    assert list(atlas) == list(product(range(1, 7), people, people, (2, 3, 4), (1, 2, 3)))
    assert all(lower <= upper for lower, upper in atlas.values())
    assert sum(lower < upper for lower, upper in atlas.values()) <= 100


def test_it_agrees_with_the_known_optima(atlas):
    for instance, optimum in known_optima():
        assert atlas[instance.parameters] == (optimum, optimum)


def test_both_ends_are_monotone_in_every_parameter(atlas):
    for numbers, (lower, upper) in atlas.items():
        for axis, step in enumerate((-1, 1, 1, -1, -1)):
            harder = (*numbers[:axis], numbers[axis] + step, *numbers[axis + 1 :])
            harder_lower, harder_upper = atlas.get(harder, (lower, upper))
            assert lower <= harder_lower, (numbers, harder)
            assert upper <= harder_upper, (numbers, harder)


def test_a_sample_lies_between_the_counts_and_the_constructions(atlas):
    for numbers, (lower, upper) in list(atlas.items())[::211]:
        instance = Instance(*numbers)
        assert best_lower_bound(instance).value <= lower, numbers
        assert upper <= len(construct(instance).schedule), numbers


def test_a_fresh_search_finds_both_ends_of_rows_that_need_one(atlas):
    small = (Instance(*numbers) for numbers in atlas if numbers[1] * numbers[2] <= 30)
    gaps = [one for one in small if formula_bound(one).value < len(construct(one).schedule)]
    reasons = set()
    for instance in gaps[:: len(gaps) // 15]:
        result = optimize(instance, jobs=1, polish=0)
        assert (result.lower_bound, result.dinners) == atlas[instance.parameters]
        reasons.add(result.lower_bound_reason)
    assert "unsat" in reasons


def test_no_counting_bound_decides_a_formula_of_the_graded_set(atlas):
    graded = rows_of("graded.csv")
    assert len(graded) >= 7
    for numbers in graded:
        lower, upper = atlas[numbers]
        assert best_lower_bound(Instance(*numbers)).value < lower == upper, numbers
