"""Deciding one formula, in one process or split into cubes."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from bdp_sat.decoder.answers import Answer, result_of
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.problem.result import Result, UnsavedError
from bdp_sat.sat.solvers import solve as whole
from bdp_sat.sat.solvers.choice import DEFAULT_SOLVER
from bdp_sat.system.cores import check_jobs
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.files.streams import write_whole

from .options import CubeProgress, Splitting, require_splitting_solver

if TYPE_CHECKING:
    from .ledger import Ledger


def solve(
    spec: FormulaSpec,
    *,
    solver: str = DEFAULT_SOLVER,
    solver_cmd: str | None = None,
    time_limit: float | None = None,
    proof: str | Path | None = None,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    jobs: int | None = None,
    scheduler: str | None = None,
    journal: str | Path | None = None,
    on_cubes: CubeProgress | None = None,
    on_note: Callable[[str], None] | None = None,
) -> Result:
    """Whether `spec.dinners` are enough. After UNSAT, the file `proof` gets a text proof.

    With `jobs` above 1, a Dask `scheduler` or a `journal` to resume from, it is split into cubes.
    """
    splitting = Splitting(scheduler, journal, on_cubes, on_note)
    check_jobs(jobs)
    if jobs in (None, 1) and not splitting.is_asked:
        return whole.solve(
            spec,
            solver=solver,
            solver_cmd=solver_cmd,
            time_limit=time_limit,
            proof=proof,
            max_clauses=max_clauses,
        )
    deadline = Deadline(time_limit)
    require_splitting_solver(whole.checked_solver(spec, solver, solver_cmd, proof, max_clauses))
    if jobs is not None and scheduler is not None:
        raise InputError("give --jobs or --scheduler, not both: a cluster has its own workers")
    if proof is not None and solver != DEFAULT_SOLVER:
        raise InputError(f"only the cubes of --solver {DEFAULT_SOLVER} can be joined in one proof")
    if proof is not None and whole.names_lrat(proof):
        raise InputError(f"cannot write {proof}: the joined proof of cubes is DRAT")
    if (
        proof is not None
        and journal is not None
        and Path(proof).resolve() == Path(journal).resolve()
    ):
        raise InputError(f"{journal} cannot be both the journal and the proof")
    return _solve_split(spec, solver, deadline, proof, jobs or 1, splitting)


def _solve_split(
    spec: FormulaSpec,
    solver: str,
    deadline: Deadline,
    proof: str | Path | None,
    jobs: int,
    splitting: Splitting,
) -> Result:
    from .conquer import conqueror
    from .journal_lines import fingerprint

    try:
        with conqueror(splitting, jobs, fingerprint(spec)) as conquering:
            proving = proof is not None  # one proof has to be about the one formula
            ledger = conquering.ledger(spec, solver, with_proof=proving, whole=proving)
            conquering.run(ledger, deadline)
            notes = conquering.notes(ledger)
    except KeyboardInterrupt:
        return result_of(spec, Answer(None), interrupted=True)
    answer = ledger.model or Answer(None if ledger.is_open else False, trusted=True)
    if proof is not None and answer.satisfiable is not False:
        notes.append(whole.no_proof_note(answer))
    result = result_of(spec, answer, tuple(notes))
    if proof is not None and answer.satisfiable is False:
        _write_proof(ledger, proof, result)
    return result


def _write_proof(ledger: "Ledger", path: str | Path, result: Result) -> None:
    from .proofs import joined_proof

    try:
        with write_whole(path) as stream:
            stream.writelines(joined_proof(ledger.proofs))
    except InputError as error:
        raise UnsavedError(str(error), result) from None
