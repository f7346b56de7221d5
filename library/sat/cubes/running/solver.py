"""One cube in one bundled solver. It runs in this process, so call it from a worker only."""

from functools import cached_property
from typing import Any

from bdp_sat.decoder.answers import Answer, checked_schedule
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.sat.cubes.splitter import Splitter
from bdp_sat.sat.cubes.tree import Cube
from bdp_sat.sat.proofs.bundled import no_room, written_proof
from bdp_sat.sat.solvers.choice import SOLVERS

#: A half that falls within so many conflicts is not worth a solver of its own.
_PROBE_CONFLICTS = 1_000
# CaDiCaL brings removed clauses back when one of their variables is set, and DRAT cannot say so.
_KEEP_VARIABLES = {"elim": 0, "decompose": 0}


class CubeSolver:
    def __init__(self, spec: FormulaSpec, cube: Cube, solver: str, with_proof: bool) -> None:
        from pysat.solvers import Solver

        self._spec, self._wants_proof, self._tracing = spec, with_proof, with_proof
        try:
            self._solver: Any = Solver(name=SOLVERS[solver], with_proof=with_proof)
        except OSError:  # there is no temporary file for the proof
            self._solver, self._tracing = Solver(name=SOLVERS[solver]), False
        if with_proof and solver == "cadical":
            self._solver.configure(_KEEP_VARIABLES)
        stream_clauses(spec, self._solver.append_formula)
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
            self._satisfiable = self._limited(conflicts, [])

    def narrow(self, literal: int) -> None:
        """Go on with one half of the cube. All that was learnt, and its proof, still holds."""
        self._solver.add_clause([literal])
        self._known.append(literal)

    def find_split(self) -> int | None:
        """One try at two hard halves: the literal of the one to keep. A failed try is progress."""
        variable = None if self.is_decided else self._splitter.best(self._known)
        if variable is None:
            self.run(_PROBE_CONFLICTS)
            return None
        for literal in (variable, -variable):
            satisfiable = self._limited(_PROBE_CONFLICTS, [literal])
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
            true = {literal for literal in self._solver.get_model() if literal > 0}
            return Answer(True, checked_schedule(self._spec, true, "a cube's solver"))
        if not self._wants_proof:
            return Answer(False, trusted=True)
        proof = written_proof(self._solver) if self._tracing else no_room()
        return Answer(False, trusted=True, proof=proof)

    def close(self) -> None:
        self._solver.delete()

    @cached_property
    def _splitter(self) -> Splitter:
        return Splitter(self._spec)

    def _implied_by(self, literal: int) -> int:
        return len(self._splitter.implied([*self._known, literal]) or ())

    def _limited(self, conflicts: int, assumptions: list[int]) -> bool | None:
        self._solver.conf_budget(conflicts)
        satisfiable: bool | None = self._solver.solve_limited(assumptions)
        return satisfiable
