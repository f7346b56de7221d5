"""What the main process knows: a checked plan, and for each goal a bound with its evidence."""

from collections.abc import Callable
from copy import copy
from typing import Any

from bdp_sat.problem.checker.check import InvalidScheduleError, require_valid
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.result import NO_BOUND
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search.engines.board import Board, Finding, Found, Refuted
from bdp_sat.search.engines.goals import Goal, counted_bound

#: Called with the lower and the upper bound, at the start and whenever one moves.
Progress = Callable[[int, int], None]


class Standing:
    def __init__(
        self, board: Board, found_by: str, lower: GoalBound, on_news: Callable[[], None]
    ) -> None:
        """The board's plan has been checked. `lower` is for the dinners of a complete plan."""
        self.board, self.found_by, self._on_news = board, found_by, on_news
        self.notes: list[str] = []
        #: These hold for every plan; the others only while the earlier goals stay as given.
        self._floors: dict[Goal, GoalBound] = {"dinners": lower}
        self._refuted: dict[Goal, Refuted] = {}

    @property
    def is_open(self) -> bool:
        return bool(self.board.open_goals)

    def copy_of_board(self) -> Board:
        board = copy(self.board)
        board.floors, board.refuted, board.findings = {**board.floors}, {**board.refuted}, []
        return board

    def evidence(self, goal: Goal) -> GoalBound:
        """The best bound that may be claimed."""
        board = self.board
        bound = self._floors.get(goal, NO_BOUND)
        if (
            goal == "unmet"
            and board.dinners is None
            and self.evidence("dinners").value < board.upper
        ):
            return NO_BOUND  # in a shorter plan, fewer seats may be due
        if goal in ("unmet", "breaks") and goal in board.goals and board.has_plan:
            bound = counted_bound(board.instance, goal, board.upper, not board.score.missed_weight)
        refuted = self._refuted.get(goal)
        if refuted and refuted.given == board.given(goal) and refuted.value >= bound.value:
            return GoalBound(refuted.value + 1, "unsat", refuted.refutation)
        return bound

    def add(self, finding: Finding) -> bool:
        """Returns whether the plan or a bound has improved."""
        if isinstance(finding, Found):
            return self._add_plan(finding)
        if isinstance(finding, Refuted):
            return self._add_refutation(finding)
        if finding not in self.notes:
            self.notes.append(finding)
        return False

    def offer_plan(self, schedule: Schedule, found_by: str) -> bool:
        return self.add(Found(schedule, found_by))

    def offer_bound(self, goal: Goal, bound: GoalBound) -> bool:
        """One that holds for every plan."""
        if goal in self._floors and bound.value <= self._floors[goal].value:
            return False
        self._floors[goal] = bound
        self.board.floors[goal] = max(bound.value, self.board.floors.get(goal, 0))
        self._on_news()
        return True

    def goal_fields(self, counted: GoalBound) -> dict[str, Any]:
        """The later goals' bounds, for a `Result`. `counted` bounds how many are missed."""
        fields: dict[str, Any] = {
            "unmet_bound": self.evidence("unmet"),
            "breaks_bound": self.evidence("breaks"),
        }
        if self.board.dinners is None:
            return fields
        weight, conditions = self.evidence("missed_weight"), self.board.instance.conditions
        if weight.reason == "unsat" and not (conditions.weights or conditions.has_lower_numbers):
            counted = weight
        return fields | {
            "asked_dinners": self.board.dinners,
            "missed_lower_bound": counted.value,
            "missed_lower_bound_reason": counted.reason,
            "missed_refutation": counted.refutation,
            "weight_bound": weight if weight.value > counted.value else NO_BOUND,
        }

    def _add_plan(self, plan: Found) -> bool:
        board = self.board
        if plan.score is not None and plan.score >= board.score:
            return False
        is_partial = board.dinners is not None or not board.has_plan
        require_valid(board.instance, plan.schedule, allow_missed=is_partial)
        if board.dinners is not None and len(plan.schedule) > board.dinners:
            raise InvalidScheduleError("a plan is longer than was asked")
        if is_better := board.post(plan._replace(score=None)):  # a finder's score is a claim
            self.found_by = plan.found_by
            board.findings.clear()
            self._on_news()
        return is_better

    def _add_refutation(self, refuted: Refuted) -> bool:
        board = self.board
        if not board.post(refuted):
            return False
        board.findings.clear()
        if refuted.is_proof and refuted.goal == "dinners":
            self._floors["dinners"] = GoalBound(refuted.value + 1, "unsat", refuted.refutation)
        elif refuted.is_proof:
            self._refuted[refuted.goal] = refuted
            if refuted.goal == "missed_weight" and "unmet" not in board.goals:
                # Then these dinners are too few for a complete plan as well.
                self.offer_bound("dinners", GoalBound(board.upper + 1, "unsat", refuted.refutation))
        self._on_news()
        return True
