"""The solvers inside python-sat, run in this process. Call them from a worker only."""

from bdp_sat.decoder.model import schedule_from_model
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import SolverError
from bdp_sat.problem.schedule import Schedule

from .choice import DEFAULT_SOLVER
from .tracing import TracedSolver

#: These can go on after a pause, and write proofs. Kissat aborts the process on a second run.
RESUMABLE = ("cadical", "glucose")


class LoadedSolver:
    """One formula in one solver. Each run of CaDiCaL or Glucose goes on from the last."""

    def __init__(
        self, spec: FormulaSpec, solver: str = DEFAULT_SOLVER, with_proof: bool = False
    ) -> None:
        self.spec = spec
        self.conflicts = 0  # the sum of the budgets so far
        self._solver = TracedSolver(solver, with_proof)
        stream_clauses(spec, self._solver.add)

    def run(self, conflicts: int | None = None) -> bool | None:
        """Satisfiable or not; None if that many more conflicts did not decide it."""
        self.conflicts += conflicts or 0
        return self._solver.run(conflicts)

    def schedule(self) -> Schedule:
        return schedule_from_model(self.spec, self._solver.true_variables())

    def proof(self) -> bytes:
        """After UNSAT, and only `with_proof`."""
        return self._solver.proof()

    def close(self) -> None:
        self._solver.close()


def prove_again(spec: FormulaSpec) -> bytes:
    """CaDiCaL's proof for a formula that another bundled solver has refuted."""
    solver = LoadedSolver(spec, with_proof=True)
    if solver.run():
        raise SolverError(f"two bundled solvers disagree about {spec.dinners} dinners")
    return solver.proof()
