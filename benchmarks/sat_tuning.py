"""Variants of the exact formula and its solver, side by side on formulas that need search."""

import argparse
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from pysat.solvers import Solver
from report import print_table

from bdp_sat import FormulaSpec, Instance
from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.cards.cardinality import CARD_ENCODINGS
from bdp_sat.encoder.common.variables import MatrixVariables
from bdp_sat.encoder.matrix.clauses import encode_matrix
from bdp_sat.system.cores import available_cores
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import run_until

# Each instance, and the number of dinners just below its optimum.
QUESTIONS = [
    ((2, 7, 4, 3, 1), 6),
    ((4, 8, 5, 2, 1), 5),
    ((4, 10, 5, 3, 1), 5),
    ((4, 9, 5, 3, 1), 5),
    ((2, 9, 5, 4, 2), 5),
    ((3, 10, 4, 4, 1), 5),
    ((2, 9, 7, 4, 3), 5),
    ((2, 7, 7, 3, 2), 6),
    ((3, 10, 7, 4, 2), 5),
    ((4, 12, 9, 3, 2), 5),
]


def refute(
    spec: FormulaSpec, solver: str = "cadical195", implied: bool = True, reuse: bool = False
) -> float:
    """Seconds to build the formulas for one dinner more and for `spec`, and to decide both."""
    started = time.perf_counter()
    loaded = None
    for dinners, expected in ((spec.dinners + 1, True), (spec.dinners, False)):
        if loaded is None or not reuse:
            built, loaded = replace(spec, dinners=dinners), Solver(name=solver)
            formula = FormulaBuilder(loaded.append_formula, spec.cards)
            encode_matrix(built, formula, implied)
        else:  # the dinners are sorted, so it is the last that stays empty
            last = MatrixVariables(built).meet(None, None, built.dinners - 1)
            loaded.append_formula([-meeting] for meeting in last)
        if loaded.solve() != expected:
            raise AssertionError(f"a wrong answer for {spec}")
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=20)
    limit = parser.parse_args().time_limit
    variants = {f"--cards {name}": (name, {}) for name in CARD_ENCODINGS}
    for solver in ("cadical153", "cadical300", "glucose42", "kissat404"):
        variants[solver] = ("auto", {"solver": solver})
    variants["no implied constraints"] = ("auto", {"implied": False})
    variants["one solver for both"] = ("auto", {"reuse": True})

    def measure(name: str) -> list[object]:
        cards, options = variants[name]
        specs = [FormulaSpec(Instance(*numbers), d, cards=cards) for numbers, d in QUESTIONS]
        times = [run_until(Deadline(limit), partial(refute, spec, **options)) for spec in specs]
        print(name, [seconds and round(seconds, 1) for seconds in times], flush=True)
        return [name, len(times) - times.count(None), f"{sum(t or limit for t in times):.1f}"]

    with ThreadPoolExecutor(available_cores()) as pool:
        rows = list(pool.map(measure, variants))
    print_table(["variant", f"decided, of {len(QUESTIONS)}", "seconds"], rows)


if __name__ == "__main__":
    main()
