"""A formula as a question about one goal: can it be this low, in a plan as good in the earlier?"""

from dataclasses import replace
from typing import NamedTuple

from bdp_sat.encoder.prices import most_weight
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.search.engines.board import Board
from bdp_sat.search.engines.goals import GOALS, Goal
from bdp_sat.search.engines.settings import Settings

from .choice import suiting


class Question(NamedTuple):
    goal: Goal
    value: int
    spec: FormulaSpec
    #: The earlier goals, as they stood when it was put.
    given: tuple[int, ...]

    @classmethod
    def on_first_goal(cls, board: Board, spec: FormulaSpec) -> "Question":
        """For a formula with no limit but the dinners and the missed weight."""
        if board.dinners is None:
            return cls("dinners", spec.dinners, spec, ())
        return cls("missed_weight", spec.max_missed, spec, board.given("missed_weight"))

    @classmethod
    def on_goal(
        cls, board: Board, settings: Settings, goal: Goal, value: int, max_changed: int | None
    ) -> "Question":
        """For a goal after the dinners. The goals after it are left open."""
        earlier = GOALS[: GOALS.index(goal)]
        limits = {one: board.value(one) for one in earlier if one in board.goals} | {goal: value}
        any_weight = 0 if board.dinners is None else most_weight(board.instance)
        spec = replace(
            settings.exact_spec(board.instance, board.upper),
            max_missed=limits.get("missed_weight", any_weight),
            max_unmet=limits.get("unmet"),
            max_breaks=limits.get("breaks"),
        )
        if (changed := value if goal == "changed" else max_changed) is not None:
            spec = replace(spec, encoding="tables", version=None, max_changed=changed)
        return cls(goal, value, suiting(settings, spec), board.given(goal))

    def is_open(self, board: Board) -> bool:
        """Whether its answer would still be news."""
        return self.given == board.given(self.goal) and board.is_open(self.value, self.goal)
