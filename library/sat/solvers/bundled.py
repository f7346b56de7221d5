"""The solvers inside python-sat, run in this process. Call them from a worker only."""

from bdp_sat.decoder.model import schedule_from_model
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import SolverError
from bdp_sat.problem.schedule import Schedule

from .choice import DEFAULT_SOLVER
from .slices import run_with_restarts
from .tracing import RESUMABLE as RESUMABLE
from .tracing import TracedSolver

#: A case is an exhaustive search. It goes fastest if each decision takes an itinerary, and stands.
_CASE_OPTIONS = {
    "forcephase": 1,
    "stabilizeonly": 1,
    **dict.fromkeys(("elim", "probe", "rephase", "subsume", "vivify", "walk"), 0),
}
#: The mode with few restarts finds the last plans of a tight forum several times sooner.
_BREAKS_OPTIONS = {"stabilizeonly": 1}


def loaded(spec: FormulaSpec, name: str, with_proof: bool) -> TracedSolver:
    solver = TracedSolver(name, with_proof)
    solver.tune(_CASE_OPTIONS if spec.supports("cases") else {})
    solver.tune({} if spec.max_breaks is None else _BREAKS_OPTIONS)
    stream_clauses(spec, solver.add)
    return solver


class LoadedSolver:
    """One formula in one solver. Each run of CaDiCaL or Glucose goes on from the last."""

    def __init__(
        self, spec: FormulaSpec, solver: str = DEFAULT_SOLVER, with_proof: bool = False
    ) -> None:
        self.spec = spec
        self.conflicts = 0  # the sum of the budgets so far
        self._name, self._with_proof = solver, with_proof
        self._load()

    def run(self, conflicts: int | None = None) -> bool | None:
        """Satisfiable or not; None if that many more conflicts did not decide it."""
        self.conflicts += conflicts or 0
        if self._name in RESUMABLE:
            return self._solver.run(conflicts)
        return run_with_restarts(self._run_afresh, conflicts)

    def schedule(self) -> Schedule:
        return schedule_from_model(self.spec, self._solver.true_variables())

    def proof(self) -> bytes:
        """After UNSAT, and only `with_proof`."""
        return self._solver.proof()

    def close(self) -> None:
        self._solver.close()

    def _load(self) -> None:
        self._solver, self._fresh = loaded(self.spec, self._name, self._with_proof), True

    def _run_afresh(self, conflicts: int | None) -> bool | None:
        if not self._fresh:
            self.close()
            self._load()
        self._fresh = False
        return self._solver.run(conflicts)


def prove_again(spec: FormulaSpec) -> bytes:
    """CaDiCaL's proof for a formula that another bundled solver has refuted."""
    solver = LoadedSolver(spec, with_proof=True)
    if solver.run():
        raise SolverError(f"two bundled solvers disagree about {spec.dinners} dinners")
    return solver.proof()
