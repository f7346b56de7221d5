from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from math import ceil
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bdp_sat import Instance, best_lower_bound, construct, lower_bounds, upper_formulas
from bdp_sat.bounds.plain.farkas import find_refutation, refutes
from bdp_sat.bounds.plain.lower import lb3, lb4, lb5
from bdp_sat.bounds.plain.partitions import best_partition
from bdp_sat.bounds.plain.seat_bound import pairs_in_even_split, seats
from bdp_sat.bounds.plain.shadows import shadow_programs
from support import TABLE1, flags, known_optima, run, run_json

instances = st.builds(Instance, *(st.integers(1, most) for most in (6, 30, 30, 7, 4)))


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ((5, 8, 8, 1, 2), [8, 4, 7, 3, 0]),
        ((6, 8, 8, 2, 1), [4, 8, 6, 4, 6]),
        ((1, 8, 8, 1, 1), [8, 8, 64, 23, 0]),
        ((1, 11, 8, 6, 4), [2, 2, 4, 7, 4]),
        ((1, 8, 11, 2, 1), [4, 11, 44, 32, 60]),
    ],
)
def test_the_papers_table_of_lower_bounds(numbers, expected):
    lower = run_json("bounds", *flags(*numbers))["lower"]
    assert [lower[f"lb{n}"] for n in range(1, 6)] == expected


@pytest.mark.parametrize(
    ("numbers", "reason", "value"),
    [
        ((1, 11, 8, 2, 1), "seats", 48),
        ((2, 7, 14, 2, 3), "seats", 10),
        ((1, 12, 15, 4, 4), "seats", 14),
        ((1, 11, 11, 2, 2), "shapes", 36),
        ((1, 12, 7, 4, 2), "shapes", 15),
        ((2, 11, 7, 2, 2), "shapes", 12),
    ],
)
def test_the_sharper_bounds(numbers, reason, value):
    assert lower_bounds(Instance(*numbers))[reason] == value


def test_no_bound_passes_a_known_optimum_and_each_adds_rows():
    tight = dict.fromkeys(("lb5", "seats", "shapes", "shadows"), 0)
    for instance, optimum in known_optima():
        best = 0
        for name, value in lower_bounds(instance).items():
            best = max(best, value or 0)
            if name in tight:
                tight[name] += best == optimum
        assert best == best_lower_bound(instance).value <= optimum, instance
    assert tight == {"lb5": 298, "seats": 364, "shapes": 390, "shadows": 400}


@given(instances)
def test_no_bound_passes_a_checked_schedule(instance):
    assert best_lower_bound(instance).value <= len(construct(instance).schedule)


@settings(max_examples=200)
@given(instances)
def test_lb3_and_lb5_are_the_linear_program_that_they_come_from(instance):
    """Least Σ x_j/j, if a supplier sits x_j times at tables of j: Σ x_j ≥ G, Σ (j−1)x_j ≤ s−1."""
    t, s, _, sigma, _ = instance.parameters
    groups, sizes = instance.groups, range(1, sigma + 1)
    corners = [Fraction(groups, j) for j in sizes if (j - 1) * groups <= s - 1]
    for i, j in combinations(sizes, 2):
        larger = Fraction(s - 1 - (i - 1) * groups, j - i)
        if 0 <= larger <= groups:
            corners.append((groups - larger) / i + larger / j)
    assert max(lb3(instance), lb5(instance)) == ceil(s * min(corners) / t)


@given(instances)
def test_lb5_takes_the_best_j(instance):
    t, s, _, sigma, _ = instance.parameters
    terms = (
        Fraction(2 * instance.groups, j) - Fraction(s - 1, j * (j - 1)) for j in range(2, sigma + 1)
    )
    assert lb5(instance) == max([0, *(ceil(s * term / t) for term in terms)])


def test_lb4_is_exact_where_a_float_rounds_wrongly():
    root = 10**9
    assert lb4(Instance(1, root**2, 2, root, 1)) == 2 * root
    assert lb4(Instance(1, root**2 + 1, 2, root, 1)) == 2 * root + 1


@settings(max_examples=200)
@given(instances)
def test_the_seat_bound_follows_its_definition(instance):
    t, s, c, sigma, gamma = instance.parameters

    def needed(z):
        visits = [max(ceil(s / z), z if k >= gamma else 1) for k in range(c)]
        while sum(pairs_in_even_split(s, p) for p in visits) > gamma * s * (s - 1) // 2:
            visits[visits.index(min(visits))] += 1
        return max(*visits, ceil(sum(visits) / (t * gamma)))

    assert seats(instance) == min(map(needed, range(1, min(sigma, s) + 1)))


