"""The solvers inside python-sat, run in this process. Call them from a worker only."""

from typing import Any

from bdp_sat.decoder.model import schedule_from_model
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import SolverError
from bdp_sat.problem.schedule import Schedule
from bdp_sat.sat.proofs.bundled import no_room, written_proof

from .choice import DEFAULT_SOLVER, SOLVERS

#: These can go on after a pause, and write DRAT. Kissat aborts the process on a second run.
RESUMABLE = ("cadical", "glucose")


class LoadedSolver:
    """One formula in one solver. Each run of CaDiCaL or Glucose goes on from the last."""

    def __init__(
        self, spec: FormulaSpec, solver: str = DEFAULT_SOLVER, with_proof: bool = False
    ) -> None:
        from pysat.solvers import Solver

        self.spec = spec
        self.conflicts = 0  # the sum of the budgets so far
        self._tracing = with_proof
        try:
            self._solver: Any = Solver(name=SOLVERS[solver], with_proof=with_proof)
        except OSError:  # there is no temporary file for the proof
            self._solver, self._tracing = Solver(name=SOLVERS[solver]), False
        stream_clauses(spec, self._solver.append_formula)

    def run(self, conflicts: int | None = None) -> bool | None:
        """Satisfiable or not; None if that many more conflicts did not decide it."""
        if conflicts is None:
            return bool(self._solver.solve())
        self.conflicts += conflicts
        self._solver.conf_budget(conflicts)
        answer: bool | None = self._solver.solve_limited()
        return answer

    def schedule(self) -> Schedule:
        true = {literal for literal in self._solver.get_model() if literal > 0}
        return schedule_from_model(self.spec, true)

    def proof(self) -> bytes:
        """After UNSAT, and only `with_proof`: the text DRAT, gzipped, or a `lost_proof`."""
        return written_proof(self._solver) if self._tracing else no_room()

    def close(self) -> None:
        self._solver.delete()


def prove_again(spec: FormulaSpec) -> bytes:
    """CaDiCaL's proof for a formula that another bundled solver has refuted."""
    solver = LoadedSolver(spec, with_proof=True)
    if solver.run():
        raise SolverError(f"two bundled solvers disagree about {spec.dinners} dinners")
    return solver.proof()
