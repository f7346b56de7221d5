"""The claims of docs/theory/open-questions.md."""

import runpy
from itertools import product
from math import ceil, isqrt, lcm

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from bdp_sat import Instance, check_schedule, construct
from bdp_sat.bounds.counting import formula_bound
from bdp_sat.problem.schedule import Table
from support import ROOT, known_optima

proved_length = runpy.run_path(str(ROOT / "benchmarks" / "scripts" / "ratio.py"))["proved_length"]


def instances(*most):
    return st.builds(Instance, *(st.integers(1, limit) for limit in most))


@settings(max_examples=150)
@given(instances(40, 70, 70, 12, 5))
@example(Instance(31, 51, 62, 2, 2))
@example(Instance(3, 20, 16, 11, 5))
def test_construct_keeps_to_the_proved_ratio(instance):
    dinners = len(construct(instance).schedule)
    assert dinners <= proved_length(instance) <= 4.8 * formula_bound(instance).value


@settings(max_examples=300)
@given(instances(300, 20_000, 600, 300, 9))
def test_the_ratio_holds_far_beyond_what_is_built(instance):
    assert proved_length(instance) <= 4.8 * formula_bound(instance).value


def test_a_plane_with_two_rows_reaches_the_optimum():
    assert len(construct(Instance(31, 51, 62, 2, 2)).schedule) == 31


def one_customer_formulas(s, c, sigma):
    m, pairs = ceil(s / sigma), s * (s - 1) // 2
    families = {
        "a": (sigma == 2, s * c - min(pairs, c * (s // 2))),
        "b": (sigma >= 2 and c >= s - 1 + s % 2, s * c - pairs),
        "c": (m > (sigma - 1) * (c - 1), c * m),
        "d": (m in (2, 3, 4, 5, 7, 8, 9) and max(sigma, c) <= m, c * m),
        "e": (c == 2, max(2 * m, isqrt(4 * s - 1) + 1)),
    }
    return {name: value for name, (applies, value) in families.items() if applies}


def test_the_five_families_agree_with_the_known_optima():
    seen = set()
    for instance, optimum in known_optima():
        t, s, c, sigma, gamma = instance.parameters
        if t == gamma == 1:
            formulas = one_customer_formulas(s, c, sigma)
            assert set(formulas.values()) <= {optimum}, instance
            seen.update(formulas)
    assert seen == set("abcde")


@pytest.mark.parametrize("family", "bcd")
def test_the_constructions_reach_the_formulas(family):
    members = 0
    for s, c, sigma in product(range(2, 30, 3), (2, 3, 5, 8, 11), (3, 4, 5)):
        if value := one_customer_formulas(s, c, sigma).get(family):
            instance = Instance(1, s, c, sigma, 1)
            assert len(construct(instance).schedule) == value == formula_bound(instance).value
            members += 1
    assert members >= 25


def test_the_schedule_for_two_customers():
    for s, sigma in product(range(1, 50), range(1, 10)):
        dinners = one_customer_formulas(s, 2, sigma)["e"]
        a, b = dinners // 2, (dinners + 1) // 2
        first = [tuple(range(part, s, a)) for part in range(a)]
        second = [tuple(i for i in range(s) if (i + i // lcm(a, b)) % b == n) for n in range(b)]
        schedule = [[Table(part, (k,))] for k, one in enumerate((first, second)) for part in one]
        assert check_schedule(Instance(1, s, 2, sigma, 1), schedule) == []
