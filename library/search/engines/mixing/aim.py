"""What the mixer's engines are after: for either goal, few missed pairs in so many dinners."""

import random
from collections.abc import Callable
from dataclasses import dataclass

from bdp_sat.designs.families.matchings import Round
from bdp_sat.designs.mixing.mixer import Mixer, as_schedule
from bdp_sat.problem.instance import ceil_div
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run, Work
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings

from .annealer import MixerAnnealer


@dataclass
class Aim:
    """The fixed dinners, or else one fewer than the best schedule has."""

    board: Board
    mixer: Mixer
    dinners: int
    rng: random.Random
    #: The fewest missed pairs in a plan of this engine.
    fewest: int

    @property
    def stands(self) -> bool:
        if self.board.dinners is not None:
            return self.board.is_open(self.board.bound("missed_weight"), "missed_weight")
        return self.board.is_open(self.dinners)

    def floor(self, people: int) -> int:
        """The fewest missed pairs to hope for, among so many people."""
        return self.mixer._replace(people=people).least_missed(self.dinners)

    def draw_tables(self) -> int:
        """A table more than everybody needs seldom helps, and two more hardly ever."""
        needed = ceil_div(self.mixer.people, self.mixer.seats)
        return min(self.mixer.tables, needed + (self.rng.random() < tuning.MIXING_SPARE_TABLE))

    def anneal(
        self, start: list[Round], work: float, heat: tuple[float, float], found_by: str
    ) -> Work[int]:
        """Post what annealing makes of the start, and return its missed pairs."""
        people, seats, *_ = self.mixer
        tables = max(self.draw_tables(), *map(len, start))
        annealer = MixerAnnealer.plain(people, start, tables, seats, self.floor(people))
        yield people * self.dinners
        missed = yield from annealer.anneal(work, heat, self.rng)
        self.fewest = min(self.fewest, missed)
        if missed == 0 or (self.board.dinners and missed < self.board.score.missed_weight):
            rounds = self.mixer.within_limit(annealer.rounds())
            self.board.post_plan(as_schedule(rounds), found_by)
            yield people * seats * self.dinners
        return missed


def mixer_engine(name: str, search: Callable[[Aim], Run], shares: Shares, most: int) -> Engine:
    """It pursues one aim after the other, in mixers of at most so many people."""

    def pursue(board: Board, mixer: Mixer, rng: random.Random) -> Run:
        while True:
            dinners = board.upper - 1 if board.dinners is None else board.dinners
            if not (aim := Aim(board, mixer, dinners, rng, mixer.pairs)).stands:
                return
            yield from search(aim)
            if aim.stands:
                return

    def start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
        mixer = Mixer.of(board.instance)
        if mixer is None or not mixer.seats_everybody or not mixer.seats < mixer.people <= most:
            return None
        return pursue(board, mixer, rng) if board.has_plan else None

    return Engine(
        name,
        start,
        shares,
        compiled=True,
        plain=False,
        conditions=True,
        goals=("dinners", "missed_weight"),
        promise=lambda board, settings: 1 if len(board.goals) == 1 else tuning.MIXING_OTHER_GOALS,
    )
