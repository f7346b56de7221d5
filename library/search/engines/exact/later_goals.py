"""The exact formula with a limit on each goal after the dinners. It finds plans, and refutes."""

import random
from collections import Counter

from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.goals import GOALS, Goal
from bdp_sat.search.engines.settings import Settings

from .probes import Prober
from .questions import Question


class _Search:
    def __init__(self, board: Board, settings: Settings) -> None:
        self._board, self._settings, self._prober = board, settings, Prober(board, settings)
        #: The rounds in which each goal's interval has not moved. Each doubles its budget.
        self._still: Counter[Goal] = Counter()
        #: By goal and `given`: the least value that is known to be possible with more changes.
        self._possible: dict[tuple[Goal, tuple[int, ...]], int] = {}

    def run(self) -> Run:
        board = self._board
        while board.open_goals:
            asked: list[Question] = []
            for goal in self._goals():
                asked += (own := (yield from self._round(goal)))
                if own and self._still[goal] < tuning.GOALS_SAT_PATIENCE:
                    break
            self._prober.keep_only([question.spec for question in asked])
            if not asked:
                if "dinners" not in board.open_goals:
                    return
                yield tuning.GOALS_SAT_IDLE_WORK  # a shorter plan will have its own goals

    def _goals(self) -> list[Goal]:
        board = self._board
        # Those who attend all dinners lack fewer seats in a shorter plan.
        may_shrink = "dinners" in board.open_goals and compile_rules(board.instance).attend_all
        if may_shrink or not board.upper:
            return []
        return [goal for goal in board.open_goals if goal != "dinners"]

    def _round(self, goal: Goal) -> Work[list[Question]]:
        """Returns what it has asked."""
        board, key = self._board, (goal, self._board.given(goal))
        before = low, high = board.bound(goal), board.value(goal)
        # A bound must hold whatever changes. Only above it does their limit come in.
        max_changed = board.most_changed
        if goal == "breaks" and "changed" in board.goals:
            max_changed = board.score.changed
        if max_changed is not None and low < (possible := self._possible.get(key, high)):
            high, max_changed = min(high, possible), None
        values = self._values(goal, low, high)
        questions = [Question.on_goal(board, self._settings, goal, n, max_changed) for n in values]
        limit = self._settings.clause_limit
        questions = [one for one in questions if estimate_clauses(one.spec) <= limit]
        for question in questions:
            has_model = yield from self._prober.probe(
                question, tuning.SAT_FIRST_CONFLICTS << self._still[goal]
            )
            if has_model and question.spec.max_changed is None:
                self._possible[key] = min(question.value, self._possible.get(key, high))
                break
        else:
            self._still[goal] += (
                bool(questions) and (board.bound(goal), board.value(goal)) == before
            )
        return questions

    def _values(self, goal: Goal, low: int, high: int) -> list[int]:
        """The middle of the interval and both ends. Annealing mostly finds the fewest breaks."""
        values = [(low + high - 1) // 2, high - 1, low]
        if goal == "breaks" and self._still[goal] < tuning.BREAKS_ROUNDS_AT_THE_TOP:
            values = [high - 1]
        return list(dict.fromkeys(values)) if low < high else []


def _start(board: Board, settings: Settings, rng: random.Random) -> Run:
    return _Search(board, settings).run()


def _promise(board: Board, settings: Settings) -> float:
    if not board.upper or not board.has_plan:
        return 1
    goal = "breaks" if "breaks" in board.goals else next(g for g in board.goals if g != "dinners")
    question = Question.on_goal(board, settings, goal, board.bound(goal), None)
    clauses = estimate_clauses(question.spec)
    in_pairs = goal == "breaks" and max(compile_rules(board.instance).chairs) <= 2
    if in_pairs and clauses <= tuning.PAIRS_SAT_CLAUSES and not board.bound("missed_weight"):
        return tuning.PAIRS_SAT_PROMISE
    return max(
        min(tuning.GOALS_SAT_CLAUSES / (clauses + 1), 1) ** 2, tuning.GOALS_SAT_LEAST_PROMISE
    )


ENGINE = Engine(
    "sat", _start, Shares(8, refuting=20), conditions=True, goals=GOALS[1:], promise=_promise
)
