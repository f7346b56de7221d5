"""The `company` encoding: exact with and without its extras, and usable in every command."""

import random
from functools import cache
from itertools import combinations, product

import pytest
from pysat.solvers import Solver

import brute_force
from bdp_sat import FormulaSpec, Instance, check_schedule, construct, encode, optimize
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import CARD_ENCODINGS
from bdp_sat.cards.sums import Sums
from bdp_sat.encoder.company.clauses import split_variables
from bdp_sat.encoder.company.slack import all_prices, tight_slacks
from bdp_sat.encoder.company.variables import CompanyVariables
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.sat.solvers.bundled import LoadedSolver
from support import known_optima

TINY = [
    (t, s, c, sigma, gamma)
    for t, s, c, sigma, gamma in product((1, 2, 3), range(1, 5), (1, 2, 3), (1, 2, 3), (1, 2))
    if t <= min(s, c) and sigma <= s and gamma <= c and s * c <= 4 * t + 4
]
VARIANTS = list(product((True, False), repeat=2))
optimum = cache(brute_force.optimum)


def company(numbers, dinners, **options):
    return FormulaSpec(Instance(*numbers), dinners, "company", **options)


def is_satisfiable(spec, conflicts=None):
    solver = LoadedSolver(spec)
    if answer := solver.run(conflicts):
        schedule = solver.schedule()
        assert check_schedule(spec.instance, schedule) == []
        assert len(schedule) <= spec.dinners
    solver.close()
    return answer


def admits(spec, schedule):
    """Whether the formula has a model with exactly these tables on these dates."""
    variables, true = CompanyVariables(spec), set()
    for d, dinner in enumerate(schedule):
        for suppliers, customers in dinner:
            for i, k in product(suppliers, customers):
                true.update([variables.meet[i, k, d]] if variables.dated else [])
                true.update(variables.with_[k][i, j] for j in suppliers if j != i)
                true.update(variables.same[i][k, m] for m in customers if m != k)
            true.update(variables.pair[pair] for pair in combinations(suppliers, 2))
            for together in variables.together[d : d + 1]:
                true.update(together[pair] for pair in combinations(suppliers, 2))
            true.update(variables.trio.get(trio) for trio in combinations(suppliers, 3))
    with Solver(name="glucose42", bootstrap_with=encode(spec).clauses) as solver:
        return solver.solve([v if v in true else -v for v in range(1, variables.count + 1)])


def shuffled(instance, schedule, rng):
    suppliers, customers = (rng.sample(range(n), n) for n in instance.parameters[1:3])
    return [
        [([suppliers[i] for i in left], [customers[k] for k in right]) for left, right in dinner]
        for dinner in rng.sample(schedule, len(schedule))
    ]


@pytest.mark.parametrize(("symmetry", "slack"), VARIANTS)
def test_agrees_with_brute_force(symmetry, slack):
    for numbers in TINY:
        best = optimum(*numbers)
        for dinners in {max(best - 1, 1), best, numbers[1] * numbers[2] + 1}:
            spec = company(numbers, dinners, symmetry=symmetry, slack=slack)
            assert is_satisfiable(spec) == (dinners >= best), spec


@pytest.mark.parametrize(("symmetry", "slack"), VARIANTS)
def test_agrees_with_known_optima(symmetry, slack):
    """Each variant takes another part of them. benchmarks/company.py runs them all."""
    for instance, best in known_optima()[2 * symmetry + slack :: 37]:
        options = {"symmetry": symmetry, "slack": slack}
        assert is_satisfiable(company(instance.parameters, best, **options)), instance
        assert not is_satisfiable(company(instance.parameters, best - 1, **options)), instance


@pytest.mark.parametrize("cards", CARD_ENCODINGS)
def test_every_cardinality_encoding_serves(cards):
    assert is_satisfiable(company((3, 5, 5, 2, 1), 6, cards=cards))
    assert not is_satisfiable(company((3, 5, 5, 2, 1), 5, cards=cards))
    assert is_satisfiable(company((2, 5, 6, 2, 3), 3, cards=cards))


def test_every_schedule_that_optimize_finds_is_a_model_without_symmetry_breaking():
    rng, with_slack = random.Random(14), 0
    for _ in range(30):
        numbers = [rng.randint(*ends) for ends in ((1, 3), (4, 12), (2, 7), (2, 6), (1, 3))]
        instance = Instance(*numbers)
        schedule = optimize(instance, time_limit=0.2, jobs=1).schedule
        spec = company(numbers, len(schedule), symmetry=False)
        assert admits(spec, shuffled(instance, schedule, rng)), numbers
        with_slack += bool(tight_slacks(spec))
    assert with_slack >= 20


