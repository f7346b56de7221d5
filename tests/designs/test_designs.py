import json
import random
import runpy
from itertools import chain, product
from math import ceil

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from bdp_sat import Instance, check_schedule, construct, howell_design, optimize, upper_formulas
from bdp_sat.designs import paper
from bdp_sat.designs.families import room
from bdp_sat.designs.families.howell import STARTERS
from bdp_sat.designs.families.latin import latin_orders, latin_rounds, latin_tables
from bdp_sat.designs.packing import repack
from bdp_sat.designs.transformations import join_suppliers, split_suppliers, spread_tables
from bdp_sat.problem.schedule import seat_groups
from support import ROOT, assert_refused, flags, known_optima, run, run_json

MISSING = {(2, 4), (3, 4), (5, 6), (5, 8)}
instances = st.builds(Instance, *(st.integers(1, most) for most in (8, 24, 30, 5, 3)))


def paper_upper(instance):
    if instance.groups == 1:
        return ceil(instance.suppliers / instance.max_suppliers_per_table)
    return min(filter(None, upper_formulas(instance).values()))


def is_exceptional(instance):
    _, s, _, sigma, _ = instance.parameters
    needs_prop7 = 3 <= s <= 6 and upper_formulas(instance)["prop7"] is not None
    return sigma >= 2 and ((instance.groups, s + s % 2) in MISSING or needs_prop7)


def exact_value(instance):
    t, s, c, sigma, gamma = instance.parameters
    groups, half = instance.groups, ceil(s / 2)
    if c <= gamma:
        return ceil(s / sigma)
    if sigma == 1:
        return max(s, groups, ceil(s * groups / t))
    if sigma == 2 and s > groups and t >= min(groups, half):
        return max(groups, half)
    if sigma == 2 and t == half and 2 * groups >= 3 * s:
        return ceil((groups * s - 1) / t) + 3 - 2 * t if s % 2 else 2 * groups - s + 1
    return None


