"""A user's own solver. Nothing that it says is believed unchecked."""

from functools import partial
from io import BytesIO
from pathlib import Path

from bdp_sat.decoder.answers import Answer, checked_schedule, require_satisfied
from bdp_sat.decoder.output import Claim, NoAnswerError, parse_output
from bdp_sat.encoder.dimacs import write_dimacs
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError, SolverError
from bdp_sat.sat.proofs.check import check_proof
from bdp_sat.sat.proofs.drat import NotDratError, read_steps
from bdp_sat.sat.proofs.forms import pack_drat
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.programs import FILES, Program, in_scratch_folder
from bdp_sat.system.processes.workers import run_until

# Unknown, satisfiable, CryptoMiniSat's unknown, unsatisfiable.
_ORDERLY_EXITS = (0, 10, 15, 20)


def ask_outside(spec: FormulaSpec, solver: Program, deadline: Deadline) -> tuple[Answer, bytes]:
    """The answer, with any schedule checked, and whatever was written to `{proof}`."""
    return in_scratch_folder(deadline, partial(_run, spec, solver)) or (Answer(None), b"")


def weigh_proof(spec: FormulaSpec, solver: Program, written: bytes, deadline: Deadline) -> Answer:
    """The UNSAT, trusted if `written` is a DRAT proof of it. A false proof is an error."""
    check = partial(_check, spec, solver, written)
    return (written and run_until(deadline, check)) or Answer(False)


def _check(spec: FormulaSpec, solver: Program, written: bytes) -> Answer:
    try:
        if next(read_steps(BytesIO(written)), None) is None:
            return Answer(False)
        proof = pack_drat(BytesIO(written))
    except NotDratError:
        return Answer(False)
    verdict = check_proof(spec, proof)
    if verdict.verified:
        return Answer(False, trusted=True, proof=proof)
    if verdict.unfinished:
        return Answer(False)
    raise SolverError(
        f"{solver.name} gave a false proof for {spec.dinners} dinners: {verdict.detail}"
    )


def _run(spec: FormulaSpec, solver: Program, folder: Path) -> tuple[Answer, bytes]:
    with open(folder / FILES["cnf"], "wb") as stream:
        variables, _ = write_dimacs(spec, stream, max_clauses=estimate_clauses(spec))
    claim = _claim(solver, folder)
    if not claim.satisfiable:
        refuted = claim.satisfiable is False
        return Answer(claim.satisfiable), _read(folder / FILES["proof"]) if refuted else b""
    source = f"the output of {solver.name}"
    if max(map(abs, claim.model), default=0) > variables:
        raise SolverError(f"{source} holds a model of another formula, with more variables")
    stream_clauses(spec, lambda batch: require_satisfied(batch, claim.model, source))
    return Answer(True, checked_schedule(spec, claim.model, source)), b""


def _claim(solver: Program, folder: Path) -> Claim:
    finished = solver.run(folder)
    if finished.code not in _ORDERLY_EXITS:
        raise SolverError(f"the solver {solver.name} crashed: it {finished.ending}")
    output = _read(folder / FILES["out"]).strip() or finished.stdout
    try:
        claim = parse_output(output.decode(errors="replace"), f"the output of {solver.name}")
    except NoAnswerError as error:
        if finished.code == 20:
            return Claim(False)
        raise InputError(f"{error}; it {finished.ending}") from None
    if finished.code == (20 if claim.satisfiable else 10):
        raise SolverError(f"the output of {solver.name} contradicts its exit code {finished.code}")
    return claim


def _read(path: Path) -> bytes:
    return path.read_bytes() if path.is_file() else b""
