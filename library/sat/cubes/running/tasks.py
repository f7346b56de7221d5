"""What a worker is asked to do with a cube, and what it reports."""

import zlib
from typing import NamedTuple

from bdp_sat.decoder.answers import Answer
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.sat.cubes.tree import Part
from bdp_sat.sat.proofs.check import check_proof

from .solver import CubeSolver

#: A solver reports after so many conflicts, and can then be asked to split.
_SLICE = 2_000
#: Before this the whole formula is not split, so that an easy one costs nothing extra.
FIRST_GO = 6_000
#: A cube is split after so many conflicts even if no worker is idle: a kill then costs little.
HARD = 200_000


class Task(NamedTuple):
    spec: FormulaSpec
    solver: str
    with_proof: bool
    part: Part
    #: A journal's proof of the cube. If it holds, nothing needs solving.
    stored: bytes | None = None
    #: On a cluster: the conflicts after which it gives up, and names a variable to split on.
    patience: int = HARD


class Report(NamedTuple):
    answer: Answer | None = None
    #: The cube was split. A solver that goes on has the half in which this literal is true.
    literal: int | None = None


class CubeWork:
    """One task, a slice at a time."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._solver: CubeSolver | None = None
        self._least = 0 if task.part.cube else FIRST_GO
        #: Since the start, or the last split.
        self.conflicts = 0

    def step(self, split: bool) -> Report:
        task = self._task
        if self._solver is None:
            if _is_proved(task):
                return Report(Answer(False, trusted=True, proof=task.stored))
            self._solver = CubeSolver(task.spec, task.part.cube, task.solver, task.with_proof)
        solver = self._solver
        if self.conflicts < (self._least if split else task.patience):
            solver.run(_SLICE)
            self.conflicts += _SLICE
        elif (literal := solver.find_split()) is not None:
            solver.narrow(literal)
            self.conflicts = self._least = 0
            return Report(literal=literal)
        if not solver.is_decided:
            return Report()
        answer = solver.answer()
        solver.close()
        return Report(answer)


def _is_proved(task: Task) -> bool:
    if task.stored is None:
        return False
    try:
        return check_proof(task.spec, task.stored, units=task.part.cube).verified
    except (InputError, OSError, EOFError, zlib.error):  # it cannot be unpacked
        return False


def decide_or_split(task: Task) -> Report:
    """A whole task at once, for a cluster, whose workers cannot be spoken to meanwhile."""
    work = CubeWork(task)
    while (report := work.step(split=False)) == Report():
        pass
    return report
