"""The `itineraries` encoding: its cases, and its formulas against what is known."""

import hashlib
from itertools import combinations, combinations_with_replacement, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.formula import CNF
from pysat.solvers import Solver

from bdp_sat import FormulaSpec, InputError, Instance, encode
from bdp_sat.encoder.itineraries import one_case
from bdp_sat.encoder.itineraries.cases import cases
from bdp_sat.encoder.itineraries.clauses import case_specs
from bdp_sat.encoder.itineraries.variables import CaseVariables
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.evidence.referee.cases import fault_in_cases
from bdp_sat.problem.checker.check import violations
from bdp_sat.sat.solvers.bundled import LoadedSolver
from bdp_sat.sat.solvers.cases import CaseSolver
from brute_force import optimum as fewest_dinners
from support import assert_valid, flags, known_optima, run, run_json


def is_enough(instance, dinners, solver_type=CaseSolver, **options):
    solver = solver_type(FormulaSpec(instance, dinners, "itineraries", **options))
    if enough := solver.run():
        assert len(solver.schedule()) <= dinners
        assert not list(violations(instance, solver.schedule()))
    solver.close()
    return enough


def assert_optimum(instance, optimum, solver_type=CaseSolver, **options):
    assert is_enough(instance, optimum, solver_type, **options), instance
    assert optimum == 1 or not is_enough(instance, optimum - 1, solver_type, **options), instance


@pytest.mark.parametrize("solver_type", [CaseSolver, LoadedSolver])
def test_it_agrees_with_brute_force(solver_type):
    for t, s, c, sigma in product((1, 2, 3), (1, 2, 3, 4), (1, 2, 3), (1, 2, 3)):
        if s * c < 12 and t <= max(s, c):
            instance = Instance(t, s, c, sigma, 1)
            assert_optimum(instance, fewest_dinners(t, s, c, sigma, 1), solver_type)


def test_it_agrees_with_the_known_optima():
    """benchmarks/itineraries.py has the larger ones."""
    rows = [(one, optimum) for one, optimum in known_optima() if one.max_customers_per_table == 1]
    small = [(one, optimum) for one, optimum in rows if optimum <= 6 and one.customers <= 5]
    assert len(small) > 60
    for instance, optimum in small:
        assert_optimum(instance, optimum)


@pytest.mark.parametrize("numbers", [(3, 9, 4, 3, 5), (3, 8, 5, 3, 6), (2, 6, 4, 2, 7)])
def test_symmetry_breaking_and_the_count_of_seats_change_no_case(numbers, monkeypatch):
    def answers(**options):
        spec = FormulaSpec(Instance(*numbers[:4], 1), numbers[4], "itineraries", **options)
        return [LoadedSolver(part).run() for part in case_specs(spec)]

    found = answers()
    monkeypatch.setattr(CaseVariables, "room", property(every_seat))
    assert found == answers(symmetry=False) != []


def every_seat(variables):
    own = enumerate(variables.dinners_of)
    return {(k, d): variables.possible_sizes(k)[-1] for k, dinners in own for d in dinners}


def test_decode_reads_the_one_formula(tmp_path):
    formula = (*flags(2, 4, 3, 2, 1), "--dinners", 4, "--encoding", "itineraries")
    run("encode", *formula, "-o", tmp_path / "all.cnf")
    solver = Solver(bootstrap_with=CNF(from_file=tmp_path / "all.cnf").clauses)
    assert solver.solve()
    model = f"s SATISFIABLE\nv {' '.join(map(str, solver.get_model()))} 0\n"
    assert_valid(run_json("decode", tmp_path / "all.cnf", "-", stdin=model, code=10))


def test_counters_serve_in_place_of_binary_clauses(monkeypatch):
    monkeypatch.setattr(one_case, "MOST_FOR_BINARY_CLAUSES", 0)
    monkeypatch.setattr(one_case, "_SHORT_SUM", 1)
    assert_optimum(Instance(3, 6, 5, 2, 1), 6)
    assert_optimum(Instance(2, 4, 3, 2, 1), 4, LoadedSolver, cards="ladder")


