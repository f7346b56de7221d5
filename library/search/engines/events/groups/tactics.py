"""The group annealer's tactics, for the least missed weight in a fixed number of dinners."""

import random
from collections.abc import Iterator
from functools import partial

from bdp_sat.bounds.counting import formula_bound
from bdp_sat.designs.events.first_plan import View, fullest_dinners, views
from bdp_sat.designs.events.groups import form_groups
from bdp_sat.designs.events.planner import Planner
from bdp_sat.designs.events.relabel import StandIn
from bdp_sat.designs.events.units import Units
from bdp_sat.problem.instance import ceil_div
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Work
from bdp_sat.search.engines.events.seats.tactics import NAME, SeatTactics
from bdp_sat.search.engines.events.tactic import Reached, Tactic
from bdp_sat.search.engines.settings import Settings

from .annealer import MeetingAnnealer, Prices, draw_heat
from .descent import choose_view
from .finders import StandInSearch


class GroupTactics:
    def __init__(
        self,
        board: Board,
        parties: Units,
        seats: SeatTactics | None,
        settings: Settings,
        rng: random.Random,
    ) -> None:
        """A good plan goes on to `seats`, where its groups may split."""
        self._board, self._settings, self._rng = board, settings, rng
        self._parties, self._seats, self._rules = parties, seats, parties.rules
        self._dinners = board.upper - self._rules.held
        self._views = [
            view
            for view in views(board.instance)
            if MeetingAnnealer.fits(view.units, view.grouping.side, self._dinners)
        ]
        self._stand_ins: dict[StandIn, StandInSearch] = {}

    def __iter__(self) -> Iterator[Tactic]:
        if not self._views:
            return
        tactic = partial(Tactic, self._board, goals=("missed_weight",))
        view = self._views[0]
        units, side = view.units, view.grouping.side
        # Without any group, it is only a second way to move single seats.
        grouped = tuning.GROUPS_HANDICAP
        yield tactic(self._anneal, handicap=grouped if len(units) < len(self._parties) else 1)
        groups = sorted(units.of_side[side], key=lambda unit: units.size[unit])
        if units.size[groups[0]] < units.size[groups[-1]]:
            hope = units.wanted[groups[0]].total() // 2
            without_it = partial(self._anneal_without, view, groups[0])
            yield tactic(without_it, handicap=grouped, hope=hope)
        for fewer_groups in range(tuning.MOST_LEFT_OUT + 1):
            for fewer_seats in range(tuning.MOST_LEFT_OUT + 1):
                stand_in = StandIn.generous(units, side, (fewer_seats, fewer_groups))
                if stand_in and formula_bound(stand_in.instance).value <= self._dinners:
                    handicap = tuning.STAND_IN_HANDICAP * (1 + fewer_groups + fewer_seats)
                    hope = stand_in.left_out // 2
                    yield tactic(partial(self._adapt, view, stand_in), handicap=handicap, hope=hope)

    def _anneal(self, budget: float) -> Work[Reached]:
        rng = self._rng
        grouping, units, *_ = choose_view(self._views, rng)
        if rng.random() < tuning.REGROUPED_STARTS:
            people = sum(units.size[unit] for unit in units.of_side[grouping.side])
            even = ceil_div(people, len(units.of_side[grouping.side]) + rng.randrange(2))
            grouping = grouping._replace(sizes=rng.choice([grouping.sizes, (even,)]))
            units = form_groups(units.rules, grouping, self._board.upper, rng)
        annealer = MeetingAnnealer(units, grouping.side, self._dinners)
        annealer.start_at_random(rng)
        return self._cool(annealer, budget, NAME)

    def _anneal_without(self, view: View, group: int, budget: float) -> Work[Reached]:
        """A group smaller than the others may not be worth its tables."""
        annealer = MeetingAnnealer(view.units, view.grouping.side, self._dinners)
        annealer.ignore(group)
        annealer.start_at_random(self._rng)
        return self._cool(annealer, budget, NAME)

    def _adapt(self, view: View, stand_in: StandIn, budget: float) -> Work[Reached]:
        """With a few people left out, the plain engines may seat all the rest."""
        if stand_in not in self._stand_ins:
            search = StandInSearch(stand_in, self._dinners, self._settings, self._rng)
            self._stand_ins[stand_in] = search
            yield 5_000 + 3 * self._rules.meetings
        search = self._stand_ins[stand_in]
        yield from search.advance(budget)
        annealer = MeetingAnnealer(view.units, view.grouping.side, self._dinners)
        annealer.start_from(fullest_dinners(view.units, search.draft(), self._dinners))
        return (yield from self._cool(annealer, budget / 2, "relabelled", tuning.DESIGN_HEAT))

    def _cool(
        self, annealer: MeetingAnnealer, budget: float, found_by: str, warmth: float = 1
    ) -> Work[Reached]:
        board, rng, parties = self._board, self._rng, self._parties
        miss, (hot, cold) = rng.choice(tuning.MISS_PRICES), draw_heat(annealer.meetings, rng)
        prices, heat = (
            Prices(miss, crowding=miss * annealer.largest),
            (warmth * rng.uniform(1, 1.2) * hot, cold),
        )
        lower, steps = board.bound("missed_weight"), int(budget / annealer.step_work) + 1
        yield from annealer.anneal(prices, steps, heat, rng, lower - self._rules.lost_weight)
        units = annealer.units
        grouped = units.schedule_of(board.instance, Planner(units).adopt(annealer.draft()).plan)
        planner = Planner(parties).keep(parties.plan_of(grouped)).complete(self._dinners)
        missed, best = planner.missed + self._rules.lost_weight, board.score.missed_weight
        if missed < best:
            plan = planner.top_up(self._dinners).plan
            board.post_plan(parties.schedule_of(board.instance, plan), found_by)
        yield 10 * self._rules.meetings
        factor, more = tuning.NEAR_THE_BEST
        is_near = missed - lower <= factor * (best - lower) + more
        if self._seats is not None and board.open_goals and is_near:
            return (yield from self._seats.improve(planner.plan, budget / 4, found_by))
        return {"unmet": board.score.unmet, "missed_weight": missed}
