"""What a user may ask of cube-and-conquer. Importing this loads no solver."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from bdp_sat.errors import InputError

#: Called with the number of cubes that are refuted, and of all cubes so far.
CubeProgress = Callable[[int, int], None]

#: These solvers can pause, and go on with one half of their cube.
_SPLITTING_SOLVERS = ("cadical", "glucose")


@dataclass(frozen=True)
class Splitting:
    #: The address of a Dask scheduler.
    scheduler: str | None = None
    journal: str | Path | None = None
    on_cubes: CubeProgress | None = None
    #: Hears what cannot wait for the result, such as that a cluster has no workers.
    on_note: Callable[[str], None] | None = None

    @property
    def is_asked(self) -> bool:
        return self.scheduler is not None or self.journal is not None

    def check(self, solver: object) -> None:
        """Refuse before any work what would fail after it."""
        if self.is_asked:
            require_splitting_solver(solver)
        if self.journal is not None:
            from .journal import check_journal

            check_journal(self.journal)


def can_split(solver: object) -> bool:
    return solver in _SPLITTING_SOLVERS


def require_splitting_solver(solver: object) -> None:
    if not can_split(solver):
        raise InputError(
            f"cubes need --solver {' or '.join(_SPLITTING_SOLVERS)}, which can pause; "
            "`encode --cubes N` writes them for any other"
        )
