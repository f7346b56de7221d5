"""The weight that stored prices show to be missed, in whole numbers. No flow is involved."""

from functools import cache
from itertools import pairwise
from typing import TypeGuard

from bdp_sat.problem.conditions.dinner_sets import DinnerSet

from .capacity import Capacity
from .event import each


def priced_weight(capacity: Capacity, witness: object) -> int:
    """Of the possible meetings. It is 0 for anything but a table of prices."""
    event, left = capacity.event, capacity.left
    if not isinstance(witness, dict) or witness.keys() != {"starts", "room", "guests"}:
        return 0
    starts, room, guests = witness["starts"], witness["room"], witness["guests"]
    if not (
        _is_row(starts)
        and starts[:1] == [left.start]
        and all(one < next_one for one, next_one in pairwise(starts))
        and starts[-1] <= left.stop
        and isinstance(guests, list)
        and len(guests) == len(event.guests)
        and all(_is_row(row) and len(row) == len(starts) for row in (room, *guests))
    ):
        return 0
    periods = [range(*ends) for ends in pairwise([*starts, left.stop])]

    @cache
    def periods_open(away: DinnerSet, other_away: DinnerSet, dates: DinnerSet) -> list[int]:
        usable = dates - away - other_away
        return [n for n, period in enumerate(periods) if usable.within(period.start, period.stop)]

    halves, any_dinner = 0, DinnerSet(left)
    for one in event.roles[0]:
        for other in (other for other in each(capacity.needs[one]) if one < other):
            dates = event.dates.get((one, other), any_dinner)
            usable = periods_open(event.away[one], event.away[other], dates)
            prices = [room[n] + guests[one][n] + guests[other][n] for n in usable]
            halves += min([2 * event.weights.get((one, other), 1), *prices])
    for price, period in zip(room, periods, strict=True):
        halves -= price and price * capacity.in_the_room(period)
    for guest, own in enumerate(guests):
        gains = capacity.gains(guest)
        for price, period in zip(own, periods, strict=True):
            halves -= price and price * sum(gains[: capacity.open_dinners(guest, period)])
    return -(-halves // 2)


def _is_row(row: object) -> TypeGuard[list[int]]:
    return isinstance(row, list) and all(type(number) is int and number >= 0 for number in row)
