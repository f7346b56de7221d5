"""Which cubes of one formula are waiting, and which are refuted."""

from collections import Counter, deque

from bdp_sat.decoder.answers import Answer
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import BdpError, SolverError
from bdp_sat.sat.proofs.forms import require_kept

from .journal import Journal
from .options import CubeProgress
from .running.tasks import Task
from .tree import Cube, halves

_TRIES = 4  # for each cube


class Ledger:
    def __init__(
        self,
        spec: FormulaSpec,
        solver: str,
        with_proof: bool,
        journal: Journal | None = None,
        on_cubes: CubeProgress | None = None,
    ) -> None:
        self.spec, self._solver, self._with_proof = spec, solver, with_proof
        self._journal, self._on_cubes = journal, on_cubes
        self.waiting: deque[Cube] = deque()
        #: With its proof, if one is wanted.
        self.refuted: dict[Cube, bytes | None] = {}
        #: How many of them rest on the journal's word alone.
        self.on_trust = 0
        self.model: Answer | None = None
        self.notes: list[str] = []
        self._stored: dict[Cube, bytes] = {}
        self._losses: Counter[Cube] = Counter()
        leaves = {(): None} if journal is None else journal.leaves(spec)
        self._total = len(leaves)
        for cube, proof in leaves.items():
            self._resume(cube, proof)

    def _resume(self, cube: Cube, proof: bytes | None) -> None:
        if proof:  # checked last: a model among the open cubes would make that needless
            self._stored[cube] = proof
            self.waiting.append(cube)
        elif proof is None or self._with_proof:
            self.waiting.appendleft(cube)
        else:
            self.refuted[cube] = None
            self.on_trust += 1

    @property
    def is_open(self) -> bool:
        return self.model is None and len(self.refuted) < self._total

    @property
    def proofs(self) -> dict[Cube, bytes]:
        return {cube: proof for cube, proof in self.refuted.items() if proof is not None}

    def take(self) -> Task:
        cube = self.waiting.popleft()
        return Task(self.spec, self._solver, self._with_proof, cube, self._stored.get(cube))

    def give_back(self, cube: Cube) -> None:
        """Somebody stopped working on it."""
        self.waiting.appendleft(cube)

    def split(self, cube: Cube, literal: int) -> Cube:
        """One half is left waiting. The half with the literal is returned, for the caller."""
        kept, other = halves(cube, literal)
        self.waiting.appendleft(other)
        self._total += 1
        if self._journal is not None:
            self._journal.split(self.spec, cube, literal)
        self.announce()
        return kept

    def settle(self, cube: Cube, answer: Answer) -> None:
        if answer.satisfiable:
            self.model = answer
            return
        self.refuted[cube] = answer.proof if self._with_proof else None
        stored = self._stored.pop(cube, None)
        if self._journal is not None and (stored is None or stored != answer.proof):
            self._journal.refute(self.spec, cube, _if_kept(answer.proof))
        self.announce()

    def lose(self, cube: Cube, error: BdpError) -> None:
        self._losses[cube] += 1
        if self._losses[cube] == _TRIES:
            raise SolverError(f"a cube was lost {_TRIES} times: {error}")
        self.notes.append(f"A cube was started again: {error}.")
        self.give_back(cube)

    def announce(self) -> None:
        if self._on_cubes is not None:
            self._on_cubes(len(self.refuted), self._total)


def _if_kept(proof: bytes | None) -> bytes | None:
    try:
        return proof and require_kept(proof)
    except BdpError:
        return None
