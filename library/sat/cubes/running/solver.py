"""One cube in one bundled solver. It runs in this process, so call it from a worker only."""

from functools import cached_property

from bdp_sat.decoder.answers import Answer, checked_schedule
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.sat.cubes.splitter import Splitter
from bdp_sat.sat.cubes.tree import Cube
from bdp_sat.sat.solvers.bundled import loaded

#: A half that falls within so many conflicts is not worth a solver of its own.
_PROBE_CONFLICTS = 1_000


class CubeSolver:
    def __init__(self, spec: FormulaSpec, cube: Cube, solver: str, with_proof: bool) -> None:
        self._spec, self._wants_proof = spec, with_proof
        self._solver = loaded(spec, solver, with_proof)
        #: The cube's literals, and those that probes have shown to follow from them.
        self._known: list[int] = []
        for literal in cube:
            self.narrow(literal)
        self._satisfiable: bool | None = None

    @property
    def is_decided(self) -> bool:
        return self._satisfiable is not None

    def run(self, conflicts: int) -> None:
        if not self.is_decided:
            self._satisfiable = self._solver.run(conflicts)

    def narrow(self, literal: int) -> None:
        """Go on with one half of the cube. All that was learnt, and its proof, still holds."""
        self._solver.add([(literal,)])
        self._known.append(literal)

    def find_split(self) -> int | None:
        """One try at two hard halves: the literal of the one to keep. A failed try is progress."""
        variable = None if self.is_decided else self._splitter.best(self._known)
        if variable is None:
            self.run(_PROBE_CONFLICTS)
            return None
        for literal in (variable, -variable):
            satisfiable = self._solver.run(_PROBE_CONFLICTS, [literal])
            if satisfiable:
                self._satisfiable = True
                return None
            if satisfiable is False:  # the solver has learnt the opposite as a unit
                self._known.append(-literal)
                return None
        # Whoever gets the other half starts from nothing, so that should be the smaller one.
        return min(variable, -variable, key=self._implied_by)

    def answer(self) -> Answer:
        if self._satisfiable:
            true = self._solver.true_variables()
            return Answer(True, checked_schedule(self._spec, true, "a cube's solver"))
        proof = self._solver.proof() if self._wants_proof else None
        return Answer(False, trusted=True, proof=proof)

    def close(self) -> None:
        self._solver.close()

    @cached_property
    def _splitter(self) -> Splitter:
        return Splitter(self._spec)

    def _implied_by(self, literal: int) -> int:
        return len(self._splitter.implied([*self._known, literal]) or ())
