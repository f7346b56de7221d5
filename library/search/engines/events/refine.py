"""The goals that are not proved: few repeats, and then a fair share of the missed meetings."""

import random
from array import array
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from bdp_sat.designs.construct import construct
from bdp_sat.designs.events.first_plan import views
from bdp_sat.designs.events.planner import Planner
from bdp_sat.designs.events.units import Plan, Units
from bdp_sat.problem.checker.check import missed_meetings
from bdp_sat.problem.checker.conditions import count_repeats
from bdp_sat.problem.conditions.rules import ANY, compile_rules
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search.engines.board import Run, Work

from .meeting_annealer import MeetingAnnealer, Prices
from .seat_annealer import Climate, Score, SeatAnnealer, draw_climates

_FIRST_SHARE = 1 / 200  # of the work, for the first attempt


class Rank(NamedTuple):
    """Lower is better."""

    missed: int
    repeats: int
    #: The most missed meetings of one supplier, plus the most of one customer.
    worst_off: int


def rank(instance: Instance, schedule: Schedule) -> Rank:
    missed = missed_meetings(instance, schedule)
    worst_off = sum(max(Counter(side).values()) for side in zip(*missed, strict=True))
    return Rank(
        len(missed), 0 if instance.is_plain else count_repeats(instance, schedule), worst_off
    )


class Refiner:
    """`schedule` only ever gets a better rank, within the same number of dinners."""

    def __init__(self, instance: Instance, schedule: Schedule, dinners: int, seed: int) -> None:
        self.schedule, self._instance, self._rng = schedule, instance, random.Random(seed)
        self._rank = rank(instance, schedule)
        self._rules = rules = compile_rules(instance)
        self._dinners = dinners - rules.held
        self._parties = Units(rules, rules.parties)
        self._spare = _tables_before_a_repeat(instance)
        self._held_repeats = rank(instance, schedule[: rules.held]).repeats

    def fewer_repeats(self, work: float) -> Run:
        if self._rank.repeats > self._held_repeats:
            self._offer_without_repeats()
        if self._rank.repeats == self._held_repeats or not self._fits():
            return
        grouped = [
            view.units
            for view in views(self._rules)[:2]
            if view.grouping.side == 1 and MeetingAnnealer.fits(view.units, 1, self._dinners)
        ]
        budget, rng = work * _FIRST_SHARE, self._rng
        while work > 0 and self._rank.repeats > self._held_repeats:
            if grouped:
                yield from self._redate(rng.choice(grouped), budget)
            if self._rank.repeats > self._held_repeats:
                yield from self._reseat(budget / (1 + 2 * bool(grouped)), warm=rng.random() < 0.5)
            work -= budget * (4 / 3 if grouped else 1)
            budget = min(1.2 * budget, max(work / 2, budget / 2))

    def fairer(self, work: float) -> Run:
        missed, _, worst_off = self._rank
        fairest = sum(ceil_div(missed, count) for count in self._instance.parameters[1:3])
        if worst_off > fairest and self._fits():
            annealer = self._seat_annealer()
            annealer.start_from(self._parties.plan_of(self.schedule))
            first = Climate(0.12, 4, 4, 1, 0.03)
            steps = int(work / annealer.step_work) + 1
            last = first._replace(temperature=0.02)
            yield from annealer.anneal(first, last, steps, self._rng, Score(0, 0, 0))
            self._offer(self._parties, annealer.best_plan())

    def _offer_without_repeats(self) -> None:
        schedule = construct(_meeting_once(self._instance)).schedule
        if len(schedule) <= self._rules.held + self._dinners:
            planner = Planner(self._parties).adopt(self._parties.plan_of(schedule))
            self._offer(self._parties, planner.plan)

    def _fits(self) -> bool:
        return self._dinners > 0 and SeatAnnealer.fits(self._parties, self._dinners)

    def _seat_annealer(self) -> SeatAnnealer:
        return SeatAnnealer(self._parties, self._dinners, self._parties.least_of(self._spare))

    def _redate(self, units: Units, work: float) -> Work[None]:
        rng = self._rng
        annealer = MeetingAnnealer(units, 1, self._dinners, units.least_of(self._spare))
        if rng.random() < 0.5:
            annealer.start_at_random(rng)
        else:
            annealer.start_from(units.plan_of(self.schedule))
        repeat, conflict = rng.choice([(4, 6), (4, 8), (6, 8), (3, 12)])
        crowding = 24 * annealer.largest if self._rank.missed else conflict
        steps, hot = int(work / annealer.step_work) + 1, rng.uniform(0.28, 0.38) * repeat
        prices = Prices(24, conflict, crowding, repeat)
        yield from annealer.anneal(prices, steps, (hot, 0.6 * hot), rng, self._rank.missed)
        planner = Planner(units).adopt(annealer.draft(best=True))
        self._offer(units, planner.complete(self._dinners).plan)

    def _reseat(self, work: float, warm: bool) -> Work[None]:
        annealer, rng = self._seat_annealer(), self._rng
        if warm:
            annealer.start_from(self._parties.plan_of(self.schedule))
        first, last = draw_climates(self._parties, rng, warm)
        repeat = rng.uniform(1.5, 4) * first.temperature
        first, last = first._replace(repeat=repeat), last._replace(repeat=min(repeat, 0.9))
        steps = int(work / annealer.step_work) + 1
        yield from annealer.anneal(first, last, steps, rng, Score(self._rank.missed, 0))
        self._offer(self._parties, annealer.best_plan())

    def _offer(self, units: Units, plan: Plan) -> None:
        schedule = units.schedule_of(self._instance, plan)
        if (its := rank(self._instance, schedule)) < self._rank:
            self.schedule, self._rank = schedule, its


def _meeting_once(instance: Instance) -> Instance:
    return replace(instance, conditions=replace(instance.conditions, suppliers_meet=1))


def _tables_before_a_repeat(instance: Instance) -> "list[array[int]]":
    once = _meeting_once(instance)
    s, c = instance.suppliers, instance.customers
    free = array("i", [ANY]) * (s + c)
    return [row[:s] + free[s:] for row in compile_rules(once).most[:s]] + [free] * c
