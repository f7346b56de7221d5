"""The `itineraries` and `cells` encodings: against the known optima, and on hard rows."""

import argparse
import json
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from report import bdp_sat, flags, known_optima, print_table

from bdp_sat import FormulaSpec, Instance, check_schedule
from bdp_sat.encoder.itineraries.size import itineraries_in_a_case
from bdp_sat.sat.solvers.bundled import LoadedSolver
from bdp_sat.sat.solvers.cases import CaseSolver

HARD_ROWS = [
    (3, 14, 4, 4, 1),
    (3, 16, 5, 4, 1),
    (2, 15, 5, 4, 1),
    (4, 13, 6, 4, 1),
    (4, 15, 6, 4, 1),
    (5, 13, 6, 3, 1),
    (5, 13, 6, 4, 1),
    (5, 16, 6, 4, 1),
    (2, 15, 5, 5, 1),
    (4, 13, 6, 5, 1),
]
_MOST_ITINERARIES = 1_500


def agrees(instance: Instance, best: int, encoding: str) -> bool:
    for dinners in (best, best - 1):
        spec = FormulaSpec(instance, dinners, encoding)
        solver = CaseSolver(spec) if spec.supports("cases") else LoadedSolver(spec)
        if solver.run() != (dinners == best):
            return False
        if dinners == best and check_schedule(instance, solver.schedule()):
            return False
        solver.close()
    return True


def fits(instance: Instance, best: int, encoding: str) -> bool:
    if encoding == "cells":
        return best <= 7
    return instance.max_customers_per_table == 1 and (
        itineraries_in_a_case(FormulaSpec(instance, best, encoding)) <= _MOST_ITINERARIES
    )


def agreement() -> None:
    for encoding in ("itineraries", "cells"):
        started, rows = time.process_time(), [row for row in known_optima() if fits(*row, encoding)]
        for instance, best in rows:
            if not agrees(instance, best, encoding):
                raise AssertionError(f"{encoding} is wrong about {instance}")
        seconds = time.process_time() - started
        print(f"{encoding}: all {len(rows)} agree, in {seconds:.0f} s", flush=True)


def close(instance: Instance) -> list[object]:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "certificate")
        options = ("--time-limit", 30, "--certificate", folder, "--format", "json")
        search = bdp_sat("optimize", *flags(instance), *options)
        audit = bdp_sat("audit", folder)
        size = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())
    result = json.loads(search.output)
    figures = (search.seconds, audit.seconds, size / 1e6)
    return [instance, result["dinners"], result["status"], *(f"{one:.1f}" for one in figures)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("agreement", "rows"))
    parser.add_argument("rows", nargs="*", metavar="T,S,C,SIGMA,GAMMA")
    arguments = parser.parse_args()
    if arguments.part == "agreement":
        agreement()
        return
    asked = [tuple(map(int, row.split(","))) for row in arguments.rows] or HARD_ROWS
    header = ["(t,s,c,σ,γ)", "dinners", "status", "`optimize`, s", "`audit`, s", "MB"]
    print_table(header, [close(Instance(*numbers)) for numbers in asked])


if __name__ == "__main__":
    main()