def assert_howell(side, symbols):
    design = howell_design(side, symbols)
    assert len(design) == side, (side, symbols)
    assert check_schedule(Instance(symbols // 2, symbols, side, 2, 1), design) == []


def test_every_howell_design_up_to_40_symbols():
    for n in range(1, 21):
        for side in range(n, 2 * n):
            if (side, 2 * n) in MISSING:
                assert howell_design(side, 2 * n) is None
            else:
                assert_howell(side, 2 * n)


@pytest.mark.parametrize("first", [21, 22, 23, 24])
def test_the_outer_sides_up_to_200_symbols(first):
    for n in range(first, 101, 4):
        assert_howell(n, 2 * n)
        assert_howell(2 * n - 1, 2 * n)


@pytest.mark.parametrize("side", room.SIDES[100::150])
def test_strong_starters_of_large_room_squares(side):
    pairs = room.strong_starter(side)
    assert sorted(chain(*pairs)) == list(range(1, side))
    assert len({(x + y) % side for x, y in pairs} - {0}) == side // 2
    assert len({min((x - y) % side, (y - x) % side) for x, y in pairs}) == side // 2


def test_the_script_finds_the_stored_starters_again():
    script = runpy.run_path(str(ROOT / "benchmarks" / "scripts" / "howell_starters.py"))
    stored = json.loads(STARTERS.read_text())
    assert list(stored) == [f"{side},{symbols}" for side, symbols in script["wanted"]()]
    for pair in script["wanted"]()[:190:12]:  # the largest take seconds each
        found = json.loads(json.dumps(script["find_starter"](*pair)))
        assert found == stored["{},{}".format(*pair)]


def test_past_the_howell_range_the_true_length_is_reported():
    assert howell_design(31, 50) is None
    document = run_json("bounds", *flags(25, 50, 31, 2, 1))
    result = optimize(Instance(25, 50, 31, 2, 1), time_limit=0)
    assert document["upper_bound"] == result.dinners
    assert ("ub1_improved" in document["warnings"]) == (result.dinners > 31)


@pytest.mark.parametrize("seed", range(4))
def test_a_sample_is_as_short_as_the_paper_promises(seed):
    rng, exact = random.Random(seed), 0
    for _ in range(500):
        instance = Instance(*(rng.randint(1, most) for most in (20, 40, 80, 6, 4)))
        schedule = construct(instance).schedule
        assert check_schedule(instance, schedule) == []
        if not is_exceptional(instance):
            assert len(schedule) <= paper_upper(instance), instance
            if (value := exact_value(instance)) is not None:
                result = optimize(instance, time_limit=0)
                assert (result.status, result.dinners) == ("optimal", value), instance
                exact += 1
    assert exact > 80


def test_proposition_7_on_both_parities():
    for s, spare in product(range(7, 20), range(4)):
        instance = Instance(ceil(s / 2), s, ceil(3 * s / 2) + spare, 2, 1)
        result = optimize(instance, time_limit=0)
        assert (result.status, result.dinners) == ("optimal", exact_value(instance))


@pytest.mark.parametrize("p", [2, 3, 4, 5, 7, 8, 9])
def test_proposition_8_for_prime_powers_and_one_more_customer(p):
    for c, sigma in product(range(2, p + 2), (p, p + 3)):
        result = optimize(Instance(1, p * p, c, sigma, 1), time_limit=0)
        assert (result.status, result.dinners) == ("optimal", p * c)


def test_one_table_and_one_customer_at_a_time():
    for s, c in product(range(1, 14), repeat=2):
        result = optimize(Instance(1, s, c, 2, 1), time_limit=0)
        expected = s * c - min(s * (s - 1) // 2, c * (s // 2))
        assert (result.status, result.dinners) == ("optimal", expected)


@pytest.mark.parametrize(("n", "k"), [(4, 3), (5, 4), (7, 3), (8, 4), (9, 8), (20, 3)])
def test_orthogonal_latin_squares_give_perfect_schedules(n, k):
    assert len(construct(Instance(n, k * n, n, k, 1)).schedule) == n


@given(st.integers(2, 160), st.integers(2, 100), st.integers(2, 6))
@example(145, 96, 3)  # some rows are left with one supplier
def test_latin_squares_are_chosen_by_their_true_number_of_tables(s, groups, sigma):
    for q in latin_orders(s, groups, sigma):
        built = sum(map(len, latin_rounds(s, groups, sigma, q)))
        assert latin_tables(s, groups, sigma, q) == built


@pytest.mark.parametrize(
    "numbers", [(20, 200, 300, 4, 3), (6, 145, 383, 3, 4), (1, 233, 136, 5, 1)]
)
def test_many_groups_share_out_the_supplier_pairs(numbers):
    result = optimize(Instance(*numbers), time_limit=0)
    assert result.dinners <= 1.02 * result.lower_bound


def test_no_construction_beats_a_known_optimum():
    for instance, optimum in known_optima():
        assert len(construct(instance).schedule) >= optimum


@given(instances, st.sampled_from(["prop5", "prop7", "ub1", "ub2", "ub2_split"]))
def test_each_formula_is_a_real_schedule(instance, name):
    promised, grouped = upper_formulas(instance)[name], getattr(paper, name)(instance)
    if grouped is None:
        s = instance.suppliers
        assert (
            promised is None or is_exceptional(instance) or (instance.groups, s + s % 2) in MISSING
        )
    else:
        assert check_schedule(instance, seat_groups(instance, grouped)) == []
        assert len(grouped) <= promised


@given(instances, st.integers(1, 3))
def test_the_transformations_keep_a_schedule_valid(instance, smaller):
    t, s, c, sigma, gamma = instance.parameters
    schedule = construct(instance).schedule
    spread = spread_tables(schedule, smaller)
    for changed, numbers, most in (
        (spread, (smaller, s, c, sigma, gamma), ceil(t / smaller)),
        (repack(spread, smaller), (smaller, s, c, sigma, gamma), ceil(t / smaller)),
        (split_suppliers(schedule, smaller), (t, s, c, smaller, gamma), ceil(sigma / smaller)),
        (join_suppliers([(s, schedule)] * 2), (t, 2 * s, c, sigma, gamma), 2),
    ):
        assert check_schedule(Instance(*numbers), changed) == []
        assert len(changed) <= most * len(schedule)


def test_repacking_fills_the_tables_that_spreading_leaves_empty():
    spread = spread_tables(howell_design(5, 10), 4)
    assert len(repack(spread, 4)) < len(spread) == 10


@pytest.mark.parametrize("command", ["optimize", "bounds"])
def test_a_too_large_instance_is_refused(command):
    assert_refused(run(command, *flags(5, 2000, 2000, 2, 1)), "4,000,000 meetings", "2,000,000")
