"""The `company` encoding: its agreement with every known optimum, and its refutation times."""

import argparse
import time
from functools import partial
from itertools import product

from graded import refute
from report import known_optima, print_table

from bdp_sat import FormulaSpec, Instance, check_schedule
from bdp_sat.sat.solvers.bundled import LoadedSolver

#: Each instance, and a number of dinners that is too few.
REFUTATIONS = [
    ((2, 9, 5, 3, 1), 9),
    ((2, 8, 6, 2, 1), 11),
    ((2, 11, 5, 2, 1), 14),
    ((2, 7, 14, 2, 3), 9),
    ((1, 11, 5, 3, 1), 20),
    ((2, 9, 9, 3, 2), 9),
    ((2, 12, 9, 3, 2), 10),
    ((2, 12, 6, 4, 1), 13),
    ((3, 9, 9, 4, 2), 6),
    ((1, 8, 11, 3, 2), 23),
]


def agreement() -> None:
    for symmetry, slack in product((True, False), repeat=2):
        started, rows = time.process_time(), known_optima()
        for (instance, best), fewer in product(rows, (0, 1)):
            spec = FormulaSpec(instance, best - fewer, "company", symmetry=symmetry, slack=slack)
            solver = LoadedSolver(spec)
            if solver.run() == bool(fewer):
                raise AssertionError(f"a wrong answer for {spec}")
            if not fewer:
                schedule = solver.schedule()
                if check_schedule(instance, schedule) or len(schedule) != best:
                    raise AssertionError(f"a wrong schedule for {spec}")
            solver.close()
        seconds = time.process_time() - started
        print(f"{symmetry=}, {slack=}: all {len(rows)} agree, in {seconds:.0f} s", flush=True)


def refutations(limit: float) -> None:
    rows = []
    for numbers, dinners in REFUTATIONS:
        spec = partial(FormulaSpec, Instance(*numbers), dinners)
        specs = (spec("matrix"), spec("company", slack=False), spec("company"))
        rows.append([Instance(*numbers), dinners, *(refute(one, limit) for one in specs)])
    print_table(["(t,s,c,σ,γ)", "dinners", "`matrix`", "`company --no-slack`", "`company`"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("agreement", "refutations"))
    parser.add_argument("--time-limit", type=float, default=20, help="CPU seconds a formula")
    arguments = parser.parse_args()
    if arguments.part == "agreement":
        agreement()
    else:
        refutations(arguments.time_limit)


if __name__ == "__main__":
    main()
