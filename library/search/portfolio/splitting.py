"""Sharing a search between the portfolio and cube-and-conquer on the lowest open formula."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.errors import SolverError
from bdp_sat.problem.result import CubeProof
from bdp_sat.sat.cubes.options import Splitting, can_split
from bdp_sat.search.engines.exact.choice import promise
from bdp_sat.search.engines.exact.probes import refuted
from bdp_sat.search.engines.settings import Settings
from bdp_sat.system.cores import processes
from bdp_sat.system.deadline import Deadline

from .run import Goal, Portfolio, lowest_formula

if TYPE_CHECKING:
    from bdp_sat.sat.cubes.conquer import Conqueror
    from bdp_sat.sat.cubes.ledger import Ledger

# In seconds. A change of turn loses what the running solvers have learnt, so turns are long.
_FIRST_GO = 2
_TURN = 40
_PROMISING = 0.5


class _Turn(NamedTuple):
    portfolio: float
    cubes: float


def search(
    goal: Goal, settings: Settings, jobs: int | None, deadline: Deadline, splitting: Splitting
) -> None:
    """Until the goal is closed or the deadline passes."""
    asked = splitting.is_asked or (settings.method == "sat" and (jobs or 1) > 1)
    cores = processes(jobs)
    beside_others = settings.method != "sat" and settings.runs("sat")
    worthwhile = beside_others and cores > 1 and deadline.remaining() > 2 * _TURN
    if not can_split(settings.solver) or not (asked or (worthwhile and _promising(goal, settings))):
        Portfolio(goal, settings, jobs).run(deadline)
        return
    from bdp_sat.sat.cubes.conquer import conqueror

    with conqueror(splitting, cores, _subject(goal, settings)) as conquering:
        _Alternation(goal, settings, jobs, conquering).run(_turns(settings, asked), deadline)


def _turns(settings: Settings, asked: bool) -> Iterator[_Turn]:
    if settings.method == "sat":
        yield _Turn(_FIRST_GO, math.inf)
    # The other engines come back, since a shorter schedule may be out of a solver's reach.
    for number in count():
        portfolio = _FIRST_GO if asked and not number else _TURN * 2**number
        yield _Turn(portfolio, 4 * _TURN * 2**number)


class _Alternation:
    def __init__(
        self, goal: Goal, settings: Settings, jobs: int | None, conquering: "Conqueror"
    ) -> None:
        self._goal, self._settings, self._jobs, self._conquering = goal, settings, jobs, conquering
        self._ledger: Ledger | None = None

    def run(self, turns: Iterator[_Turn], deadline: Deadline) -> None:
        goal = self._goal
        for number, turn in enumerate(turns):
            self._run_portfolio(number, Deadline(min(turn.portfolio, deadline.remaining())))
            went_well = self._run_cubes(Deadline(min(turn.cubes, deadline.remaining())))
            if not goal.is_open or deadline.expired():
                return
            if not went_well:
                self._run_portfolio(number + 1, deadline)
                return

    def _run_portfolio(self, number: int, deadline: Deadline) -> None:
        # Another seed, or it would only repeat its last turn.
        settings = replace(self._settings, seed=self._settings.seed + 100 * number)
        Portfolio(self._goal, settings, self._jobs).run(deadline)

    def _run_cubes(self, deadline: Deadline) -> bool:
        """Returns whether there is any point in another turn."""
        goal, settings = self._goal, self._settings
        while goal.is_open and not deadline.expired():
            spec = lowest_formula(goal, settings)
            if (clauses := estimate_clauses(spec)) > settings.clause_limit:
                goal.add(f"No cubes: the formula would have about {clauses:,} clauses.")
                return False
            if self._ledger is None or self._ledger.spec != spec:
                solver = str(settings.solver)
                self._ledger = self._conquering.ledger(spec, solver, settings.keep_proof)
            try:
                self._conquering.run(self._ledger, deadline)
            except SolverError as error:  # the plan so far must not be lost with a cluster
                goal.add(f"The cubes were given up: {error}.")
                return False
            finally:
                for note in self._conquering.notes(self._ledger):
                    goal.add(note)
            _post(self._ledger, goal)
        return True


def _post(ledger: "Ledger", goal: Goal) -> None:
    from bdp_sat.sat.cubes.proofs import cover_proof

    spec, proofs = ledger.spec, ledger.proofs
    if ledger.model is not None and ledger.model.schedule is not None:
        board = goal.board()
        board.post_plan(ledger.model.schedule, spec.method)
        goal.add(board.findings[-1])
    elif not ledger.is_open:
        finding = refuted(spec, proofs.get(()) or (cover_proof(proofs) if proofs else None))
        if finding.refutation is not None and () not in proofs:
            cubes = tuple(CubeProof(*one) for one in sorted(proofs.items()))
            finding = finding._replace(refutation=replace(finding.refutation, cubes=cubes))
        goal.add(finding)


def _promising(goal: Goal, settings: Settings) -> bool:
    """Missed meetings are refuted one at a time, which seldom gets far."""
    board = goal.board()
    return board.booking is None and promise(settings, board.instance, board.lower) >= _PROMISING


def _subject(goal: Goal, settings: Settings) -> str:
    """What one search has in common with a later one that may use its journal."""
    from bdp_sat.sat.cubes.journal_lines import fingerprint

    board = goal.board()
    spec = settings.exact_spec(board.instance, len(board.instance.conditions.held) + 1)
    return fingerprint(spec, f"optimize {board.booking and board.booking.dinners}")
