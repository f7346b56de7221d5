"""Conditions and missed meetings in both exact encodings, against a brute force."""

from itertools import product

import pytest

from bdp_sat import FormulaSpec, Instance, check_schedule
from bdp_sat.problem.checker import missed_meetings
from bdp_sat.solvers.bundled import LoadedSolver
from event_oracle import solved_event

VARIANTS = list(product(("matrix", "tables"), (True, False)))


def events(seeds):
    """The instances whose conditions do not collide, with their fewest missed meetings."""
    solved = map(solved_event, seeds)
    return [(Instance.from_document(event), fewest) for event, fewest in solved if fewest]


def is_satisfiable(spec):
    """Any model must be a valid schedule that keeps the spec's promise."""
    solver = LoadedSolver(spec, "glucose")
    if satisfiable := solver.run():
        schedule = solver.schedule()
        assert check_schedule(spec.instance, schedule, allow_missed=True) == [], spec
        assert len(missed_meetings(spec.instance, schedule)) <= spec.max_missed, spec
        assert len(schedule) <= spec.dinners, spec
    solver.close()
    return satisfiable


@pytest.mark.parametrize(("encoding", "symmetry"), VARIANTS)
def test_the_optimum_of_two_thousand_events(encoding, symmetry):
    solved = events(range(2800))
    assert len(solved) >= 2000
    for instance, fewest in solved:
        best = max(fewest)
        for dinners in {max(best - 1, 1), max(best, 1)}:
            spec = FormulaSpec(instance, dinners, encoding, symmetry=symmetry)
            assert is_satisfiable(spec) == (dinners >= best), spec


@pytest.mark.parametrize(("encoding", "symmetry"), VARIANTS)
def test_the_fewest_missed_meetings(encoding, symmetry):
    for instance, fewest in events(range(250)):
        for dinners, least in fewest.items():
            for missed in {least - 1, least} - {-1, 0} if dinners else ():
                spec = FormulaSpec(
                    instance, dinners, encoding, symmetry=symmetry, max_missed=missed
                )
                assert is_satisfiable(spec) == (missed >= least), spec
