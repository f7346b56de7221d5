"""The referee agrees with the finder, and refuses whatever proves less than it claims."""

import ast
import json
from itertools import combinations_with_replacement, product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bdp_sat import Instance, best_lower_bound
from bdp_sat.bounds.counting import bound_witness
from bdp_sat.bounds.plain import lower
from bdp_sat.bounds.plain.farkas import refutes
from bdp_sat.bounds.plain.seat_bound import seats
from bdp_sat.bounds.plain.shadows import shadow_programs
from bdp_sat.bounds.plain.shapes import shape_programs
from bdp_sat.evidence.referee import confirm
from bdp_sat.evidence.referee.confirm import confirm_bound
from bdp_sat.evidence.referee.splits import best_split
from support import known_optima

FORMULAS = [lower.lb1, lower.lb2, lower.lb3, lower.lb4, lower.lb5, seats]
PROGRAMS = {"shapes": shape_programs, "shadows": shadow_programs}


def test_the_referee_imports_neither_the_finder_nor_the_compiled_rules():
    imported = {
        node.module
        for path in Path(confirm.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and (node.level > 1 or "bdp_sat" in (node.module or ""))
    }
    clock = "bdp_sat.system.deadline"
    data_types = ("instance", "guests", "conditions.dinner_sets")
    assert imported <= {f"bdp_sat.problem.{name}" for name in data_types} | {clock}


def test_each_formula_is_confirmed_at_its_value_and_not_above():
    for numbers in product((1, 2, 5), (1, 2, 5, 9, 11, 26), (1, 3, 4, 7, 15), (1, 2, 4, 7), (1, 3)):
        instance = Instance(*numbers)
        for formula in FORMULAS:
            name, value = formula.__name__, formula(instance) or 0
            assert confirm_bound(instance, name, value, None) == (value > 0), (numbers, name)
            assert not confirm_bound(instance, name, value + 1, None), (numbers, name)


def test_multipliers_confirm_their_own_bound_and_no_higher_one():
    seen = set()
    for instance, _ in known_optima():
        value, reason = best_lower_bound(instance)
        witness = bound_witness(instance, reason, value)
        assert confirm_bound(instance, reason, value, witness)
        assert not confirm_bound(instance, reason, value + 1, witness)
        seen.add(reason)
    assert {"seats", "shapes", "shadows"} <= seen


@pytest.mark.parametrize("reason", PROGRAMS)
def test_multipliers_of_format_1_still_pass(reason):
    folder = Path(__file__).parents[1] / "data" / "format-1" / f"certificate-{reason}"
    claim = json.loads((folder / "certificate.json").read_text())
    instance = Instance.from_document(claim["instance"])
    assert confirm_bound(instance, reason, claim["lower_bound"], claim["multipliers"])


@pytest.mark.parametrize(
    ("numbers", "reason", "value"),
    [
        ((1, 11, 11, 2, 2), "shapes", 36),
        ((1, 12, 7, 4, 2), "shapes", 15),
        ((2, 6, 5, 4, 2), "shapes", 4),
        ((3, 9, 10, 3, 1), "shadows", 18),
        ((2, 6, 5, 4, 2), "shadows", 5),
    ],
)
def test_finder_and_referee_judge_altered_multipliers_alike(numbers, reason, value):
    instance = Instance(*numbers)
    witness = bound_witness(instance, reason, value)
    assert confirm_bound(instance, reason, value, witness)
    for n, program in enumerate(PROGRAMS[reason](instance, value - 1)):
        for row, change in product(range(len(witness[n])), (-9, -1, 1, 9)):
            altered = [3 * m + change * (r == row) for r, m in enumerate(witness[n])]
            claim = [*witness[:n], altered, *witness[n + 1 :]]
            assert confirm_bound(instance, reason, value, claim) == refutes(program, altered)


@pytest.mark.parametrize("reason", PROGRAMS)
def test_what_is_no_witness_is_refused(reason):
    instance = Instance(2, 6, 5, 4, 2)
    good = bound_witness(instance, reason, 4)
    assert confirm_bound(instance, reason, 4, good)
    for bad in (
        None,
        [],
        good[1:],
        good[:-1],
        [*good, good[-1]],
        [None] * len(good),
        [[0] * len(one) for one in good],
        [[*one, 0] for one in good],
        [[float(m) for m in one] for one in good],
        [[m << 100_000 for m in one] for one in good],
    ):
        assert not confirm_bound(instance, reason, 4, bad)
    for bad_reason, value in ((reason, 4.0), (reason, 0), ([reason], 4), ("unsat", 4)):
        assert not confirm_bound(instance, bad_reason, value, good)


def test_multipliers_for_a_program_that_asks_too_much_are_refused():
    # These need a table of three suppliers, and 18 dinners are enough without one.
    witness = [[180, 180, -19, -38, 0, -20, -40, -60, -18, 38, 0, 0, 0, 0]]
    assert not confirm_bound(Instance(3, 9, 10, 3, 1), "shadows", 19, witness)
    # These keep customers with h + 1 tables out of the shadow of h suppliers.
    shapes = [460, 460, 0, -408, -170, -148, -92, -36, 20, -124, -112]
    shadows = [0, -34, 0, -17, -34, -34, -34, 0, -17, -34, -68]
    witness = [[94, 94, 0, -102, 0, -40, -29, -18, -28, -22, 0], shapes + shadows]
    assert not confirm_bound(Instance(3, 10, 7, 4, 2), "shadows", 6, witness)


def test_huge_numbers_get_an_answer():
    huge = 10**300
    instance = Instance(3, huge, huge, huge, 7)
    assert confirm_bound(instance, "lb2", huge // 7, None)
    for reason in ("lb1", "lb2", "lb3", "lb4", "lb5", "seats", "shapes", "shadows"):
        assert not confirm_bound(instance, reason, huge**2, [[1] * 20])
    assert not confirm_bound(Instance(1, huge, 3, 2, 1), "shapes", huge**2, [[1] + [0] * 7])
    assert not confirm_bound(Instance(1, 10**6, 3, 2, 1), "shapes", huge, [[1] + [0] * 7])


@settings(max_examples=200)
@given(st.integers(1, 16), st.lists(st.integers(-9, 9), min_size=1, max_size=5), st.data())
def test_halving_finds_the_best_split(people, values, data):
    fewest, most = data.draw(st.integers(0, 6)), data.draw(st.integers(0, 9))
    worth = dict(enumerate(values, 1))
    worths = [
        sum(worth[part] for part in parts)
        for count in range(fewest, most + 1)
        for parts in combinations_with_replacement(worth, count)
        if sum(parts) == people
    ]
    assert best_split(people, worth, fewest, most) == max(worths, default=None)
