"""The cases of the `itineraries` encoding, taking turns in one process."""

from collections import deque

from bdp_sat.encoder.itineraries.clauses import case_specs
from bdp_sat.encoder.itineraries.size import clauses_in, clauses_in_a_case
from bdp_sat.encoder.itineraries.variables import CaseSpec
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.refutation import CaseProof
from bdp_sat.problem.schedule import Schedule

from .bundled import RESUMABLE, LoadedSolver, prove_again
from .choice import DEFAULT_SOLVER

_FIRST_TURN = 2_000  # conflicts
#: Building so many clauses takes about as long as one conflict.
_CLAUSES_A_CONFLICT = 25
#: Each solver holds memory and an open file, so only a few are alive at once.
_MOST_SOLVERS = 24
_MOST_CLAUSES = 3_000_000


class CaseSolver:
    """Used like a `LoadedSolver`. With turns, a hard case does not hide an easy schedule."""

    def __init__(
        self, spec: FormulaSpec, solver: str = DEFAULT_SOLVER, with_proof: bool = False
    ) -> None:
        self.spec = spec
        self.conflicts = 0  # the sum of the budgets so far
        self._name, self._with_proof = solver, with_proof
        self._parts = case_specs(spec)
        self._waiting = deque(self._parts)
        self._loaded: deque[tuple[CaseSpec, LoadedSolver]] = deque()
        self._proofs: dict[CaseSpec, bytes] = {}
        self._clauses = clauses_in_a_case(spec)
        self._spent = 0

    def run(self, conflicts: int | None = None) -> bool | None:
        """A turn is never cut short. What it takes beyond the budget comes out of the next."""
        self.conflicts += conflicts or 0
        while self._waiting or self._loaded:
            if conflicts is not None and self._spent >= self.conflicts:
                return None
            self._load_another()
            part, solver = self._loaded[0]
            turn = max(_FIRST_TURN, solver.conflicts // (4 if self._name in RESUMABLE else 1))
            if satisfiable := solver.run(turn):
                return True
            if satisfiable is None:
                self._spent += turn
                self._loaded.rotate(-1)
                continue
            if self._with_proof:
                traced = self._name in RESUMABLE
                self._proofs[part] = solver.proof() if traced else prove_again(part)
            self._loaded.popleft()
            solver.close()
        return False

    def schedule(self) -> Schedule:
        return self._loaded[0][1].schedule()

    def proofs(self) -> tuple[CaseProof, ...]:
        """After UNSAT, and only `with_proof`."""
        return tuple(CaseProof(part.case, self._proofs[part]) for part in self._parts)

    def close(self) -> None:
        for _, solver in self._loaded:
            solver.close()

    def _load_another(self) -> None:
        room = min(_MOST_SOLVERS, _MOST_CLAUSES // self._clauses + 1)
        if self._waiting and len(self._loaded) < room:
            part, tracing = self._waiting.popleft(), self._with_proof and self._name in RESUMABLE
            self._loaded.appendleft((part, LoadedSolver(part, self._name, tracing)))
            self._spent += clauses_in(part) // _CLAUSES_A_CONFLICT
