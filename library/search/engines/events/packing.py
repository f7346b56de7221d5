"""Hill climbing for a packing: meet an open goal with some piece, and evict those in its way."""

import random
from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Work

Goal = TypeVar("Goal")
Piece = TypeVar("Piece")

_STEPS_A_TURN = 20


class Packing(Generic[Goal, Piece]):
    def __init__(
        self,
        goals: Sequence[Goal],
        options: Callable[[Goal], Sequence[Piece]],
        claims: Callable[[Piece], Sequence[Hashable]],
    ) -> None:
        """A piece claims the goals that it meets, and whatever else it cannot share."""
        self._options, self._claims, self._goals = options, claims, frozenset(goals)
        self._open: dict[Hashable, None] = dict.fromkeys(goals)
        self._owner: dict[Hashable, Piece] = {}

    @property
    def pieces(self) -> list[Piece]:
        return list(dict.fromkeys(self._owner.values()))

    def climb(self, steps: int, rng: random.Random) -> Work[None]:
        work = 0
        for step in range(steps):
            if not self._open:
                break
            work += self._step(rng)
            if step % _STEPS_A_TURN == 0:
                yield work
                work = 0

    def _step(self, rng: random.Random) -> int:
        goal: Goal = rng.choice(list(self._open))  # type: ignore[assignment]
        options, owner = self._options(goal), self._owner
        rivals = [{owner[one] for one in self._claims(piece) if one in owner} for piece in options]
        if options:
            (chosen,) = rng.choices(
                range(len(options)), [tuning.CLIMB_ODDS ** len(one) for one in rivals]
            )
            if len(rivals[chosen]) <= 1 or rng.random() < tuning.CLIMB_SETBACK:
                self._replace(rivals[chosen], options[chosen])
        return 10 + 2 * len(options)

    def _replace(self, evicted: set[Piece], piece: Piece) -> None:
        for claim in (claim for rival in evicted for claim in self._claims(rival)):
            del self._owner[claim]
            if claim in self._goals:
                self._open[claim] = None
        for claim in self._claims(piece):
            self._owner[claim] = piece
            self._open.pop(claim, None)
