"""For requests that nearly fill the room: cover them with full tables, and date those afterwards.

Few companies have asked to meet each other all round, so they can be listed, and a search among
whole tables finds what moving single seats cannot.
"""

import random
from collections.abc import Hashable, Iterator
from itertools import combinations, product

from bdp_sat.designs.events.planner import Planner
from bdp_sat.designs.events.units import Plan, Units
from bdp_sat.problem.conditions.rules import ANY, compile_rules
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .meetings import post_completed
from .packing import Packing
from .seat_annealer import Score, SeatAnnealer, draw_climates

Company = tuple[int, ...]

_MOST_TRIED = 150_000  # companies, the unfinished ones too
_LEAST_FULLNESS = 0.8  # of the room, at the lower bound


class TilingSearch:
    def __init__(self, board: Board, units: Units, rng: random.Random) -> None:
        self._board, self._units, self._rng = board, units, rng
        self._seats = sum(units.rules.limits[0])
        self._pairs: dict[Company, list[tuple[int, int]]] = {}
        self._holding: dict[tuple[int, int], list[Company]] = {}

    def run(self) -> Run:
        yield 20_000  # most events need nothing but the annealers
        companies: list[Company] = []
        for count, company in enumerate(_companies(self._units)):
            if count == _MOST_TRIED:
                return
            companies += [company] * (len(company) == self._seats)
            yield 10
        if companies:
            self._index(companies)
            steps = 4 * len(self._holding)
            while True:
                yield from self._attempt(self._board.lower - self._units.rules.held, steps)
                steps += steps // 8

    def _index(self, companies: list[Company]) -> None:
        most, wanted = self._units.most, self._units.wanted
        for company in companies:
            pairs = [(u, v) for u, v in combinations(company, 2) if most[u][v] < ANY]
            self._pairs[company] = pairs
            for meeting in ((u, v) for u, v in pairs if v in wanted[u]):
                self._holding.setdefault(meeting, []).append(company)

    def _attempt(self, dinners: int, steps: int) -> Work[None]:
        units, rng = self._units, self._rng
        tiling = Packing(list(self._holding), self._holding.__getitem__, self._pairs.__getitem__)
        yield from tiling.climb(steps, rng)
        planner = Planner(units).adopt((yield from self._date(tiling.pieces, dinners, steps)))
        plan = planner.complete(dinners).plan
        if planner.missed:
            annealer = SeatAnnealer(units, dinners)
            annealer.start_from(plan)
            yield from annealer.anneal(*draw_climates(units, rng, True), 200 * steps, rng, Score(0))
            plan = annealer.best_plan()
        post_completed(self._board, units, plan, "full_tables")
        yield 30 * units.rules.meetings

    def _date(self, companies: list[Company], dinners: int, steps: int) -> Work[Plan]:
        away, tables = self._units.away, range(len(self._units.rules.limits))

        def places(company: Company) -> list[tuple[Company, int, int]]:
            dates = [d for d in range(dinners) if not any(d in away[unit] for unit in company)]
            return list(product([company], dates, tables))

        def claims(place: tuple[Company, int, int]) -> list[Hashable]:
            company, dinner, table = place
            # One number each for the table, and for each unit's evening, unlike any company.
            return [company, ~(table * dinners + dinner), *(u * dinners + dinner for u in company)]

        dating = Packing(companies, places, claims)
        yield from dating.climb(steps, self._rng)
        plan: Plan = [[] for _ in range(dinners)]
        for company, dinner, _ in dating.pieces:
            plan[dinner].append(list(company))
        return plan


def _companies(units: Units) -> Iterator[Company]:
    """Single guests who may sit together and all want to meet, up to a full table of them."""
    sigma, gamma = units.rules.limits[0]
    suppliers, customers = ([u for u in side if units.size[u] == 1] for side in units.of_side)

    def extend(company: Company, left: list[int], right: list[int]) -> Iterator[Company]:
        yield company
        if 0 < min(gamma, sigma + gamma - len(company)) <= len(right):
            adds_supplier = len(company) < sigma
            for position, unit in enumerate(choices := left if adds_supplier else right):
                later = [other for other in choices[position + 1 :] if units.most[unit][other]]
                if adds_supplier:
                    asked = [other for other in right if other in units.wanted[unit]]
                    yield from extend((*company, unit), later, asked)
                else:
                    yield from extend((*company, unit), [], later)

    return extend((), suppliers, customers)


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    if board.instance.conditions.requests is None:
        return None
    rules = compile_rules(board.instance)
    units, (sigma, gamma) = Units(rules, rules.parties), rules.limits[0]
    room = (board.lower - rules.held) * len(rules.limits) * sigma * gamma
    suits = units.is_level and min(sigma, gamma) > 1 and rules.meetings >= _LEAST_FULLNESS * room
    if suits and SeatAnnealer.fits(units, board.upper):
        return TilingSearch(board, units, rng).run()
    return None


ENGINE = Engine(
    "full_tables", _start, Shares(6, finding=8), compiled=True, plain=False, conditions=True
)
