"""The least weight of missed meetings, from prices on the seats. A flow finds the best prices.

docs/theory/event-bounds.md has the proof. Any prices give a bound, so the flow may stop early.
"""

from collections.abc import Callable, Iterator
from functools import cache
from operator import mul
from typing import NamedTuple

from bdp_sat.problem.conditions.rules import ANY, Rules, compile_conditions
from bdp_sat.problem.instance import Instance
from bdp_sat.system.deadline import Deadline

from .demands import Tally, before, stretches
from .flow import SINK, SOURCE, Network
from .masks import Periods, members
from .room import most_meetings
from .tally import tally
from .windows import pair_windows

#: How many arcs a flow may look at in all: some seconds' work.
_MOST_WORK = 20_000_000
#: Beyond this many meetings times periods, the dinners count as one period.
_MOST_ARCS = 400_000


class Prices(NamedTuple):
    """In halves of a weight, for a meeting in each period."""

    #: The first dinner of each period, from 1. The last one ends with the plan.
    starts: list[int]
    room: list[int]
    #: For each person.
    guests: list[list[int]]


def priced_bounds(
    instance: Instance, dinners: int, deadline: Deadline | None = None
) -> Iterator[tuple[int, Prices]]:
    """Quickly with all dinners as one period, and then with a period for each attendance."""
    rules, counted = compile_conditions(instance), tally(instance, False)
    periods = Periods(rules.held, dinners, [*rules.away, *rules.dates.values()])
    pairs = list(rules.needed_pairs())
    meetings = [
        _Meeting(*pair, rules.weight(*pair), window)
        for pair, window in zip(pairs, pair_windows(rules, periods, pairs), strict=True)
    ]
    work = 0

    def may_go_on(arcs: int) -> bool:
        nonlocal work
        work += arcs
        return work < _MOST_WORK and not (deadline and deadline.expired())

    whole = [one._replace(periods=int(one.periods > 0)) for one in meetings]
    yield _Market(rules, counted, [range(rules.held, dinners)], whole).bound(may_go_on)
    if len(periods.ranges) > 1 and len(pairs) * len(periods.ranges) <= _MOST_ARCS and may_go_on(0):
        yield _Market(rules, counted, periods.ranges, meetings).bound(may_go_on)


class _Meeting(NamedTuple):
    one: int
    other: int
    weight: int
    #: Those in which it can take place, as a mask.
    periods: int


class _Market:
    """The flow runs from the room in a period to a guest, through a meeting, and so back."""

    def __init__(
        self, rules: Rules, counted: Tally, periods: list[range], meetings: list[_Meeting]
    ) -> None:
        self._rules, self._periods, self._meetings = rules, periods, meetings
        self._members = cache(lambda mask: list(members(mask)))
        arrivals = [side.arrivals for side in counted.sides]
        #: The most meetings in each period: in the room, and of each person who has any left.
        self._room = [
            sum(
                (run.stop - run.start) * most_meetings(counted, present)
                for run, present in stretches(period.start, period.stop, *arrivals)
            )
            for period in periods
        ]
        self._own = {
            person: [
                one.gains.met(
                    p.stop - p.start - before(one.away, p.stop) + before(one.away, p.start)
                )
                for p in periods
            ]
            for person, one in counted.demands.items()
        }

    def bound(self, may_go_on: Callable[[int], bool]) -> tuple[int, Prices]:
        prices = self._prices(may_go_on)
        room, guests = prices.room, prices.guests
        halves = 0
        for one, other, weight, periods in self._meetings:
            costs = (room[n] + guests[one][n] + guests[other][n] for n in self._members(periods))
            halves += min(2 * weight, min(costs, default=2 * weight))
        halves -= sum(map(mul, room, self._room))
        halves -= sum(sum(map(mul, guests[person], own)) for person, own in self._own.items())
        return self._rules.lost_weight + max(halves + 1, 0) // 2, prices

    def _prices(self, may_go_on: Callable[[int], bool]) -> Prices:
        """In one role each meeting flows twice, once from either guest."""
        network, copies = Network(), 1 + self._rules.one_role
        levels = 0, -max((one.weight for one in self._meetings), default=0)
        ends = [network.node(level) for level in levels]
        assert ends == [SOURCE, SINK]
        #: The arcs that have a price, each with its person (None for the room) and its period.
        priced: list[tuple[int | None, int, int, int]] = []

        def beyond(side: int, inner: list[int], room: int) -> int:
            """A new node, one step further from the source or the sink."""
            node = network.node(levels[side])
            for other in inner:
                network.connect(*((node, other) if side else (other, node)), room)
            return node

        @cache
        def seat(side: int, person: int | None, period: int) -> int:
            inner = ends[side] if person is None else seat(side, None, period)
            room = copies * self._room[period] if person is None else self._own[person][period]
            node = beyond(side, [inner], room)
            priced.append((person, period, *((node, inner) if side else (inner, node))))
            return node

        @cache
        def window(side: int, person: int, periods: int) -> int:
            seats = [seat(side, person, period) for period in self._members(periods)]
            return seats[0] if len(seats) == 1 else beyond(side, seats, ANY)

        for *pair, weight, periods in self._meetings:
            for one, other in (pair, pair[::-1])[: copies * (periods > 0)]:
                network.connect(window(0, one, periods), window(1, other, periods), 1, -weight)
        network.solve(may_go_on)
        potentials = [0, 0, *network.potentials[2:]]
        room, *guests = ([0] * len(self._periods) for _ in range(1 + len(self._rules.people)))
        for person, period, tail, head in priced:
            price = 2 * max(potentials[head] - potentials[tail], 0)
            if person is None:
                room[period] += price
            else:
                guests[person][period] += price // copies
        return Prices([period.start + 1 for period in self._periods], room, guests)
