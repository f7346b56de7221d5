"""One way to improve the best plan. Tactics race, and those that come nearer get more time."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.goals import Goal
from bdp_sat.search.engines.race import Racer

#: What an attempt has reached in the goals that it is judged by, in their order.
Reached = Mapping[Goal, int]


@dataclass
class Tactic(Racer):
    board: Board
    #: Spends about so much work.
    run: Callable[[float], Work[Reached]]
    #: It runs while one of these is open.
    goals: tuple[Goal, ...]
    handicap: float = 1
    #: It cannot miss less weight than this.
    hope: int = 0
    budget: float = tuning.TACTIC_FIRST_WORK
    best: Reached | None = None

    def turn(self) -> float:
        board = self.board
        waiting = [n for n, goal in enumerate(board.open_goals) if goal in self.goals]
        if not waiting or self.hope > max(board.score.missed_weight - 1, 0):
            return float("inf")
        patience = tuning.LATER_GOAL_HANDICAP if waiting[0] else 1
        return (self.work + self.budget) * self.handicap * patience * self._lag()

    def attempt(self) -> Run:
        reached = yield from self.run(self.budget)
        if self.best is None or list(reached.values()) < list(self.best.values()):
            self.best = reached
        self.budget *= tuning.TACTIC_GROWTH

    def _lag(self) -> float:
        """By how much it falls short of the best plan, in the first goal in which it does."""
        for goal, value in (self.best or {}).items():
            lower, best = self.board.bound(goal), self.board.value(goal)
            if value > best:
                return min(((value - lower + 2) / (best - lower + 2)) ** 3, tuning.TACTIC_MOST_LAG)
        return 1
