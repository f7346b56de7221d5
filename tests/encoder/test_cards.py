import doctest
from itertools import product

import pytest
from pysat.solvers import Solver

from bdp_sat.cards import blocks, drift
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import CARD_ENCODINGS, at_most_pattern


def projected_models(build, size, cards="auto", repeats=False):
    """The assignments to the first `size` variables that the helpers can complete."""
    clauses = []
    formula = FormulaBuilder(clauses.extend, cards, repeats)
    variables = formula.new_variables(size)
    build(formula, variables)
    for clause in clauses:
        assert 0 < len(clause) == len(set(map(abs, clause)))
        assert max(map(abs, clause)) <= formula.variables
    with Solver(name="glucose42", bootstrap_with=clauses) as solver:
        return {
            bits
            for bits in product((0, 1), repeat=size)
            if solver.solve([v if bit else -v for v, bit in zip(variables, bits, strict=True)])
        }


def assignments(size, holds):
    return {bits for bits in product((0, 1), repeat=size) if holds(bits)}


@pytest.mark.parametrize("cards", CARD_ENCODINGS)
@pytest.mark.parametrize(
    ("kind", "compare"),
    [("at_most", int.__le__), ("at_least", int.__ge__), ("exactly", int.__eq__)],
)
def test_every_bound_of_every_encoding(cards, kind, compare):
    def check(size, bound):
        found = projected_models(lambda f, v: getattr(f, kind)(v, bound), size, cards)
        assert found == assignments(size, lambda bits: compare(sum(bits), bound)), (size, bound)

    for size in range(8):
        for bound in range(-1, size + 2):
            check(size, bound)


@pytest.mark.parametrize("cards", CARD_ENCODINGS)
@pytest.mark.parametrize("bound", [1, 2, 9, 38])
def test_long_sums(cards, bound):
    clauses = []
    formula = FormulaBuilder(clauses.extend, cards)
    variables = list(formula.new_variables(40))
    formula.at_most(variables, bound)
    with Solver(name="glucose42", bootstrap_with=clauses) as solver:
        for first in range(40):
            turned = variables[first:] + variables[:first]
            assert solver.solve(turned[:bound] + [-v for v in turned[bound:]])
            assert not solver.solve(turned[: bound + 1])


@pytest.mark.parametrize("cards", CARD_ENCODINGS)
@pytest.mark.parametrize("bound", range(8))
def test_each_copy_of_a_literal_counts(cards, bound):
    def build(formula, v):
        formula.at_most([v[0], v[1], v[0], -v[2], v[0], v[2], v[1]], bound)

    expected = assignments(3, lambda bits: 3 * bits[0] + 2 * bits[1] + 1 <= bound)
    assert projected_models(build, 3, cards, repeats=True) == expected


def test_lexicographic_order():
    found = projected_models(lambda formula, v: formula.lex_at_least(v[:4], v[4:]), 8)
    assert found == assignments(8, lambda bits: bits[:4] >= bits[4:])


@pytest.mark.parametrize("cards", CARD_ENCODINGS)
@pytest.mark.parametrize("bound", range(-1, 7))
def test_a_bound_under_a_condition(cards, bound):
    found = projected_models(lambda f, v: f.at_most_if(-v[0], v[1:], bound), 7, cards)
    assert found == assignments(7, lambda bits: bits[0] or sum(bits[1:]) <= bound)
    found = projected_models(lambda f, v: f.at_most_if(v[0], [-x for x in v[1:]], bound), 7, cards)
    assert found == assignments(7, lambda bits: not bits[0] or bits[1:].count(0) <= bound)


def test_blocks_number_project_and_explain_themselves():
    assert doctest.testmod(blocks) == (0, 3)
    seat = blocks.Block(5, "x sits", d=2, b=3, x=4)
    late = seat.part("k sits", "k", range(1, 4))
    assert list(seat(None, None, None)) == list(range(5, seat.end))
    assert late.legend() == ["5 + (d*3 + b)*4 + 1 + k: k sits"]
    for d, b, k in product(range(2), range(3), range(3)):
        assert late[d, b, k] == 5 + (d * 3 + b) * 4 + 1 + k == late(d, None, k)[b]
    with pytest.raises(IndexError):
        late(0, 0, 3)


def test_a_change_in_python_sat_is_named(monkeypatch):
    assert drift.python_sat_drift() is None

    def reordered(*sum_and_bound):
        pattern = at_most_pattern(*sum_and_bound)
        return pattern._replace(clauses=pattern.clauses[::-1])

    monkeypatch.setattr(drift, "at_most_pattern", reordered)
    assert "python-sat" in drift.python_sat_drift()
