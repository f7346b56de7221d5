"""The seat annealer's tactics, for a plan as long as the best one."""

import random
from collections.abc import Iterator
from functools import partial

from bdp_sat.designs.events.replan import continued_plans
from bdp_sat.designs.events.units import Plan
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Work
from bdp_sat.search.engines.events.tactic import Reached, Tactic
from bdp_sat.search.engines.goals import Goal

from .annealer import SCORED, SeatAnnealer
from .event import SeatEvent
from .recipes import Recipe, for_later_goals, for_meetings, suits_chains

NAME = "goal_search"
_EARLY: tuple[Goal, ...] = SCORED[:2]


class SeatTactics:
    def __init__(self, board: Board, event: SeatEvent, rng: random.Random) -> None:
        self._board, self._event, self._rng = board, event, rng
        self._annealer = SeatAnnealer.for_board(event, board)
        self._kept: Plan = []
        if event.rules.previous:
            _, schedule = next(continued_plans(board.instance, board.upper))
            self._kept = event.units.plan_of(schedule)

    def __iter__(self) -> Iterator[Tactic]:
        board, event = self._board, self._event
        seats = len(event.units) * event.searched(board.upper)
        share = min(seats / tuning.TACTIC_FULL_SEATS, 1)
        budget = share * (tuning.TACTIC_FIRST_WORK + tuning.TACTIC_WORK_A_SEAT * seats)
        tactic = partial(Tactic, board, budget=budget)
        may_start_afresh = board.most_changed is None
        if event.rules.previous:
            yield tactic(partial(self._for_later_goals, self._kept), SCORED[:3])
        for chains in (True, False)[not suits_chains(event) :]:
            if may_start_afresh:
                yield tactic(partial(self._for_meetings, [], chains), _EARLY)
            yield tactic(partial(self._for_meetings, None, chains), _EARLY, 4)
        yield tactic(partial(self._for_later_goals, None), SCORED[2:])
        if may_start_afresh and not event.rules.previous:
            yield tactic(partial(self._for_later_goals, []), SCORED[3:])

    def improve(self, start: Plan, work: float, found_by: str) -> Work[Reached]:
        """Go on from another search's plan."""
        recipe = for_meetings(self._event, self._rng, warm=True)
        return self._anneal(start, recipe, work, _EARLY, found_by)

    def _for_meetings(self, start: Plan | None, chains: bool, work: float) -> Work[Reached]:
        recipe = for_meetings(self._event, self._rng, start != [], chains)
        return self._anneal(start, recipe, work, _EARLY)

    def _for_later_goals(self, start: Plan | None, work: float) -> Work[Reached]:
        recipe = for_later_goals(self._event, self._rng, start != [])
        return self._anneal(start, recipe, work, SCORED)

    def _anneal(
        self,
        start: Plan | None,
        recipe: Recipe,
        work: float,
        goals: tuple[Goal, ...],
        found_by: str = NAME,
    ) -> Work[Reached]:
        """With no `start`, from the best plan. It ends once these goals are at their bounds."""
        board, annealer, units = self._board, self._annealer, self._event.units
        annealer.start_from(units.plan_of(board.schedule) if start is None else start)
        yield 200 + annealer.setup_work
        bounds = {goal: board.bound(goal) for goal in goals}
        yield from annealer.anneal(recipe, work, self._rng, bounds.get)
        reached = {goal: annealer.best(goal) for goal in SCORED}
        is_whole = board.dinners is not None or not reached["missed_weight"]
        is_rough = self._event.scale > 1
        if is_whole and (is_rough or list(reached.values()) < list(map(board.value, SCORED))):
            board.post_plan(annealer.best_schedule(), found_by)
            yield 3 * self._event.rules.meetings + 20 * annealer.setup_work
        order = goals if board.dinners is not None else ("missed_weight", *goals)
        return {goal: reached[goal] for goal in order}
