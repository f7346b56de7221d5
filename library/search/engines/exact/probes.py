"""Putting an exact formula to a solver, with a budget, so that it can be asked again later."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from bdp_sat.decoder.answers import Answer
from bdp_sat.encoder.size import clauses_at_once, estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.refutation import CaseProof, CubeProof, Refutation
from bdp_sat.sat.solvers.bundled import RESUMABLE, LoadedSolver, prove_again
from bdp_sat.sat.solvers.cases import CaseSolver
from bdp_sat.sat.solvers.choice import DEFAULT_SOLVER
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Refuted, Work
from bdp_sat.search.engines.settings import Settings
from bdp_sat.system.deadline import Deadline

from .questions import Question

if TYPE_CHECKING:
    from bdp_sat.system.processes.programs import Program


def run_sliced(
    board: Board, question: Question, solver: LoadedSolver | CaseSolver, conflicts: int
) -> Work[bool | None]:
    """Run with pauses, and give up as soon as the board has moved past the formula."""
    # Far more of the clauses of `company` take part in a conflict.
    clauses_a_microsecond = 600 if solver.spec.encoding == "company" else 1500
    conflict_work = 20 + clauses_at_once(solver.spec) / clauses_a_microsecond
    while conflicts > 0 and question.is_open(board):
        piece = min(conflicts, max(1_000, solver.conflicts // 4))
        if (answer := solver.run(piece)) is not None:
            return answer
        conflicts -= piece
        yield piece * conflict_work
    return None


class Prober:
    """The only way for an engine to raise a lower bound."""

    def __init__(self, board: Board, settings: Settings) -> None:
        self._board, self._settings = board, settings
        self._paused: dict[FormulaSpec, LoadedSolver | CaseSolver] = {}
        #: What the outside solver calls unsatisfiable, with no proof.
        self._claimed: set[FormulaSpec] = set()

    def probe(self, question: Question, conflicts: int) -> Work[bool]:
        """Post the answer, if so many more conflicts bring one. Returns whether it is a plan."""
        board, solver, spec = self._board, self._settings.solver, question.spec
        assert spec.restriction is None
        if spec not in self._paused:
            yield 1000 + 2.0 * clauses_at_once(spec)  # paid first, so cheaper engines go before
        if not question.is_open(board):
            return False
        if isinstance(solver, str):
            answer = yield from self._ask_bundled(question, solver, conflicts)
        else:
            answer = yield from self._ask_outside(question, solver, conflicts)
        if answer.schedule is not None:
            board.post_plan(answer.schedule, spec.method)
        elif answer.satisfiable is False:
            proof = answer.proof if self._keeps_proof(spec) else None
            board.post(refuted(question, proof))
        yield 0
        return answer.schedule is not None

    def keep_only(self, specs: Collection[FormulaSpec]) -> None:
        for spec in [one for one in self._paused if one not in specs]:
            self._paused.pop(spec).close()

    def _keeps_proof(self, spec: FormulaSpec) -> bool:
        return self._settings.keep_proof and spec.max_changed is None

    def _ask_bundled(self, question: Question, name: str, conflicts: int) -> Work[Answer]:
        spec = question.spec
        keep_proof, by_cases = self._keeps_proof(spec), spec.supports("cases")
        resumable, kind = name in RESUMABLE or by_cases, CaseSolver if by_cases else LoadedSolver
        solver = self._paused.pop(spec, None) or kind(spec, name, keep_proof and resumable)
        own = conflicts // tuning.SAT_COMPANY_CONFLICT if spec.encoding == "company" else conflicts
        if resumable:
            satisfiable = yield from run_sliced(self._board, question, solver, own)
        else:
            satisfiable = solver.run(own)
            yield 1e6 * conflicts / tuning.SAT_CONFLICTS_A_SECOND
        held = sum(map(clauses_at_once, (spec, *self._paused)))
        if (
            satisfiable is None
            and resumable
            and (held <= tuning.SAT_KEPT_CLAUSES or not self._paused)
        ):
            self._paused[spec] = solver
            return Answer(None)
        answer = Answer(satisfiable, solver.schedule() if satisfiable else None)
        if satisfiable is False and keep_proof and isinstance(solver, CaseSolver):
            self._board.post(refuted(question, None, cases=solver.proofs()))
            answer = Answer(None)  # an answer has room for one proof only
        elif satisfiable is False and keep_proof and isinstance(solver, LoadedSolver):
            answer = answer._replace(proof=solver.proof() if resumable else prove_again(spec))
        solver.close()
        return answer

    def _ask_outside(self, question: Question, solver: "Program", conflicts: int) -> Work[Answer]:
        from bdp_sat.sat.solvers.outside import (  # most searches start without it
            ask_outside,
            weigh_proof,
        )

        if (spec := question.spec) not in self._claimed:
            seconds = conflicts / tuning.SAT_CONFLICTS_A_SECOND + estimate_clauses(spec) / 200_000
            answer, written = ask_outside(spec, solver, Deadline(seconds))
            if answer.satisfiable is False:
                answer = weigh_proof(spec, solver, written, Deadline(None))
            if answer.satisfiable is None:
                yield 1e6 * seconds
            if answer.satisfiable is not False or answer.trusted:
                return answer
            self._claimed.add(spec)
        answer = yield from self._ask_bundled(question, DEFAULT_SOLVER, conflicts)
        if answer.satisfiable:
            claim = f"{spec.dinners} dinners are too few"
            if spec.is_general:
                claim = f"no plan of {spec.dinners} dinners has {spec.limits_in_words()}"
            self._board.post(f"{solver.name} wrongly claimed that {claim}.")
        return answer


def refuted(
    question: Question,
    proof: bytes | None,
    cubes: tuple[CubeProof, ...] = (),
    cases: tuple[CaseProof, ...] | None = None,
) -> Refuted:
    goal, value, spec, given = question
    refutation = None
    if proof or cases is not None:
        refutation = Refutation(
            *(spec.dinners, spec.encoding, spec.cards, spec.symmetry),
            *(proof or b"", spec.max_missed, spec.slack, cubes),
            max_unmet=spec.max_unmet,
            max_breaks=spec.max_breaks,
            cases=cases,
        )
    return Refuted(goal, value, refutation, given, is_proof=spec.max_changed is None)
