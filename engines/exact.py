"""Binary search on the exact formula: the only engine that raises the lower bound."""

import random

from ..decoder.answers import Answer
from ..encoder.size import estimate_clauses
from ..encoder.spec import FormulaSpec
from ..problem.result import Refutation
from ..solvers.bundled import RESUMABLE, LoadedSolver, prove_again
from ..solvers.choice import DEFAULT_SOLVER
from ..solvers.deadline import Deadline
from ..solvers.outside import ask_outside, weigh_proof
from ..solvers.programs import Program
from .board import Board, Found, Refuted, Run, Work
from .engine import Engine, Shares
from .settings import Settings

_FIRST_CONFLICTS = 4_000
_CONFLICTS_A_SECOND = 10_000  # turns a budget into an outside solver's time
#: Paused solvers are kept for the next round while they hold no more clauses than this.
_KEPT_CLAUSES = 4_000_000
# The exact formula has its full share up to these sizes. Few larger ones are ever decided.
_PROMISING_CLAUSES = 80_000
_PROMISING_SUPPLIERS = 12


def run_sliced(board: Board, solver: LoadedSolver, conflicts: int) -> Work[bool | None]:
    """Run with pauses, and give up as soon as the interval has moved past the formula."""
    conflict_work = 20 + estimate_clauses(solver.spec) / 1500
    while conflicts > 0 and board.lower <= solver.spec.dinners < board.upper:
        piece = min(conflicts, max(1_000, solver.conflicts // 4))
        if (answer := solver.run(piece)) is not None:
            return answer
        conflicts -= piece
        yield piece * conflict_work
    return None


class ExactSearch:
    """Each round is a binary search in which a call has a budget, and each doubles the budget.

    A call that runs out sends the search upward, where schedules are easier to find.
    """

    def __init__(self, board: Board, settings: Settings, max_clauses: int) -> None:
        self._board, self._settings, self._max_clauses = board, settings, max_clauses
        self._paused: dict[int, LoadedSolver] = {}
        #: The numbers of dinners that the outside solver calls too few, with no proof.
        self._claimed: set[int] = set()

    def run(self) -> Run:
        board, conflicts = self._board, _FIRST_CONFLICTS
        while self._fits(board.lower):
            tried: set[int] = set()
            low = board.lower
            while (low := max(low, board.lower)) < board.upper:
                middle = (low + board.upper - 1) // 2
                while middle > low and not self._fits(middle):
                    middle = (low + middle) // 2
                if not self._fits(middle):
                    break
                tried.add(middle)
                yield from self._probe(middle, conflicts)
                low = low if board.upper <= middle else middle + 1
            if board.lower not in tried and self._fits(board.lower):
                tried.add(board.lower)
                yield from self._probe(board.lower, conflicts)
            for dinners in self._paused.keys() - tried:
                self._paused.pop(dinners).close()
            conflicts *= 2

    def _spec(self, dinners: int) -> FormulaSpec:
        return self._settings.exact_spec(self._board.instance, dinners)

    def _fits(self, dinners: int) -> bool:
        small = estimate_clauses(self._spec(dinners)) <= self._max_clauses
        return small and dinners < self._board.upper

    def _probe(self, dinners: int, conflicts: int) -> Work[None]:
        board, spec, solver = self._board, self._spec(dinners), self._settings.solver
        if dinners not in self._paused:
            yield 1000 + 2.0 * estimate_clauses(spec)  # paid first, so cheaper engines go before
        if not board.lower <= dinners < board.upper:
            return
        if isinstance(solver, str):
            answer = yield from self._ask_bundled(spec, solver, conflicts)
        else:
            answer = yield from self._ask_outside(spec, solver, conflicts)
        if answer.schedule is not None:
            board.post(Found(answer.schedule, spec.method))
        elif answer.satisfiable is False:
            proof = answer.proof if self._settings.keep_proof else None
            options = (spec.encoding, spec.cards, spec.symmetry)
            board.post(Refuted(dinners, Refutation(dinners, *options, proof) if proof else None))
        yield 0

    def _ask_bundled(self, spec: FormulaSpec, name: str, conflicts: int) -> Work[Answer]:
        keep_proof, resumable = self._settings.keep_proof, name in RESUMABLE
        solver = self._paused.pop(spec.dinners, None)
        solver = solver or LoadedSolver(spec, name, keep_proof and resumable)
        if resumable:
            satisfiable = yield from run_sliced(self._board, solver, conflicts)
        else:
            satisfiable = solver.run(conflicts)
            yield 1e6 * conflicts / _CONFLICTS_A_SECOND
        held = sum(estimate_clauses(one.spec) for one in (solver, *self._paused.values()))
        if satisfiable is None and resumable and (held <= _KEPT_CLAUSES or not self._paused):
            self._paused[spec.dinners] = solver
            return Answer(None)
        answer = Answer(satisfiable, solver.schedule() if satisfiable else None)
        if satisfiable is False and keep_proof:
            answer = answer._replace(proof=solver.proof() if resumable else prove_again(spec))
        solver.close()
        return answer

    def _ask_outside(self, spec: FormulaSpec, solver: Program, conflicts: int) -> Work[Answer]:
        if spec.dinners not in self._claimed:
            seconds = conflicts / _CONFLICTS_A_SECOND + estimate_clauses(spec) / 200_000
            answer, written = ask_outside(spec, solver, Deadline(seconds))
            if answer.satisfiable is False:
                answer = weigh_proof(spec, solver, written, Deadline(None))
            if answer.satisfiable is None:
                yield 1e6 * seconds
            if answer.satisfiable is not False or answer.trusted:
                return answer
            self._claimed.add(spec.dinners)
        answer = yield from self._ask_bundled(spec, DEFAULT_SOLVER, conflicts)
        if answer.satisfiable:
            self._board.post(
                f"{solver.name} wrongly claimed that {spec.dinners} dinners are too few."
            )
        return answer


def _start(board: Board, settings: Settings, rng: random.Random) -> Run:
    return ExactSearch(board, settings, settings.clause_limit).run()


def _promise(board: Board, settings: Settings) -> float:
    clauses = estimate_clauses(settings.exact_spec(board.instance, board.lower))
    few = _PROMISING_SUPPLIERS / board.instance.suppliers
    return max(min(_PROMISING_CLAUSES / clauses, few**2, 1) ** 2, 0.02)


ENGINE = Engine(_start, Shares(10, refuting=25), promise=_promise)