@settings(max_examples=200)
@given(st.integers(1, 12), st.lists(st.integers(-9, 9), min_size=1, max_size=4), st.data())
def test_the_knapsack_finds_the_best_partition(total, values, data):
    fewest, most = data.draw(st.integers(0, 6)), data.draw(st.integers(0, 12))
    worths = [
        sum(values[part - 1] for part in parts)
        for count in range(fewest, most + 1)
        for parts in combinations_with_replacement(range(1, len(values) + 1), count)
        if sum(parts) == total
    ]
    counts = best_partition(total, values, fewest, most)
    assert (counts and sum(map(int.__mul__, counts, values))) == max(worths, default=None)


def test_the_knapsack_reaches_parts_far_from_an_even_share():
    for largest in range(1, 9):
        only_the_largest = [-9] * (largest - 1) + [1]
        counts = best_partition(2 * largest, only_the_largest, 0, 2 * largest)
        assert counts == [0] * (largest - 1) + [2]


def test_farkas_multipliers_must_be_strict_and_leave_no_column_positive():
    def program(totals, *columns):
        return SimpleNamespace(totals=totals, slack_rows=(), best_columns=lambda _: columns)

    solvable, absurd = program([1, 1], [1, 0], [0, 1]), program([1, 2], [1, 1])
    assert find_refutation(solvable) is None
    assert not refutes(solvable, [0, 0])
    assert not refutes(solvable, [1, 0])
    assert find_refutation(absurd) == [-1, 1]
    assert refutes(absurd, [-1, 1])
    assert not refutes(absurd, [-1, 1, 0])


def test_the_smallest_fullest_table_need_not_occur():
    """18 dinners are enough here, but not with a table of three suppliers."""
    assert best_lower_bound(Instance(3, 9, 10, 3, 1)).value == 18


def test_shadows_reach_tables_of_six():
    assert best_lower_bound(Instance(3, 16, 15, 6, 4)) == (7, "shadows")
    assert all(shadow_programs(Instance(3, s, 150, 6, 6), 9) for s in range(3, 37))


def test_the_linear_programs_are_left_out_past_their_size():
    lower = lower_bounds(Instance(3, 1000, 1000, 40, 30))
    assert lower["shapes"] is lower["shadows"] is None
    assert lower["seats"] >= lower["lb1"]


@pytest.mark.parametrize(("c", "ub1", "ub2"), [(3, 3, 11), (9, 18, 17)])
def test_the_papers_comparison_of_ub1_with_ub2(c, ub1, ub2):
    upper = upper_formulas(Instance(3, 6, c, 2, 1))
    assert (upper["ub1"], upper["ub2"]) == (ub1, ub2)


def test_the_bounds_document():
    document = run_json("bounds", TABLE1)
    assert (document["lower_bound"], document["upper_bound"]) == (3, 3)
    assert list(document["upper"]) == ["ub1", "ub1_improved", "ub2", "ub2_split", "prop5", "prop7"]
    assert document["upper"]["prop7"] is None


def test_a_printed_bound_that_is_not_reached_is_marked():
    for t, s, c in [(2, 3, 2), (2, 4, 3), (3, 6, 5), (4, 8, 5)]:
        lines = run("bounds", *flags(t, s, c, 2, 1)).stdout.splitlines()
        line = next(line for line in lines if "ub1_improved" in line)
        assert "wrong" in line
        assert "does not exist" in line


def test_bounds_never_rise_with_more_tables():
    for s, c, sigma, gamma in product((5, 9), (4, 7), (2, 4), (1, 3)):
        values = [best_lower_bound(Instance(t, s, c, sigma, gamma)).value for t in range(1, 6)]
        assert values == sorted(values, reverse=True)


def test_the_bounds_of_an_event(tmp_path):
    path = tmp_path / "event.yaml"
    path.write_text(
        "tables: 2\nsuppliers: [Ada, Bo]\ncustomers: 12\nmax_suppliers_per_table: 1\n"
        "max_customers_per_table: 3\nsuppliers_meet: any\nabsent: {Ada: [1, 3]}\n"
    )
    document = run_json("bounds", path)
    assert (document["lower_bound"], document["lower_bound_reason"]) == (6, "diary")
    assert document["upper_bound"] >= 6
    assert {*document["upper"].values(), document["lower"]["lb2"]} == {None}
    text = run("bounds", path).stdout
    assert "Ada is away twice, and must meet 12 customers, 3 at a time" in text
    assert "does not hold under these conditions" in text
