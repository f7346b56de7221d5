"""The `cells` encoding, against brute force and the known optima."""

import hashlib
import random
from itertools import product

import pytest

from bdp_sat import FormulaSpec, Instance, check_schedule, encode, optimize
from bdp_sat.encoder.cells.variables import meetings
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.sat.solvers.bundled import LoadedSolver
from bdp_sat.sat.solvers.tracing import TracedSolver
from brute_force import optimum
from support import known_optima


def assert_optimum(instance, best, **options):
    for dinners in range(max(best - 1, 1), best + 1):
        solver = LoadedSolver(FormulaSpec(instance, dinners, "cells", **options))
        assert solver.run() == (dinners == best), instance
        assert dinners < best or not check_schedule(instance, solver.schedule())
        solver.close()


@pytest.mark.parametrize("symmetry", [True, False])
def test_it_agrees_with_brute_force(symmetry):
    for numbers in product((1, 2), (1, 2, 3), (1, 2, 3), (1, 3), (1, 2)):
        assert_optimum(Instance(*numbers), optimum(*numbers), symmetry=symmetry)


def test_it_agrees_with_a_sample_of_the_known_optima():
    """benchmarks/itineraries.py has the others."""
    for instance, best in random.Random(0).sample([r for r in known_optima() if r[1] <= 5], 25):
        assert_optimum(instance, best)


@pytest.mark.parametrize("numbers", [(3, 6, 9, 2, 2), (3, 11, 7, 4, 3), (2, 7, 5, 3, 2)])
def test_its_counts_admit_a_schedule_that_was_found_without_them(numbers):
    instance = Instance(*numbers)
    schedule = optimize(instance, time_limit=0.3, jobs=1, encoding="matrix").schedule
    spec = FormulaSpec(instance, len(schedule), "cells", symmetry=False)
    solver, meet = TracedSolver("cadical"), meetings(spec)
    solver.add(encode(spec).clauses)
    seats = [
        meet[i, k, d]
        for d, dinner in enumerate(schedule)
        for table in dinner
        for i, k in product(*table)
    ]
    assert solver.run(assumptions=seats)


#: Never change one: stored certificates rest on these clauses.
PINS = {
    (3, 6, 9, 2, 2, 5): "b0e78141cceb05aa",
    (2, 7, 5, 4, 3, 4): "2706065b27c731b0",
    (2, 4, 3, 2, 1, 4): "02405d0b789fae30",
}


@pytest.mark.parametrize("numbers", PINS)
def test_the_clauses_of_version_1_are_pinned(numbers):
    spec = FormulaSpec(Instance(*numbers[:5]), numbers[5], "cells", version=1)
    clauses = encode(spec).clauses
    assert hashlib.sha256(repr(clauses).encode()).hexdigest()[:16] == PINS[numbers]
    assert len(clauses) / 4 < estimate_clauses(spec) < 4 * len(clauses)
