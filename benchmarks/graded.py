"""The graded set: each unsatisfiable formula, in the encoding that `optimize` puts first."""

import argparse
import time

from report import ROOT, print_table, read_rows

from bdp_sat import FormulaSpec, best_lower_bound
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES
from bdp_sat.sat.solvers.bundled import LoadedSolver
from bdp_sat.sat.solvers.cases import CaseSolver
from bdp_sat.search.engines.exact.choice import best_spec
from bdp_sat.search.engines.settings import Settings

SETTINGS = Settings("sat", 0, "cadical", None, "auto", True, DEFAULT_MAX_CLAUSES, keep_proof=False)


def refute(spec: FormulaSpec, limit: float) -> str:
    """CPU seconds to build the formula and refute it."""
    started, answer = time.process_time(), None
    solver = CaseSolver(spec) if spec.supports("cases") else LoadedSolver(spec)
    while answer is None and time.process_time() - started < limit:
        answer = solver.run(max(10_000, solver.conflicts // 4))
    seconds = time.process_time() - started
    solver.close()
    if answer:
        raise AssertionError(f"a wrong answer for {spec}")
    return f"over {limit:g}" if answer is None else f"{seconds:.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=600, help="CPU seconds a formula")
    limit = parser.parse_args().time_limit
    atlas, rows = dict(read_rows(ROOT / "instances" / "atlas.csv")), []
    for instance, _ in read_rows(ROOT / "instances" / "graded.csv"):
        dinners = int(atlas[instance]["dinners"]) - 1
        assert best_lower_bound(instance).value <= dinners
        spec = best_spec(SETTINGS, instance, dinners)
        rows.append([instance, dinners, f"`{spec.encoding}`", refute(spec, limit)])
    print_table(["(t,s,c,σ,γ)", "dinners", "encoding", "CPU seconds"], rows)


if __name__ == "__main__":
    main()