def test_fixed_groups_are_seated_as_one_customer():
    assert_optimum(Instance(3, 6, 9, 2, 2), 6, grouped=True)


def smallest_form(case, customers):
    return min(
        tuple(sorted(tuple(sorted(names[k] for k in dinner)) for dinner in case))
        for names in permutations(range(customers))
    )


@pytest.mark.parametrize(("t", "c", "dinners"), [(1, 3, 7), (2, 4, 6), (2, 5, 5), (3, 4, 5)])
def test_the_cases_are_all_patterns_once(t, c, dinners):
    """With 4 suppliers and σ = 2, only a customer with fewer than two dinners is ruled out."""
    listed = [smallest_form(case, c) for case in cases(Instance(t, 4, c, 2, 1), dinners)]
    wanted = set()
    for pattern in combinations_with_replacement(combinations(range(c), t), dinners):
        visits = [sum(k in dinner for dinner in pattern) for k in range(c)]
        if min(visits) >= 2 and sum(max(4 - p, 0) for p in visits) <= 6:
            wanted.add(smallest_form(pattern, c))
    assert sorted(listed) == sorted(wanted)


@given(st.data())
def test_the_referee_takes_the_cases_in_any_form_and_misses_no_gap(data):
    t, s, c, sigma, dinners = (data.draw(st.integers(1, most)) for most in (4, 9, 5, 4, 6))
    numbers = (t, s, c, sigma, dinners)
    seated = FormulaSpec(Instance(t, s, c, sigma, 1), dinners).seated
    names = data.draw(st.permutations(range(c)))
    listed = list(cases(seated, dinners))
    renamed = [[[names[k] for k in dinner] for dinner in case[::-1]] for case in listed]
    assert fault_in_cases(renamed, *numbers) is None
    if listed:
        assert "missing" in fault_in_cases(listed[1:], *numbers)
        assert "earlier one" in fault_in_cases([*listed, renamed[-1]], *numbers)


@pytest.mark.parametrize(
    ("numbers", "count"), [((3, 14, 4, 4, 6), 2), ((3, 16, 5, 4, 8), 50), ((4, 13, 6, 4, 7), 44)]
)
def test_the_referee_and_the_generator_agree_on_hard_rows(numbers, count):
    listed = list(cases(Instance(*numbers[:4], 1), numbers[4]))
    assert len(listed) == count
    assert fault_in_cases(listed, *numbers) is None


@pytest.mark.parametrize(
    ("instance", "dinners", "message"),
    [
        (Instance(3, 6, 9, 2, 2), 5, "needs gamma = 1"),
        (Instance(3, 6, 13, 2, 1), 30, "up to 12 customers"),
        (Instance(9, 90, 12, 9, 1), 10**9, "above the limit"),
        (Instance(4, 12, 9, 3, 1), 14, "above the limit"),
    ],
)
def test_what_it_cannot_take_is_refused_at_once(instance, dinners, message):
    with pytest.raises(InputError, match=message):
        encode(FormulaSpec(instance, dinners, "itineraries"))


#: Never change one: stored certificates rest on these clauses.
PINS = {
    (3, 14, 4, 4, 6): "bc1308ebae2aae5b",
    (3, 6, 5, 2, 5): "879d8e9a3671498e",
    (2, 9, 4, 3, 7): "466f367eda22cfac",
    (1, 8, 2, 3, 9): "18e0d384f1b70fa6",
    (1, 5, 1, 2, 3): "0de8b83e50be5e26",
}


@pytest.mark.parametrize("numbers", PINS)
def test_the_clauses_of_version_1_are_pinned(numbers):
    spec = FormulaSpec(Instance(*numbers[:4], 1), numbers[4], "itineraries", version=1)
    clauses = encode(spec).clauses
    assert hashlib.sha256(repr(clauses).encode()).hexdigest()[:16] == PINS[numbers]
    assert len(clauses) / 4 < estimate_clauses(spec) < 4 * len(clauses)
