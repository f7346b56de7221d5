"""Having a certificate's proof checked. Only a clear yes is a pass."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import BinaryIO

from bdp_sat.cards.builder import Clause
from bdp_sat.encoder.dimacs import LineWriter, write_cnf
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.sat.proofs.check import Verdict, check_clauses, check_proof
from bdp_sat.sat.proofs.drat import NotDratError, read_lines
from bdp_sat.sat.proofs.forms import Form, drat_steps, form_of
from bdp_sat.system.deadline import Deadline, checkpoint
from bdp_sat.system.files.streams import open_input
from bdp_sat.system.processes.programs import FILES, Program, ScratchError, in_scratch_folder
from bdp_sat.system.processes.workers import WorkerDiedError, report_progress, run_until

#: Writes the formula as DIMACS, for an outside checker.
_Writer = Callable[[BinaryIO], object]
#: A check that is over by then shows no progress.
_QUIET_SECONDS = 0.2


@dataclass(frozen=True)
class Checker:
    #: One of `CHECKERS`, the user's own, or None for the default of each proof's form.
    program: str | Program | None
    deadline: Deadline
    #: Gets the per cent that is done, and 100, while a long proof is checked.
    on_progress: Callable[[int, int], None] | None = None

    def judge(self, spec: FormulaSpec, proof: Path, units: Sequence[int] = ()) -> Verdict:
        """Whether the file refutes the spec's formula, with these literals set."""
        check = partial(check_proof, spec, units=units)
        return self._judge(proof, check, partial(write_cnf, spec, units=units))

    def judge_clauses(self, clauses: list[Clause], proof: Path) -> Verdict:
        return self._judge(proof, partial(check_clauses, clauses), partial(_write_clauses, clauses))

    def _judge(self, proof: Path, check: Callable[..., Verdict], write: _Writer) -> Verdict:
        try:
            if isinstance(self.program, Program):
                task = partial(_outside, write, proof, self.program)
                verdict = in_scratch_folder(self.deadline, task)
            else:
                verdict = self._bundled(partial(check, checker=self.program), proof)
        except ScratchError:
            raise
        except WorkerDiedError as error:
            return Verdict(False, f"it crashed: {error}")
        return verdict or Verdict(False, "it ran out of time")

    def _bundled(self, check: Callable[..., Verdict], proof: Path) -> Verdict | None:
        heard: list[int] = []

        def hear(percent: int) -> None:
            heard.append(percent)
            if self.on_progress is not None:
                self.on_progress(percent, 100)

        verdict = run_until(self.deadline, partial(_check_file, check, proof), on_progress=hear)
        if heard and verdict is not None and verdict.verified:
            hear(100)
        return verdict


def _check_file(check: Callable[..., Verdict], proof: Path) -> Verdict:
    quiet = Deadline(_QUIET_SECONDS)

    def after_batch() -> None:
        checkpoint()
        if quiet.expired():
            position = os.lseek(stream.fileno(), 0, os.SEEK_CUR)
            report_progress(min(100 * position // os.fstat(stream.fileno()).st_size, 99))

    with open_input(proof) as stream:
        return check(stream, after_batch=after_batch)


def require_verified(verdict: Verdict, proof: str) -> None:
    if not verdict.verified:
        checker = f"the checker {verdict.checker}".strip()
        raise InputError(f"{checker} did not verify {proof}: {verdict.detail}")


def text_digest(stream: BinaryIO) -> str:
    digest = sha256()
    while block := stream.read(2**18):
        digest.update(block)
    return digest.hexdigest()


def _write_clauses(clauses: list[Clause], stream: BinaryIO) -> None:
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    stream.write(b"p cnf %d %d\n" % (variables, len(clauses)))
    LineWriter(stream)(clauses)


def _outside(write: _Writer, proof: Path, checker: Program, folder: Path) -> Verdict:
    """We cannot know what it reads: it gets DRAT, and if it does not verify that, any LRAT."""
    # Neither file holds a comment: drat-trim would read a header out of one.
    with open(folder / FILES["cnf"], "wb") as stream:
        write(stream)
    verdict = _ask(checker, folder, _steps(proof, "drat"))
    with open_input(proof) as stored:
        stored_form = form_of(stored)
    if not verdict.verified and stored_form == "lrat":
        verdict = _ask(checker, folder, _steps(proof, "lrat"))
    return verdict._replace(checker=checker.name)


def _ask(checker: Program, folder: Path, steps: Iterator[bytes]) -> Verdict:
    try:
        with open(folder / FILES["proof"], "wb") as stream:
            stream.writelines(steps)
    except NotDratError as error:
        return Verdict(False, f"it is neither DRAT nor LRAT: {error}")
    finished = checker.run(folder)
    lines = [line.strip() for line in finished.stdout.decode(errors="replace").splitlines()]
    answers = {line for line in lines if line.startswith("s ")}
    # drat-trim exits 0 on a time-out, and 1 on some proofs that it verifies.
    if finished.code in (0, 1) and answers in ({"s VERIFIED"}, {"s VERIFIED UNSAT"}):
        return Verdict(True, "s VERIFIED")
    said = " and ".join(map(repr, sorted(answers))) or "no 's VERIFIED'"
    return Verdict(False, f"it printed {said} and {finished.ending}")


def _steps(proof: Path, form: Form) -> Iterator[bytes]:
    with open_input(proof) as stream:
        if form == "drat":
            yield from drat_steps(stream)
        else:
            lines = map(bytes.strip, read_lines(stream))
            yield from (line + b"\n" for line in lines if line[:1] not in b"c")
