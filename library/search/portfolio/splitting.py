"""Sharing a search between the portfolio and cube-and-conquer on the lowest open formula."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.errors import SolverError
from bdp_sat.sat.cubes.options import Splitting, can_split
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board
from bdp_sat.search.engines.exact.choice import fits, promise
from bdp_sat.search.engines.exact.probes import refuted
from bdp_sat.search.engines.exact.questions import Question
from bdp_sat.search.engines.settings import Settings
from bdp_sat.system.cores import processes
from bdp_sat.system.deadline import Deadline

from .run import Portfolio, lowest_formula
from .standing import Standing

if TYPE_CHECKING:
    from bdp_sat.sat.cubes.conquer import Conqueror
    from bdp_sat.sat.cubes.ledger import Ledger


class _Turn(NamedTuple):
    portfolio: float
    cubes: float
    #: The cubes get one formula, and only if it has cases.
    cases_only: bool = False


def search(
    standing: Standing,
    settings: Settings,
    jobs: int | None,
    deadline: Deadline,
    splitting: Splitting,
) -> None:
    """Until every goal is settled or the deadline passes."""
    asked = splitting.is_asked or (settings.method == "sat" and (jobs or 1) > 1)
    cores = processes(jobs)
    turns: Iterator[_Turn] | None = None
    if asked:
        turns = _turns(settings, asked)
    elif settings.method != "sat" and settings.runs("sat") and cores > 1:
        if deadline.remaining() > 2 * tuning.FIRST_PORTFOLIO_TURN and _has_cases(
            standing.board, settings
        ):
            turns = (
                _Turn(tuning.FIRST_PORTFOLIO_TURN * 4**n, tuning.CASES_TURN * 2**n, cases_only=True)
                for n in count()
            )
        elif deadline.remaining() > 2 * tuning.PORTFOLIO_TURN and _promising(standing, settings):
            turns = _turns(settings, asked)
    if turns is None or not can_split(settings.solver):
        Portfolio(standing, settings, jobs).run(deadline)
        return
    from bdp_sat.sat.cubes.conquer import conqueror

    with conqueror(splitting, cores, _subject(standing, settings)) as conquering:
        _Alternation(standing, settings, jobs, conquering).run(turns, deadline)


def _turns(settings: Settings, asked: bool) -> Iterator[_Turn]:
    if settings.method == "sat":
        yield _Turn(tuning.FIRST_PORTFOLIO_TURN, math.inf)
    # The other engines come back, since a shorter schedule may be out of a solver's reach.
    for number in count():
        portfolio = (
            tuning.FIRST_PORTFOLIO_TURN
            if asked and not number
            else tuning.PORTFOLIO_TURN * 2**number
        )
        yield _Turn(portfolio, 4 * tuning.PORTFOLIO_TURN * 2**number)


class _Alternation:
    def __init__(
        self, standing: Standing, settings: Settings, jobs: int | None, conquering: "Conqueror"
    ) -> None:
        self._standing, self._settings, self._jobs, self._conquering = (
            standing,
            settings,
            jobs,
            conquering,
        )
        self._ledger: Ledger | None = None

    def run(self, turns: Iterator[_Turn], deadline: Deadline) -> None:
        standing = self._standing
        for number, turn in enumerate(turns):
            self._run_portfolio(number, Deadline(min(turn.portfolio, deadline.remaining())))
            end = Deadline(min(turn.cubes, deadline.remaining()))
            went_well = self._run_cubes(end, turn.cases_only)
            if not standing.is_open or deadline.expired():
                return
            if not went_well:
                self._run_portfolio(number + 1, deadline)
                return

    def _run_portfolio(self, number: int, deadline: Deadline) -> None:
        # Another seed, or it would only repeat its last turn.
        settings = replace(self._settings, seed=self._settings.seed + 100 * number)
        Portfolio(self._standing, settings, self._jobs).run(deadline)

    def _run_cubes(self, deadline: Deadline, cases_only: bool) -> bool:
        """Returns whether there is any point in another turn."""
        standing, settings = self._standing, self._settings
        while standing.is_open and not deadline.expired():
            if not _may_split(standing.board):
                return False
            if cases_only and not _has_cases(standing.board, settings):
                return False
            spec = lowest_formula(standing.board, settings)
            if not fits(settings, spec):
                clauses = estimate_clauses(spec)
                standing.add(f"No cubes: the formula would have about {clauses:,} clauses.")
                return False
            if self._ledger is None or self._ledger.spec != spec:
                solver = str(settings.solver)
                self._ledger = self._conquering.ledger(spec, solver, settings.keep_proof)
            try:
                self._conquering.run(self._ledger, deadline)
            except SolverError as error:  # the plan so far must not be lost with a cluster
                standing.add(f"The cubes were given up: {error}.")
                return False
            finally:
                for note in self._conquering.notes(self._ledger):
                    standing.add(note)
            _post(self._ledger, standing)
            if cases_only:
                break
        return True


def _post(ledger: "Ledger", standing: Standing) -> None:
    from bdp_sat.sat.cubes.proofs import covered

    spec = ledger.spec
    if ledger.model is not None and ledger.model.schedule is not None:
        board = standing.copy_of_board()
        if board.post_plan(ledger.model.schedule, spec.method):
            standing.add(board.findings[-1])
    elif not ledger.is_open:
        question = Question.on_first_goal(standing.board, spec)
        standing.add(refuted(question, *covered(ledger.proofs), ledger.case_proofs))


def _may_split(board: Board) -> bool:
    """Cubes settle only a first goal that is the dinners or the missed weight."""
    first = board.goals[0]
    return first != "unmet" and first in board.open_goals and board.most_changed is None


def _has_cases(board: Board, settings: Settings) -> bool:
    if board.dinners is not None or not board.instance.is_plain:
        return False
    spec = lowest_formula(board, settings)
    return spec.supports("cases") and fits(settings, spec)


def _promising(standing: Standing, settings: Settings) -> bool:
    """Missed meetings are refuted one at a time, which seldom gets far."""
    board = standing.board
    return (
        board.dinners is None
        and promise(settings, board.instance, board.lower) >= tuning.CUBES_LEAST_PROMISE
    )


def _subject(standing: Standing, settings: Settings) -> str:
    """What one search has in common with a later one that may use its journal."""
    from bdp_sat.sat.cubes.journal_lines import fingerprint

    board = standing.board
    spec = settings.exact_spec(board.instance, len(board.instance.conditions.held) + 1)
    return fingerprint(spec, f"optimize {board.dinners}")
