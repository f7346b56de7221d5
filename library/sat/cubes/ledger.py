"""Which cubes of a formula, or of each of its cases, are waiting and which are refuted."""

from collections import Counter, deque

from bdp_sat.decoder.answers import Answer
from bdp_sat.encoder.itineraries.clauses import case_specs
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import BdpError, SolverError
from bdp_sat.problem.refutation import CaseProof
from bdp_sat.sat.proofs.forms import require_kept

from .journal import Journal
from .options import CubeProgress
from .proofs import covered
from .running.tasks import Task
from .tree import Cube, Part, halves

_TRIES = 4  # for each cube


class Ledger:
    def __init__(
        self,
        spec: FormulaSpec,
        solver: str,
        with_proof: bool,
        journal: Journal | None = None,
        on_cubes: CubeProgress | None = None,
        by_cases: bool = False,
    ) -> None:
        self.spec, self._solver, self._with_proof = spec, solver, with_proof
        self._journal, self._on_cubes = journal, on_cubes
        self._cases = case_specs(spec) if by_cases else None
        self._formulas = [spec] if self._cases is None else [*self._cases]
        self.waiting: deque[Part] = deque()
        #: With its proof, if one is wanted.
        self.refuted: dict[Part, bytes | None] = {}
        #: How many of them rest on the journal's word alone.
        self.on_trust = 0
        self.model: Answer | None = None
        self.notes: list[str] = []
        self._stored: dict[Part, bytes] = {}
        self._losses: Counter[Part] = Counter()
        self._total = 0
        for number, formula in reversed(list(enumerate(self._formulas))):
            leaves = {(): None} if journal is None else journal.leaves(formula)
            self._total += len(leaves)
            for cube, proof in leaves.items():
                self._resume(Part(number, cube), proof)

    def _resume(self, part: Part, proof: bytes | None) -> None:
        if proof:  # checked last: a model among the open cubes would make that needless
            self._stored[part] = proof
            self.waiting.append(part)
        elif proof is None or self._with_proof:
            self.waiting.appendleft(part)
        else:
            self.refuted[part] = None
            self.on_trust += 1

    @property
    def is_open(self) -> bool:
        return self.model is None and len(self.refuted) < self._total

    @property
    def proofs(self) -> dict[Cube, bytes]:
        """Those of the whole formula's cubes."""
        return self._proofs_of(0) if self._cases is None else {}

    @property
    def case_proofs(self) -> tuple[CaseProof, ...] | None:
        """Once all is refuted. None unless it went case by case, with proofs."""
        if self._cases is None or not self._with_proof:
            return None
        numbered = enumerate(self._cases)
        return tuple(CaseProof(one.case, *covered(self._proofs_of(n))) for n, one in numbered)

    def _proofs_of(self, formula: int) -> dict[Cube, bytes]:
        kept = self.refuted.items()
        return {part.cube: proof for part, proof in kept if part.formula == formula and proof}

    def take(self) -> Task:
        part = self.waiting.popleft()
        spec = self._formulas[part.formula]
        return Task(spec, self._solver, self._with_proof, part, self._stored.get(part))

    def give_back(self, part: Part) -> None:
        """Somebody stopped working on it."""
        self.waiting.appendleft(part)

    def split(self, part: Part, literal: int) -> Part:
        """One half is left waiting. The half with the literal is returned, for the caller."""
        kept, other = (Part(part.formula, half) for half in halves(part.cube, literal))
        self.waiting.appendleft(other)
        self._total += 1
        if self._journal is not None:
            self._journal.split(self._formulas[part.formula], part.cube, literal)
        self.announce()
        return kept

    def settle(self, part: Part, answer: Answer) -> None:
        if answer.satisfiable:
            self.model = answer
            return
        self.refuted[part] = answer.proof if self._with_proof else None
        stored = self._stored.pop(part, None)
        if self._journal is not None and (stored is None or stored != answer.proof):
            self._journal.refute(self._formulas[part.formula], part.cube, _if_kept(answer.proof))
        self.announce()

    def lose(self, part: Part, error: BdpError) -> None:
        self._losses[part] += 1
        if self._losses[part] == _TRIES:
            raise SolverError(f"a cube was lost {_TRIES} times: {error}")
        self.notes.append(f"A cube was started again: {error}.")
        self.give_back(part)

    def announce(self) -> None:
        if self._on_cubes is not None:
            self._on_cubes(len(self.refuted), self._total)


def _if_kept(proof: bytes | None) -> bytes | None:
    try:
        return proof and require_kept(proof)
    except BdpError:
        return None
