"""Temperatures and prices for the seat annealer. They are drawn anew for each attempt."""

import random
from typing import NamedTuple

from bdp_sat.search import tuning

from .event import SeatEvent


class Prices(NamedTuple):
    """In the kernel's order. A unit of missed weight costs 1."""

    unmet: float = 0
    missed_weight: float = 1
    changed: float = 0
    breaks: float = 0
    repeats: float = 0
    #: Of the sum of the squares of everybody's missed weight.
    spread: float = 0
    #: Of a table too many for two of different roles, and for two of the same.
    meeting_twice: float = 0
    mates_too_often: float = 0
    #: Of each seat that is not the previous one.
    moved_seat: float = 0


class Recipe(NamedTuple):
    hot: float
    cold: float
    first: Prices
    last: Prices
    #: The share of the moves that go on to find places for the meetings that they displace.
    chains: float = 0

    def priced(self, **prices: float) -> "Recipe":
        return self._replace(first=self.first._replace(**prices), last=self.last._replace(**prices))


def suits_chains(event: SeatEvent) -> bool:
    """Not where every move parts many meetings."""
    return _stake(event) < tuning.CHAIN_MOST_STAKE and _partners(event) < tuning.CHAIN_MOST_PARTNERS


def for_meetings(event: SeatEvent, rng: random.Random, warm: bool, chains: bool = False) -> Recipe:
    """For unmet seats and missed weight. A `warm` start is worth keeping, so it gets less heat."""
    stake, (light, middle, heavy) = _stake(event), event.weights
    heat = rng.uniform(*tuning.SEAT_HEAT) * stake**tuning.SEAT_HEAT_GROWTH * _warmth(rng, warm)
    price = stake * _density(event) ** rng.uniform(0.3, 1)
    hot, cold = heat * light, tuning.SEAT_COOLING * heat * light
    if chains or light < heavy:
        hot = rng.uniform(1, 2) * heat * rng.choice([light, middle, middle if warm else heavy])
        cold, price = cold * rng.uniform(0.5, 1), rng.uniform(1, 2) * stake * heavy
    unmet = rng.uniform(*tuning.UNMET_PRICE) * heavy * max(_partners(event), 1) ** rng.random()
    first = Prices(
        unmet,
        meeting_twice=rng.uniform(*tuning.MEETING_TWICE_PRICE) * price,
        mates_too_often=rng.uniform(*tuning.MATES_PRICE) * price,
    )
    last = Prices(2 * unmet, meeting_twice=price, mates_too_often=tuning.LAST_MATES_PRICE * price)
    if event.rules.attend_least or event.rules.attend_all:
        # Or guests would sit in conflict, which only ends in their having no seat.
        last = last._replace(meeting_twice=max(price, 2 * unmet))
        last = last._replace(mates_too_often=max(last.mates_too_often, rng.uniform(1, 3) * unmet))
    recipe = Recipe(hot, cold, first, last, rng.choice(tuning.CHAIN_SHARES) * chains)
    nudge = tuning.LATER_GOAL_PRICE * cold * rng.choice([0, 1])
    return recipe.priced(changed=nudge, moved_seat=nudge / 4, breaks=nudge)


def for_later_goals(event: SeatEvent, rng: random.Random, warm: bool) -> Recipe:
    """For changed guests and breaks. Meetings are so dear that few are given up for them."""
    light, _, heavy = event.weights
    unit = light / rng.choice(tuning.MEETING_OVER_LATER_GOAL)
    hot = rng.uniform(*tuning.LATER_GOAL_HEAT) * unit * _warmth(rng, warm)
    conflict, unmet = _stake(event) * heavy, 2 * heavy * max(_partners(event), 1)
    breaks = unit / 3 if event.rules.previous else unit
    first = Prices(unmet, 1, unit, breaks, 0, 0, conflict, conflict, rng.uniform(0, 0.4) * unit)
    last = first._replace(meeting_twice=unmet + conflict, mates_too_often=unmet + conflict)
    chains = rng.choice([0, *tuning.CHAIN_SHARES] if event.rules.previous else tuning.CHAIN_SHARES)
    return Recipe(hot, tuning.LATER_GOAL_COLD * unit, first, last, chains * suits_chains(event))


def _warmth(rng: random.Random, warm: bool) -> float:
    return rng.uniform(*tuning.SEAT_WARM_HEAT) if warm else 1


def _density(event: SeatEvent) -> float:
    """The share of all meetings that is wanted."""
    suppliers, customers = event.units.loads(range(len(event.units)))
    pairs = suppliers * customers or suppliers * (suppliers - 1) // 2
    return min(max(event.rules.meetings, 1) / max(pairs, 1), 1)


def _partners(event: SeatEvent) -> float:
    """About how many wanted meetings hang on one seat."""
    rules = event.rules
    mates = max(rules.chairs) - 1 if rules.one_role else _smaller_side(event)
    return 1 + (mates - 1) * _density(event)


def _stake(event: SeatEvent) -> float:
    """About how many meetings it costs to undo a conflict."""
    return 1 if event.rules.one_role else 1 + (_smaller_side(event) - 1) * _density(event) ** 2


def _smaller_side(event: SeatEvent) -> int:
    tables = zip(event.rules.limits, event.rules.chairs, strict=True)
    return max(1, *(min(*limit, chairs // 2) for limit, chairs in tables))
