"""A solver inside python-sat, and the proof that it writes. Call it from a worker only."""

import os
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, BinaryIO

from bdp_sat.sat.proofs.drat import NotDratError
from bdp_sat.sat.proofs.forms import lost_proof, pack_drat, pack_lines
from bdp_sat.sat.proofs.trim import Added, BrokenTraceError, trimmed_lines

from .choice import SOLVERS
from .slices import run_in_slices

#: These can go on after a pause, and write proofs. Kissat aborts the process on a second run.
RESUMABLE = ("cadical", "glucose")
#: CaDiCaL reads these as it is made. python-sat's `configure` comes too late for them.
_BINARY_LRAT = {"CADICAL_LRAT": "1", "CADICAL_BINARY": "1"}


class TracedSolver:
    """Each run of CaDiCaL or Glucose goes on from the last, and clauses may be added between."""

    def __init__(self, name: str, with_proof: bool = False) -> None:
        from pysat.solvers import Solver

        self._tracing = with_proof
        try:
            with _environment(_BINARY_LRAT if with_proof else {}):
                self._solver: Any = Solver(name=SOLVERS[name], with_proof=with_proof)
        except OSError:  # there is no temporary file for the proof
            self._solver, self._tracing = Solver(name=SOLVERS[name]), False
        self._is_cadical = name == "cadical"
        self._writes_lrat = self._tracing and self._is_cadical
        self._resumes, self._has_run = name in RESUMABLE, False
        self._added = self._early = 0
        self._late: dict[int, int] = {}

    def tune(self, options: Mapping[str, int]) -> None:
        """Set some of CaDiCaL's options, before any clause. Other solvers stay as they are."""
        if options and self._is_cadical:
            self._solver.configure(dict(options))

    def add(self, clauses: Sequence[Sequence[int]]) -> None:
        """The proof numbers the clauses in the order in which they are added."""
        if self._has_run and self._writes_lrat:
            for clause in clauses:
                self._add_late(clause)
            return
        self._solver.append_formula(clauses)
        self._added = self._early = self._added + len(clauses)

    def run(self, conflicts: int | None = None, assumptions: Sequence[int] = ()) -> bool | None:
        """Satisfiable or not; None if that many more conflicts did not decide it."""
        self._has_run = True
        run = partial(self._run, assumptions)
        return run_in_slices(run, conflicts, self._added) if self._resumes else run(conflicts)

    def _run(self, assumptions: Sequence[int], conflicts: int | None) -> bool | None:
        if conflicts is None:
            return bool(self._solver.solve(list(assumptions)))
        self._solver.conf_budget(conflicts)
        answer: bool | None = self._solver.solve_limited(list(assumptions))
        return answer

    def true_variables(self) -> set[int]:
        return {literal for literal in self._solver.get_model() if literal > 0}

    def proof(self) -> bytes:
        """After UNSAT with no assumptions: gzipped LRAT, or Glucose's DRAT, or a `lost_proof`.

        `get_proof` would hold several copies in memory, and says nothing when a write has failed.
        """
        if self._tracing:
            self._written()
            file = self._solver.solver.prfile
            try:
                if self._writes_lrat:
                    added = Added(self._added, self._early, self._late)
                    return pack_lines(trimmed_lines(file, added))
                if _has_room(file):  # DRAT that is cut short may look whole
                    file.seek(0)
                    return pack_drat(file)
            except (BrokenTraceError, NotDratError):
                pass
        folder = tempfile.tempdir or os.environ.get("TMPDIR") or "/tmp"
        return lost_proof(f"the temporary folder {folder} is full; make room, or set TMPDIR")

    def close(self) -> None:
        self._solver.delete()

    def _add_late(self, clause: Sequence[int]) -> None:
        """Failed assumptions use up numbers in silence, so counting would not tell this one's.

        With a literal repeated, CaDiCaL derives a tidy copy at once, and that step names it.
        """
        self._added += 1
        before = self._written()
        self._solver.add_clause([*clause, *clause[:1]])
        if self._written() > before:
            self._late[before] = self._added

    def _written(self) -> int:
        import pysolvers  # type: ignore[import-not-found]

        backend = self._solver.solver
        pysolvers.flushpr(backend.prfp)
        return os.fstat(backend.prfile.fileno()).st_size


def _has_room(file: BinaryIO) -> bool:
    size = file.seek(0, os.SEEK_END)
    try:
        return os.write(file.fileno(), bytes(2**16)) == 2**16
    except OSError:
        return False
    finally:
        os.ftruncate(file.fileno(), size)


@contextmanager
def _environment(settings: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in settings if name in os.environ}
    os.environ.update(settings)
    try:
        yield
    finally:
        for name in settings:
            del os.environ[name]
        os.environ.update(before)
