"""Local search that lets customers change company. The inner loop is kernel/c/people.c."""

import random
from array import array

from bdp_sat.problem.schedule import Schedule, Table, tidy
from bdp_sat.search.engines.board import Board, Found, Run, Work
from bdp_sat.search.engines.descent import descend
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.kernel.cooling import repair
from bdp_sat.search.kernel.structs import PeopleSeating

#: A step looks at every seat, so the search is left out where there are more than this.
MAX_SEATS = 20_000
_EMPTY = -1


class PeopleSearch:
    def __init__(self, board: Board, rng: random.Random) -> None:
        self._board, self._rng = board, rng
        t, self._suppliers, c, sigma, gamma = board.instance.parameters
        self._tables = min(t, self._suppliers, c)
        self._sigma, self._gamma = min(sigma, self._suppliers), min(gamma, c)
        self._width = self._sigma + self._gamma

    def fits(self) -> bool:
        return self._gamma > 1 and self._board.upper * self._tables * self._width <= MAX_SEATS

    def run(self) -> Run:
        yield 3_000  # fixed groups nearly always do, and are far quicker to search
        yield from descend(self._board, lambda: self._board.lower, self._attempt, 1_000)

    def _attempt(self, dinners: int, steps: int) -> Work[None]:
        start = self._board.schedule if self._rng.random() < 0.5 else []
        seats = self._seat(self._rng.sample(start, len(start))[:dinners], dinners)
        arguments = PeopleSeating(
            suppliers=self._suppliers,
            customers=self._board.instance.customers,
            sigma=self._sigma,
            gamma=self._gamma,
            tables=self._tables,
            dinners=dinners,
            seats=seats,
        )
        hot = self._rng.uniform(0.3, 0.55)
        work = self._width + len(seats) / 50
        search = repair(arguments, steps, (hot, 0.7 * hot), self._rng, work, 10)
        if (yield from search) == 0:
            self._board.post(Found(self._schedule(seats), "people_search"))

    def _seat(self, schedule: Schedule, dinners: int) -> "array[int]":
        seats = array("i", [_EMPTY]) * (dinners * self._tables * self._width)
        for date, dinner in enumerate(schedule):
            for number, table in enumerate(dinner, date * self._tables):
                for seat, supplier in enumerate(table.suppliers, number * self._width):
                    seats[seat] = supplier
                for seat, customer in enumerate(
                    table.customers, number * self._width + self._sigma
                ):
                    seats[seat] = self._suppliers + customer
        return seats

    def _schedule(self, seats: "array[int]") -> Schedule:
        s, width = self._suppliers, self._width
        people = (seats[first : first + width] for first in range(0, len(seats), width))
        tables = [
            Table(tuple(p for p in table if 0 <= p < s), tuple(p - s for p in table if p >= s))
            for table in people
        ]
        return tidy(tables[at : at + self._tables] for at in range(0, len(tables), self._tables))


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    search = PeopleSearch(board, rng)
    return search.run() if search.fits() else None


ENGINE = Engine("people_search", _start, Shares(2, finding=4, further=1), compiled=True)
