"""Deciding one formula."""

from functools import partial
from pathlib import Path

from bdp_sat.decoder.answers import Answer, result_of
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES, require_buildable
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError, SolverError
from bdp_sat.problem.result import Result, UnsavedError
from bdp_sat.sat.proofs.forms import drat_steps, open_proof
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.files.streams import check_writable, write_whole
from bdp_sat.system.processes.programs import Program
from bdp_sat.system.processes.workers import run_until

from .bundled import RESUMABLE, LoadedSolver
from .choice import DEFAULT_SOLVER, choose_solver
from .outside import ask_outside, weigh_proof


def solve(
    spec: FormulaSpec,
    *,
    solver: str = DEFAULT_SOLVER,
    solver_cmd: str | None = None,
    time_limit: float | None = None,
    proof: str | Path | None = None,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
) -> Result:
    """Whether `spec.dinners` are enough. After UNSAT, the file `proof` gets a text proof.

    It is DRAT, unless the name ends in `.lrat`.
    """
    deadline = Deadline(time_limit)
    chosen = checked_solver(spec, solver, solver_cmd, proof, max_clauses)
    try:
        answer = decide(spec, chosen, deadline, want_proof=proof is not None)
    except KeyboardInterrupt:
        return result_of(spec, Answer(None), interrupted=True)
    if proof is None:
        return result_of(spec, answer)
    if answer.proof is None:
        return result_of(spec, answer, (no_proof_note(answer),))
    result = result_of(spec, answer)
    try:
        with open_proof(answer.proof) as text, write_whole(proof) as stream:
            stream.writelines(text if names_lrat(proof) else drat_steps(text))
    except InputError as error:
        raise UnsavedError(str(error), result) from None
    return result


def checked_solver(
    spec: FormulaSpec,
    solver: str,
    solver_cmd: str | None,
    proof: str | Path | None,
    max_clauses: int,
) -> str | Program:
    """The solver to use, once it is clear that nothing asked for is bound to fail."""
    if spec.maxsat:
        raise InputError("a MaxSAT problem is for a MaxSAT solver: write it with write_dimacs")
    require_buildable(spec, max_clauses)
    chosen = choose_solver(solver, solver_cmd)
    if proof is not None:
        check_writable(proof)
        if names_lrat(proof) and chosen != DEFAULT_SOLVER:
            raise InputError(f"cannot write {proof}: only --solver {DEFAULT_SOLVER} gives LRAT")
    return chosen


def names_lrat(path: str | Path) -> bool:
    return ".lrat" in Path(str(path).lower()).suffixes[-2:]


def no_proof_note(answer: Answer) -> str:
    why = "there is a schedule" if answer.satisfiable else "none was finished in time"
    return f"No proof was written: {why}."


def decide(
    spec: FormulaSpec, solver: str | Program, deadline: Deadline, want_proof: bool = False
) -> Answer:
    if isinstance(solver, Program):
        answer, written = ask_outside(spec, solver, deadline)
        if answer.satisfiable is False:
            answer = weigh_proof(spec, solver, written, deadline)
    else:
        with_proof = want_proof and solver in RESUMABLE
        answer = run_until(deadline, partial(_bundled, spec, solver, with_proof)) or Answer(None)
    if answer.satisfiable is not False or answer.proof is not None or not want_proof:
        return answer
    again = run_until(deadline, partial(_bundled, spec, DEFAULT_SOLVER, True))
    if again is not None and again.satisfiable:
        raise SolverError(f"the solver's UNSAT is false: CaDiCaL seats {spec.dinners} dinners")
    return again or answer


def _bundled(spec: FormulaSpec, name: str, with_proof: bool) -> Answer:
    if spec.supports("cases") and not with_proof:  # one proof has to be about the one formula
        from .cases import CaseSolver

        cases = CaseSolver(spec, name)
        return Answer(True, cases.schedule()) if cases.run() else Answer(False, trusted=True)
    solver = LoadedSolver(spec, name, with_proof)
    if solver.run():
        return Answer(True, solver.schedule())
    return Answer(False, trusted=True, proof=solver.proof() if with_proof else None)