def test_a_schedule_that_breaks_a_rule_is_no_model():
    twice = [[((0, 1), (0,))], [((0, 1), (1,))]]
    assert not admits(company((1, 2, 2, 2, 1), 4, symmetry=False, slack=False), twice)


@pytest.mark.parametrize("numbers", [(1, 25, 2, 5, 1), (2, 25, 3, 5, 2), (1, 17, 16, 2, 1)])
def test_formulas_too_large_for_the_extras_admit_a_schedule(numbers):
    schedule = construct(Instance(*numbers)).schedule
    assert admits(company(numbers, len(schedule), symmetry=False), schedule)


def test_tables_are_limited_where_they_are_too_many_to_count_in_unary():
    alone = [[((i,), (k,))] for i, k in product(range(17), range(16))]
    assert admits(company((1, 17, 16, 1, 1), 272, symmetry=False, slack=False), alone)
    assert not admits(company((1, 17, 16, 1, 1), 271, symmetry=False, slack=False), alone)


def test_no_table_has_a_negative_cost():
    for sigma, gamma in product(range(1, 13), range(1, 9)):
        for prices in all_prices(sigma, gamma):
            assert min(prices) >= 0
            shapes = product(range(1, sigma + 1), range(1, gamma + 1))
            assert min(prices.cost(a, b) for a, b in shapes) == 0


@pytest.mark.parametrize("cap", [1, 3, 9])
def test_a_count_is_the_number_of_true_literals(cap):
    with Solver(name="glucose42") as solver:
        formula = FormulaBuilder(solver.append_formula)
        inputs = formula.new_variables(5)
        count = Sums(formula).count(inputs, cap)
        for signs in product((1, -1), repeat=5):
            given = [sign * variable for sign, variable in zip(signs, inputs, strict=True)]
            for value, literal in enumerate(count):
                assert solver.solve([*given, literal]) == (signs.count(1) > value)
                assert solver.solve([*given, -literal]) == (signs.count(1) <= value)


@pytest.mark.parametrize(
    ("numbers", "dinners"),
    [
        ((2, 9, 5, 3, 1), 9),
        ((2, 8, 6, 2, 1), 11),
        ((2, 11, 5, 2, 1), 14),
        ((2, 7, 14, 2, 3), 9),
        ((1, 11, 5, 3, 1), 20),
        ((1, 8, 11, 3, 2), 23),
        ((4, 9, 9, 3, 2), 5),
    ],
)
def test_it_refutes_in_few_conflicts_what_matrix_cannot(numbers, dinners):
    assert is_satisfiable(company(numbers, dinners), conflicts=20_000) is False


def test_no_clause_is_empty_or_repeats_a_variable():
    for numbers, symmetry in product([*TINY, (2, 4, 4, 4, 3), (1, 5, 4, 3, 4)], (True, False)):
        dinners = len(construct(Instance(*numbers)).schedule)
        formula = encode(company(numbers, dinners, symmetry=symmetry))
        for clause in formula.clauses:
            assert 0 < len(clause) == len(set(map(abs, clause))), numbers
            assert max(map(abs, clause)) <= formula.variables


@pytest.mark.parametrize(
    ("numbers", "dinners"),
    [((1, 11, 5, 3, 1), 20), ((3, 12, 9, 4, 2), 7), ((2, 7, 14, 2, 3), 9), ((5, 26, 5, 6, 1), 6)],
)
def test_the_size_estimate_is_near(numbers, dinners):
    spec = company(numbers, dinners)
    assert 0.6 < estimate_clauses(spec) / len(encode(spec).clauses) < 1.6


def test_the_variables_to_split_on_decide_a_schedule():
    spec = company((2, 5, 6, 3, 2), 6)
    chosen = split_variables(spec)
    assert len(set(chosen)) == len(chosen)
    with Solver(name="glucose42", bootstrap_with=encode(spec).clauses) as solver:
        assert solver.solve()
        model = solver.get_model()
        solver.add_clause([-literal for literal in model[: CompanyVariables(spec).count]])
        assert not solver.solve([model[variable - 1] for variable in chosen])
