"""Fields, arcs and stored Latin squares; the searches in planes and under finite groups."""

import json
import random
from collections import Counter
from itertools import chain, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bdp_sat import Instance, check_schedule, construct
from bdp_sat.bounds.counting import formula_bound
from bdp_sat.designs.algebra.actions import orbit_kinds, small_groups
from bdp_sat.designs.algebra.fields import Field, FieldProduct
from bdp_sat.designs.families.arcs import Arc, arc_schedule
from bdp_sat.designs.families.latin import SQUARES, dated_rows
from bdp_sat.problem.schedule import tidy
from bdp_sat.search.engines.board import Board, finish
from bdp_sat.search.engines.plain import plane
from bdp_sat.search.engines.plain.plane_points import Plane
from bdp_sat.search.engines.plain.symmetry import orbits
from bdp_sat.search.engines.plain.symmetry.layouts import Aim, Layout
from support import assert_valid, flags, run_json


def search(engine, numbers, dinners, most_work):
    """The board once the engine alone is down to so many dinners, or has used up its work."""
    instance = Instance(*numbers)
    board = Board(instance, dinners, construct(instance).schedule)
    assert board.upper > dinners >= formula_bound(instance).value
    for work in engine.start(board, None, random.Random(0)):
        if (most_work := most_work - work) < 0:
            break
    for found in board.findings:
        assert check_schedule(instance, found.schedule) == []
    return board


@pytest.mark.parametrize("order", [2, 3, 8, 9, 13, 25])
def test_logarithms_multiply_as_polynomials_do(order):
    field, ring = Field(order), FieldProduct(order)
    for pair in product(range(order), repeat=2):
        assert field.multiply(*pair) == ring.scale(*pair)


@pytest.mark.parametrize(("q", "k"), [(4, 2), (8, 2), (8, 4), (16, 4), (16, 8), (32, 4), (32, 8)])
def test_every_table_of_a_maximal_arc_is_full(q, k):
    arc = Arc(q, k)
    schedule = arc_schedule(arc, arc.size, q)
    assert len(schedule) == q
    assert {len(table.suppliers) for table in chain(*schedule)} == {k}
    assert check_schedule(Instance(arc.tables_a_group, arc.size, q, k, 1), schedule) == []


@pytest.mark.parametrize("numbers", [(13, 52, 16, 4, 1), (7, 28, 8, 4, 1), (13, 47, 93, 6, 6)])
def test_a_maximal_arc_needs_no_search(numbers):
    document = run_json("optimize", *flags(*numbers), "--time-limit", "0")
    assert (document["status"], document["found_by"]) == ("optimal", "maximal_arc")
    assert_valid(document)


def test_the_stored_squares_give_perfect_schedules():
    stored = {
        int(order): len(squares) for order, squares in json.loads(SQUARES.read_text()).items()
    }
    assert stored == {12: 5, 14: 4, 15: 4, 18: 3}
    for n, k in stored.items():
        assert len(construct(Instance(n, k * n, n, k, 1)).schedule) == n


@given(
    st.sampled_from([4, 5, 7, 8, 9, 12, 16, 20]), st.integers(2, 22), st.integers(2, 6), st.data()
)
def test_a_draft_breaks_no_rule_but_the_number_of_tables(q, groups, sigma, data):
    s = data.draw(st.integers(2, min(dated_rows(q), sigma) * q))
    instance = Instance(groups, s, groups, sigma, 1)
    host = Plane(instance, q)
    for design in (None, *host.designs()):
        draft = finish(host.draft(design, q // 2, 300, random.Random(s)))
        assert check_schedule(instance, list(filter(None, draft))) == []


def test_annealing_empties_the_lines_that_a_full_dinner_has_no_table_for():
    draft = finish(Plane(Instance(15, 55, 16, 5, 1), 16).draft(None, 15, 200_000, random.Random(0)))
    assert len(draft) == 16
    assert max(map(len, draft)) <= 15


@pytest.mark.parametrize(
    ("numbers", "dinners"),
    [
        ((10, 44, 39, 6, 3), 15),  # an annealed set, and two dinners for what overflows
        ((10, 59, 34, 5, 3), 15),  # stored squares
        ((12, 51, 46, 4, 3), 18),  # an arc
        ((14, 58, 82, 4, 4), 26),  # more groups than slopes
    ],
)
def test_the_plane_search_shortens_banquets(numbers, dinners):
    board = search(plane.ENGINE, numbers, dinners, 10_000_000)
    assert (board.upper, board.findings[-1].found_by) == (dinners, "plane_search")


@pytest.mark.parametrize("numbers", [(6, 32, 44, 2, 2), (5, 16, 53, 4, 1)])
def test_the_plane_search_stands_aside_at_small_tables(numbers):
    instance = Instance(*numbers)
    board = Board(instance, formula_bound(instance).value, construct(instance).schedule)
    assert plane.ENGINE.start(board, None, random.Random(0)) is None


@given(st.sampled_from(small_groups()), st.randoms(use_true_random=False))
def test_every_orbit_is_an_action_of_its_group(group, rng):
    products, order = group.products(), group.order
    g, h = rng.randrange(order), rng.randrange(order)
    kinds = orbit_kinds(group)
    assert (kinds[0].length, kinds[-1].length) == (order, 1)
    for length, _, images in kinds:
        assert set(images[:order]) == set(range(length))
        for point in range(length):
            assert images[point * order] == point
            in_turn = images[images[point * order + h] * order + g]
            assert images[point * order + products[g][h]] == in_turn


def test_a_layout_costs_nothing_exactly_when_its_images_break_no_rule():
    rng, verdicts = random.Random(0), []
    groups = {group: orbit_kinds(group) for group in small_groups() if group.order <= 12}
    for _ in range(1500):
        group = rng.choice(list(groups))
        roles = [tuple(rng.choices(groups[group], k=count)) for count in (2, 2, 3)]
        s, c, dinners = (sum(orbit.length for orbit in role) for role in roles)
        instance = Instance(rng.randint(1, c), s, c, rng.randint(1, 4), 1)
        layout = Layout(Aim(instance, dinners), group, *roles)
        cost, dinner_of = layout.search(1000, rng)
        if cost < 100:  # otherwise some meeting can have no date
            draft = layout.develop(dinner_of)
            valid = len(draft) == dinners and not check_schedule(instance, tidy(draft))
            # A valid plan may still give one group more than its even share of the tables.
            uneven = max(Counter(table.customers for table in chain(*draft)).values())
            assert valid == (cost == 0) or (valid and uneven * c > instance.tables * dinners)
            verdicts.append(valid)
    assert min(verdicts.count(True), verdicts.count(False)) > 50


@pytest.mark.parametrize(
    ("numbers", "dinners"), [((13, 37, 62, 3, 4), 17), ((14, 41, 75, 3, 5), 15)]
)
def test_the_orbit_search_shortens_crowded_banquets(numbers, dinners):
    board = search(orbits.ENGINE, numbers, dinners, 30_000_000)
    assert (board.upper, board.findings[-1].found_by) == (dinners, "orbit_search")


@pytest.mark.parametrize("numbers", [(6, 18, 6, 3, 1), (10, 30, 10, 3, 1)])
def test_a_regular_layout_gives_a_perfect_design(numbers):
    assert search(orbits.ENGINE, numbers, numbers[2], 5_000_000).upper == numbers[2]


def test_the_orbit_search_ends_where_no_group_is_large_enough():
    instance = Instance(12, 144, 112, 4, 2)
    board = Board(instance, 193, construct(instance).schedule)
    assert sum(orbits.ENGINE.start(board, None, random.Random(0))) < 10_000_000
