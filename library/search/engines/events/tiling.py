"""For requests that nearly fill the room: cover them with full tables, and date those afterwards.

Few tablefuls have asked to meet each other all round, so they can be listed, and a search among
whole tables finds what moving single seats cannot.
"""

import random
from collections.abc import Hashable, Iterator
from itertools import combinations, product

from bdp_sat.designs.events.planner import Planner
from bdp_sat.designs.events.units import Plan, Units
from bdp_sat.problem.conditions.rules import ANY
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .packing import Packing
from .seats.descent import complete_seats, post_completed
from .seats.event import SeatEvent

Tableful = tuple[int, ...]


class TilingSearch:
    def __init__(self, board: Board, event: SeatEvent, rng: random.Random) -> None:
        self._board, self._event, self._units, self._rng = board, event, event.units, rng
        self._seats = event.rules.chairs[0]
        self._pairs: dict[Tableful, list[tuple[int, int]]] = {}
        self._holding: dict[tuple[int, int], list[Tableful]] = {}

    def run(self) -> Run:
        yield tuning.TILING_DELAY
        tablefuls: list[Tableful] = []
        for count, tableful in enumerate(_tablefuls(self._units)):
            if count == tuning.TILING_MOST_TRIED:
                return
            tablefuls += [tableful] * (len(tableful) == self._seats)
            yield 10
        if tablefuls:
            self._index(tablefuls)
            steps = 4 * len(self._holding)
            while True:
                yield from self._attempt(self._board.lower - self._units.rules.held, steps)
                steps += steps // 8

    def _index(self, tablefuls: list[Tableful]) -> None:
        most, wanted = self._units.most, self._units.wanted
        for tableful in tablefuls:
            pairs = [(u, v) for u, v in combinations(tableful, 2) if most[u][v] < ANY]
            self._pairs[tableful] = pairs
            for meeting in ((u, v) for u, v in pairs if v in wanted[u]):
                self._holding.setdefault(meeting, []).append(tableful)

    def _attempt(self, dinners: int, steps: int) -> Work[None]:
        units, rng = self._units, self._rng
        tiling = Packing(list(self._holding), self._holding.__getitem__, self._pairs.__getitem__)
        yield from tiling.climb(steps, rng)
        planner = Planner(units).adopt((yield from self._date(tiling.pieces, dinners, steps)))
        plan: Plan | None = planner.complete(dinners).plan
        if planner.missed:
            length, work = units.rules.held + dinners, 25 * steps
            plan = yield from complete_seats(
                self._board, self._event, length, planner.plan, work, rng
            )
        if plan is not None:
            post_completed(self._board, units, Planner(units).keep(plan), "full_tables")
        yield 30 * units.rules.meetings

    def _date(self, tablefuls: list[Tableful], dinners: int, steps: int) -> Work[Plan]:
        away, tables = self._units.away, range(len(self._units.rules.limits))

        def places(tableful: Tableful) -> list[tuple[Tableful, int, int]]:
            dates = [d for d in range(dinners) if not any(d in away[unit] for unit in tableful)]
            return list(product([tableful], dates, tables))

        def claims(place: tuple[Tableful, int, int]) -> list[Hashable]:
            tableful, dinner, table = place
            # One number each for the table, and for each unit's evening, unlike any tableful.
            return [
                tableful,
                ~(table * dinners + dinner),
                *(u * dinners + dinner for u in tableful),
            ]

        dating = Packing(tablefuls, places, claims)
        yield from dating.climb(steps, self._rng)
        plan: Plan = [[] for _ in range(dinners)]
        for tableful, dinner, _ in dating.pieces:
            plan[dinner].append(list(tableful))
        return plan


def _tablefuls(units: Units) -> Iterator[Tableful]:
    """Single guests who may sit together and all want to meet, up to a full table of them."""
    sigma, gamma = units.rules.limits[0]
    suppliers, customers = ([u for u in side if units.size[u] == 1] for side in units.of_side)

    def extend(tableful: Tableful, left: list[int], right: list[int]) -> Iterator[Tableful]:
        yield tableful
        if 0 < min(gamma, sigma + gamma - len(tableful)) <= len(right):
            adds_supplier = len(tableful) < sigma
            for position, unit in enumerate(choices := left if adds_supplier else right):
                later = [other for other in choices[position + 1 :] if units.most[unit][other]]
                if adds_supplier:
                    asked = [other for other in right if other in units.wanted[unit]]
                    yield from extend((*tableful, unit), later, asked)
                else:
                    yield from extend((*tableful, unit), [], later)

    return extend((), suppliers, customers)


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    event = SeatEvent(board.instance)
    rules, (sigma, gamma) = event.rules, event.rules.limits[0]
    later = board.lower - rules.held
    room = later * len(rules.limits) * sigma * gamma
    is_tight = tuning.TILING_LEAST_FULLNESS * room <= rules.meetings
    is_sparse = rules.meetings < tuning.TILING_MOST_DENSITY * rules.suppliers * rules.customers
    suits = event.units.is_level and min(sigma, gamma) > 1 and sigma + gamma == rules.chairs[0]
    if suits and is_tight and is_sparse and event.fits(later):
        return TilingSearch(board, event, rng).run()
    return None


ENGINE = Engine(
    "full_tables", _start, Shares(6, finding=8), compiled=True, plain=False, conditions=True
)
