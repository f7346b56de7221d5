"""Local search for the fewest missed meetings. Tactics race, and the better get more time."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from bdp_sat.bounds.counting import formula_bound
from bdp_sat.designs.events.first_plan import View, fullest_dinners, views
from bdp_sat.designs.events.groups import form_groups
from bdp_sat.designs.events.planner import Planner
from bdp_sat.designs.events.relabel import StandIn
from bdp_sat.designs.events.units import Plan, Units
from bdp_sat.problem.conditions.keys import MAX_GUESTS
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.instance import ceil_div
from bdp_sat.search.engines.board import Board, Booking, Partial, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .finders import StandInSearch
from .meeting_annealer import MeetingAnnealer, Prices, draw_heat
from .meetings import choose_view
from .seat_annealer import Score, SeatAnnealer, draw_climates

_FIRST_WORK = 20_000
_GROWTH = 1.25
_MOST_LEFT_OUT = 3  # groups, or suppliers, that a stand-in leaves out


@dataclass
class _Tactic:
    #: Spends about so much work, and returns how many meetings its plan misses.
    attempt: Callable[[float], Work[int]]
    handicap: float = 1
    #: It cannot do better than this.
    hope: int = 0
    fewest: int | None = None
    budget: float = _FIRST_WORK
    work: float = 0


class MissedSearch:
    def __init__(
        self, board: Board, booking: Booking, settings: Settings, rng: random.Random
    ) -> None:
        self._board, self._booking, self._settings, self._rng = board, booking, settings, rng
        self._rules = rules = compile_rules(board.instance)
        self._dinners = booking.dinners - rules.held
        self._parties = Units(rules, rules.parties)
        self._views = [
            view
            for view in views(rules)
            if MeetingAnnealer.fits(view.units, view.grouping.side, self._dinners)
        ]
        self._seats_fit = SeatAnnealer.fits(self._parties, self._dinners)
        self._stand_ins: dict[StandIn, StandInSearch] = {}

    def run(self) -> Run:
        tactics = list(self._tactics())
        while tactics := [one for one in tactics if one.hope < self._booking.best.missed]:
            tactic = min(tactics, key=self._turn)
            missed = yield from _metered(tactic)
            tactic.fewest = min(missed, tactic.fewest or missed)
            tactic.budget *= _GROWTH

    def _turn(self, tactic: _Tactic) -> float:
        lower, best = self._booking.lower, self._booking.best.missed
        lag = ((tactic.fewest or best) - lower + 2) / (best - lower + 2)
        return (tactic.work + tactic.budget) * tactic.handicap * min(lag**3, 12)

    def _tactics(self) -> Iterator[_Tactic]:
        if self._views:
            yield _Tactic(self._anneal_meetings, 0.4)
            yield from self._remainder_tactics(self._views[0])
            yield from self._stand_in_tactics(self._views[0])
        if self._seats_fit:
            yield _Tactic(partial(self._anneal_seats, warm=False))
            yield _Tactic(partial(self._anneal_seats, warm=True), 4)

    def _remainder_tactics(self, view: View) -> Iterator[_Tactic]:
        """A group smaller than the others may not be worth its tables."""
        units = view.units
        groups = sorted(units.of_side[view.grouping.side], key=lambda unit: units.size[unit])
        if units.size[groups[0]] < units.size[groups[-1]]:
            attempt = partial(self._anneal_without, view, groups[0])
            yield _Tactic(attempt, 0.4, hope=units.wanted[groups[0]].total() // 2)

    def _stand_in_tactics(self, view: View) -> Iterator[_Tactic]:
        """With a few people left out, the plain engines may seat all the rest."""
        for groups in range(_MOST_LEFT_OUT + 1):
            for seats in range(_MOST_LEFT_OUT + 1):
                stand_in = StandIn.of(view.units, view.grouping.side, True, (seats, groups))
                if stand_in and formula_bound(stand_in.instance).value <= self._dinners:
                    attempt = partial(self._adapt, view, stand_in)
                    yield _Tactic(attempt, 1.5 * (1 + groups + seats), hope=stand_in.left_out // 2)

    def _anneal_meetings(self, budget: float) -> Work[int]:
        rng = self._rng
        grouping, units, _ = choose_view(self._views, rng)
        if rng.random() < 0.3:
            people = sum(units.size[unit] for unit in units.of_side[grouping.side])
            even = ceil_div(people, len(units.of_side[grouping.side]) + rng.randrange(2))
            grouping = grouping._replace(sizes=rng.choice([grouping.sizes, (even,)]))
            units = form_groups(self._rules, grouping, self._booking.dinners, rng)
        annealer = MeetingAnnealer(units, grouping.side, self._dinners)
        annealer.start_at_random(rng)
        return (yield from self._cool(annealer, budget, "missed_search"))

    def _anneal_without(self, view: View, group: int, budget: float) -> Work[int]:
        annealer = MeetingAnnealer(view.units, view.grouping.side, self._dinners)
        annealer.ignore(group)
        annealer.start_at_random(self._rng)
        return (yield from self._cool(annealer, budget, "missed_search"))

    def _adapt(self, view: View, stand_in: StandIn, budget: float) -> Work[int]:
        if stand_in not in self._stand_ins:
            search = StandInSearch(stand_in, self._dinners, self._settings, self._rng)
            self._stand_ins[stand_in] = search
            yield 5_000 + 3 * self._rules.meetings
        search = self._stand_ins[stand_in]
        yield from search.advance(budget)
        annealer = MeetingAnnealer(view.units, view.grouping.side, self._dinners)
        annealer.start_from(fullest_dinners(view.units, search.draft(), self._dinners))
        return (yield from self._cool(annealer, budget / 2, "relabelled", chill=0.8))

    def _cool(
        self, annealer: MeetingAnnealer, budget: float, found_by: str, chill: float = 1
    ) -> Work[int]:
        rng, miss = self._rng, self._rng.choice([8, 9, 12])
        prices = Prices(miss, crowding=miss * annealer.largest)
        hot, cold = draw_heat(annealer.meetings, rng)
        steps, heat = (
            int(budget / annealer.step_work) + 1,
            (chill * rng.uniform(1, 1.2) * hot, cold),
        )
        yield from annealer.anneal(prices, steps, heat, rng, self._booking.lower)
        units = annealer.units
        plan = Planner(units).adopt(annealer.draft()).plan
        plan = self._parties.plan_of(units.schedule_of(self._board.instance, plan))
        planner = Planner(self._parties).adopt(plan).complete(self._dinners)
        self._post(planner.plan, planner.missed, found_by)
        yield 10 * self._rules.meetings
        if not self._seats_fit or not self._is_near(planner.missed):
            return planner.missed
        return (yield from self._anneal_seats(budget / 4, True, planner.plan, found_by))

    def _is_near(self, missed: int) -> bool:
        lower, best = self._booking.lower, self._booking.best.missed
        return lower < best and missed - lower <= 1.3 * (best - lower) + 4

    def _anneal_seats(
        self, budget: float, warm: bool, start: Plan | None = None, found_by: str = "missed_search"
    ) -> Work[int]:
        annealer = SeatAnnealer(self._parties, self._dinners)
        if warm:
            annealer.start_from(start or self._parties.plan_of(self._booking.best.schedule))
        yield 500 + self._rules.meetings + len(self._parties) ** 2 / 20
        first, last = draw_climates(self._parties, self._rng, warm)
        steps = int(budget / annealer.step_work) + 1
        yield from annealer.anneal(first, last, steps, self._rng, Score(self._booking.lower))
        self._post(annealer.best_plan(), annealer.best_score.missed, found_by)
        return annealer.best_score.missed

    def _post(self, plan: Plan, missed: int, found_by: str) -> None:
        if missed < self._booking.best.missed:
            schedule = self._parties.schedule_of(self._board.instance, plan)
            self._board.post(Partial(schedule, found_by, missed))


def _metered(tactic: _Tactic) -> Work[int]:
    attempt = tactic.attempt(tactic.budget)
    while True:
        try:
            work = next(attempt)
        except StopIteration as stop:
            missed: int = stop.value
            return missed
        tactic.work += work
        yield work


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    assert board.booking is not None
    if board.instance.suppliers + board.instance.customers > MAX_GUESTS:
        return None
    return MissedSearch(board, board.booking, settings, rng).run()


ENGINE = Engine(
    "missed_search",
    _start,
    Shares(10, 10, 10, 10),
    compiled=True,
    conditions=True,
    fixed_dinners=True,
)
