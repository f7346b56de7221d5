"""Annealing a mixer's seats, under a symmetry or none. The inner loop is kernel/c/mixing.c."""

import random
from array import array
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from bdp_sat.designs.families.matchings import Round
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Work
from bdp_sat.search.kernel.cooling import cooled, stages
from bdp_sat.search.kernel.library import call
from bdp_sat.search.kernel.structs import MixerSeats


class BaseTable(NamedTuple):
    guests: Sequence[int]
    #: The elements that fix it, as bits.
    fixing: int = 1


class BaseDinner(NamedTuple):
    tables: list[BaseTable]
    fixing: int = 1
    #: For each dinner of its orbit, an element that takes it there.
    movers: Sequence[int] = (0,)


class Action(NamedTuple):
    """A group acting on the people."""

    #: For each person in turn, where each element takes them.
    images: "array[int]"
    inverses: "array[int]"

    @classmethod
    def trivial(cls, people: int) -> "Action":
        return cls(array("i", range(people)), array("i", [0]))

    @property
    def order(self) -> int:
        return len(self.inverses)

    @property
    def people(self) -> int:
        return len(self.images) // self.order

    def move(self, guests: Sequence[int], element: int) -> tuple[int, ...]:
        return tuple(sorted(self.images[guest * self.order + element] for guest in guests))


class MixerAnnealer:
    """It goes on from where it stopped, and keeps the best plan of its last run."""

    def __init__(self, action: Action, dinners: list[BaseDinner], seats: int, enough: int) -> None:
        """It stops at `enough` missed pairs."""
        self.action, self._dinners = action, dinners
        tables = [table for dinner in dinners for table in dinner.tables]
        size, guests = array("i", (len(table.guests) for table in tables)), array("i")
        for table in tables:
            guests.extend([*table.guests, *[0] * (seats - len(table.guests))])
        self.seats_taken = sum(size)
        self._best = size[:], guests[:]
        self._struct = MixerSeats(
            people=action.people,
            seats=seats,
            tables=len(tables),
            dinners=len(dinners),
            order=action.order,
            good_enough=enough,
            image=action.images,
            inverse=action.inverses,
            first_table=array("i", [0, *accumulate(len(one.tables) for one in dinners)]),
            fixes_dinner=array("Q", (dinner.fixing for dinner in dinners)),
            fixes_table=array("Q", (table.fixing for table in tables)),
            size=size,
            guests=guests,
            best_size=size[:],
            best_guests=guests[:],
        )

    @classmethod
    def plain(
        cls, people: int, rounds: list[Round], tables: int, seats: int, enough: int
    ) -> "MixerAnnealer":
        """Each round has at most so many tables, and gets empty ones up to that."""
        padded = ([*one, *[()] * (tables - len(one))] for one in rounds)
        dinners = [BaseDinner([BaseTable(table) for table in one]) for one in padded]
        return cls(Action.trivial(people), dinners, seats, enough)

    def anneal(self, work: float, heat: tuple[float, float], rng: random.Random) -> Work[int]:
        """The fewest missed pairs seen. `heat` is in orbits of pairs."""
        struct, order, lowest = self._struct, self.action.order, None
        step_work = 0.02 + struct.seats * (0.006 if order == 1 else 0.02)
        setup_work = 10 + struct.people**2 / 150 + self.seats_taken * struct.seats / 300
        shortest = int(tuning.STAGE_OVER_SETUP * setup_work / step_work)
        longest = int(tuning.MIXING_LONGEST_STAGE / step_work)
        for stage in stages(int(work / step_work), tuning.MIXING_STAGES, shortest, longest):
            missed, steps = call(struct, stage.steps, order * cooled(*heat, stage.share), rng)
            if lowest is None or missed < lowest:
                lowest, self._best = missed, (struct.best_size[:], struct.best_guests[:])
            yield setup_work + steps * step_work
            if missed <= struct.good_enough:
                break
        assert lowest is not None
        return lowest

    def rounds(self) -> list[Round]:
        """The best plan: every image of its base tables."""
        (sizes, guests), seats, move = self._best, self._struct.seats, self.action.move
        tables = iter([guests[n * seats : n * seats + size] for n, size in enumerate(sizes)])
        rounds = []
        for dinner in self._dinners:
            own = [element for element in range(self.action.order) if dinner.fixing >> element & 1]
            base = [next(tables) for _ in dinner.tables]
            whole = sorted({move(table, element) for table in base if table for element in own})
            rounds += [[move(table, element) for table in whole] for element in dinner.movers]
        return rounds
