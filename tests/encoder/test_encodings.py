from functools import cache
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

import brute_force
from bdp_sat import FormulaSpec, Instance, Rotation, check_schedule, construct, encode, solve
from bdp_sat.cards.cardinality import CARD_ENCODINGS
from bdp_sat.encoder.common.variables import MatrixVariables, TableVariables
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.problem.conditions.keys import Conditions
from bdp_sat.sat.solvers.bundled import LoadedSolver
from bdp_sat.sat.solvers.choice import SOLVERS
from support import known_optima

ENCODINGS = ("matrix", "tables")
TINY = [
    (t, s, c, sigma, gamma)
    for t, s, c, sigma, gamma in product((1, 2, 3), range(1, 5), (1, 2, 3), (1, 2, 3), (1, 2))
    if t <= min(s, c) and sigma <= s and gamma <= c and s * c <= 4 * t + 4
]
small_instances = st.builds(Instance, *(st.integers(1, most) for most in (3, 5, 5, 3, 3)))
optimum = cache(brute_force.optimum)


def decide(spec, name="cadical"):
    """A checked schedule, or None."""
    solver = LoadedSolver(spec, name)
    schedule = solver.schedule() if solver.run() else None
    solver.close()
    if schedule is not None:
        assert check_schedule(spec.instance, schedule) == []
        assert len(schedule) <= spec.dinners
    return schedule


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_agrees_with_brute_force_at_every_number_of_dinners(encoding, symmetry, solver):
    for numbers in TINY:
        for dinners in range(1, numbers[1] * numbers[2] + 2):
            spec = FormulaSpec(Instance(*numbers), dinners, encoding, symmetry=symmetry)
            assert (decide(spec, solver) is not None) == (dinners >= optimum(*numbers)), spec


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_no_implied_constraint_forbids_full_tables(encoding):
    """Each of these plans needs every seat, so a limit that is too low shows as a false UNSAT."""
    for sigma, gamma in product(range(1, 8), (1, 4, 7)):
        # A condition that changes nothing here brings in the clauses for events.
        for conditions in (Conditions(), Conditions(suppliers_meet=2)):
            one_table = Instance(1, sigma, gamma, sigma, gamma, conditions=conditions)
            assert decide(FormulaSpec(one_table, 1, encoding)) is not None, one_table
    for numbers, dinners in (((4, 4, 12, 1, 3), 4), ((3, 6, 3, 2, 1), 3), ((1, 8, 2, 4, 2), 2)):
        assert decide(FormulaSpec(Instance(*numbers), dinners, encoding)) is not None, numbers


@pytest.mark.parametrize("cards", CARD_ENCODINGS)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_cardinality_encoding_finds_known_optima(encoding, cards):
    rows = [row for row in known_optima() if row[0].suppliers <= 5 and row[1] <= 5]
    for instance, best in rows[::12]:
        assert decide(FormulaSpec(instance, best, encoding, cards)) is not None
        assert decide(FormulaSpec(instance, best - 1, encoding, cards)) is None


@given(small_instances, st.sampled_from(ENCODINGS), st.booleans(), st.booleans(), st.integers(0, 2))
def test_every_decoded_model_passes_the_checker(instance, encoding, symmetry, grouped, spare):
    dinners = len(construct(instance).schedule) + spare
    assert decide(FormulaSpec(instance, dinners, encoding, "auto", symmetry, grouped)) is not None


@given(small_instances, st.sampled_from(ENCODINGS), st.integers(0, 1), st.data())
def test_any_relabelled_schedule_satisfies_the_plain_formula(instance, encoding, spare, data):
    dinners = len(construct(instance).schedule) + spare
    schedule = decide(FormulaSpec(instance, dinners))
    spec = FormulaSpec(instance, dinners, encoding, symmetry=False)
    supplier, customer, date, place = (
        data.draw(st.permutations(range(count))) for count in (*spec.shape, spec.seated.tables)
    )
    meet, seats = MatrixVariables(spec).meet, TableVariables(spec)
    true = set()
    for d, dinner in zip(date, schedule, strict=False):
        for b, table in zip(place, dinner, strict=False):
            for i, k in product(*table):
                i, k = supplier[i], customer[k]
                seated = {seats.supplier[d, b, i], seats.customer[d, b, k]}
                true |= {meet[i, k, d]} if encoding == "matrix" else seated
    count = meet.end - 1 if encoding == "matrix" else seats.count
    with Solver(name="glucose42", bootstrap_with=encode(spec).clauses) as solver:
        assert solver.solve([v if v in true else -v for v in range(1, count + 1)])


@pytest.mark.parametrize(
    ("numbers", "dinners", "rotation"),
    [((4, 8, 7, 2, 1), 7, "7"), ((6, 12, 6, 2, 1), 6, "3"), ((5, 10, 7, 2, 1), 7, "7:3,0,0")],
)
def test_a_rotation_finds_designs(numbers, dinners, rotation):
    result = solve(FormulaSpec(Instance(*numbers), dinners, rotation=Rotation.parse(rotation)))
    assert (result.status, result.found_by) == ("optimal", "sat_rotation")


def has_a_symmetric_schedule(instance, dinners, rotation):
    """By the whole formula, in which each meeting implies its image."""
    spec = FormulaSpec(instance, dinners, "matrix", symmetry=False)
    meet, steps = MatrixVariables(spec).meet, rotation.successors(spec.shape)
    with Solver(name="cadical195", bootstrap_with=encode(spec).clauses) as solver:
        for i, k, d in product(*map(range, spec.shape)):
            image = meet(steps[0][i], steps[1][k], None)[steps[2][d]]
            solver.add_clause([-meet(i, k, None)[d], image])
        return solver.solve()


def test_a_rotated_formula_has_a_model_exactly_if_a_schedule_has_that_symmetry():
    answers = []
    for t, s, c, order, dinners in product((2, 3), (3, 4), (2, 3), (2, 3), (3, 4)):
        instance, rotation = Instance(t, s, c, 2, 1), Rotation(order)
        answers.append(decide(FormulaSpec(instance, dinners, rotation=rotation)) is not None)
        assert answers[-1] == has_a_symmetric_schedule(instance, dinners, rotation)
    assert min(answers.count(True), answers.count(False)) >= 8


def test_an_unsatisfiable_rotated_formula_gives_no_bound():
    result = solve(FormulaSpec(Instance(2, 4, 3, 2, 1), 3, rotation=Rotation(3)))
    assert (result.status, result.lower_bound, bool(result.restricted)) == ("unknown", 3, True)


@pytest.mark.parametrize("cards", CARD_ENCODINGS)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_size_estimate_is_near(encoding, cards):
    spec = FormulaSpec(Instance(3, 12, 18, 3, 2), 14, encoding, cards)
    assert 0.5 < estimate_clauses(spec) / len(encode(spec).clauses) < 2
