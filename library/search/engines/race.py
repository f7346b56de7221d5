"""Several searches that share one core. Whichever has the lowest `turn` goes next."""

import heapq
import math
import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count
from typing import Generic, TypeVar

from .board import Run


class Racer(ABC):
    #: All that its attempts have yielded.
    work: float = 0
    #: Once set, it gets no further turn.
    retired: bool = False

    @abstractmethod
    def turn(self) -> float:
        """Its work, made to count for more the less it promises."""

    @abstractmethod
    def attempt(self) -> Run:
        """Try once more."""


AnyRacer = TypeVar("AnyRacer", bound=Racer)


class Race(Generic[AnyRacer]):
    """A racer's turn is asked for after its own attempts. Of equals, the earlier goes first."""

    def __init__(self, racers: Iterable[AnyRacer] = ()) -> None:
        self._waiting: list[tuple[float, int, AnyRacer]] = []
        self._numbers = count()
        for racer in racers:
            self._enter(racer)

    def __len__(self) -> int:
        return len(self._waiting)

    def __getitem__(self, position: int) -> AnyRacer:
        """The first goes next; the others are in no order."""
        return self._waiting[position][-1]

    def sample(self, size: int, rng: random.Random) -> list[AnyRacer]:
        return [racer for _, _, racer in rng.choices(self._waiting, k=size)]

    def advance(self, newcomer: AnyRacer | None = None) -> Run:
        """One attempt, by the newcomer or else by whoever is next."""
        racer = heapq.heappop(self._waiting)[-1] if newcomer is None else newcomer
        for work in racer.attempt():
            racer.work += work
            yield work
        self._enter(racer)

    def with_newcomers(
        self,
        admit: Callable[[], Run],
        goes_on: Callable[[], bool],
        share: float,
        patience: float = math.inf,
    ) -> Run:
        """`admit` gets that share of the work, and all of it while nobody is promising.

        That is while no racer's turn is below `patience` times the work that `admit` has had.
        """
        admitting = total = 0.0
        while goes_on():
            admits = not self or admitting <= share * total or self[0].turn() > patience * admitting
            for work in admit() if admits else self.advance():
                admitting += work if admits else 0
                total += work
                yield work

    def rerank(self) -> None:
        """Ask everybody again, when something that their turns depend on has changed."""
        waiting, self._waiting = sorted(self._waiting), []
        for _, _, racer in waiting:
            self._enter(racer)

    def _enter(self, racer: AnyRacer) -> None:
        if not racer.retired:
            heapq.heappush(self._waiting, (racer.turn(), next(self._numbers), racer))


@dataclass
class _Runner(Racer):
    run: Run
    share: float

    def turn(self) -> float:
        return self.work / self.share

    def attempt(self) -> Run:
        work = next(self.run, None)
        self.retired = work is None
        yield work or 0


def share_work(runs: Iterable[tuple[Run, float]]) -> Run:
    """Each run gets work in proportion to its share, until all have ended."""
    race = Race(_Runner(run, share) for run, share in runs)
    while race:
        yield from race.advance()
