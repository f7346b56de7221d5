"""A race among starts for the annealer: random seats, the best plan so far, and the designs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from bdp_sat.designs.families.matchings import Round
from bdp_sat.designs.mixing.mixer import as_rounds
from bdp_sat.designs.mixing.plans import plans_of_length
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Run
from bdp_sat.search.engines.engine import Shares
from bdp_sat.search.engines.race import Race, Racer

from .aim import Aim, mixer_engine

NAME = "mixer_search"


@dataclass
class _Start(Racer):
    aim: Aim
    rounds: Callable[[], list[Round]]
    heat: tuple[float, float]
    handicap: float = 1
    fewest: int | None = None

    def turn(self) -> float:
        aim = self.aim
        floor = aim.floor(aim.mixer.people) - 2
        lag = 1 if self.fewest is None else (self.fewest - floor) / (aim.fewest - floor)
        return self.work * self.handicap * min(lag**3, tuning.MIXING_LONGEST_WAIT)

    def attempt(self) -> Run:
        aim, (hot, cold) = self.aim, self.heat
        first = tuning.MIXING_WORK_A_SEAT * aim.mixer.people * aim.dinners
        work = max(min(first, tuning.MIXING_FIRST_WORK), tuning.MIXING_GROWTH * self.work)
        people, seats, *_ = aim.mixer
        density = min(aim.dinners * (seats - 1) / people, 1) * min(seats / 8, 1)
        variation = aim.rng.uniform(*tuning.MIXING_HEAT_VARIATION)
        scale = (1 + tuning.MIXING_DENSE_HEAT * density) * variation
        heat = scale * hot, scale * cold
        missed = yield from aim.anneal(self.rounds(), work, heat, NAME)
        self.fewest = missed if self.fewest is None else min(self.fewest, missed)


def _random_round(aim: Aim) -> Round:
    people, seats, *_ = aim.mixer
    order = aim.rng.sample(range(people), people)
    return [tuple(order[first : first + seats]) for first in range(0, people, seats)]


def _at_random(aim: Aim) -> list[Round]:
    return [_random_round(aim) for _ in range(aim.dinners)]


def _from_best(aim: Aim) -> list[Round]:
    rounds = [aim.mixer.fit(tables) for tables in as_rounds(aim.board.schedule)]
    rounds += (_random_round(aim) for _ in range(len(rounds), aim.dinners))
    # A design's last round is the one that brings the fewest new pairs together.
    return rounds[: aim.dinners] if aim.rng.random() < 0.5 else aim.rng.sample(rounds, aim.dinners)


def _search(aim: Aim) -> Run:
    plans = plans_of_length(aim.mixer._replace(most=None), aim.dinners)[: tuning.MIXING_DESIGNS]
    yield 10.0 * aim.mixer.people * aim.dinners
    warm: list[Callable[[], list[Round]]] = [
        partial(_from_best, aim),
        *(plan.rounds.copy for plan in plans),
    ]
    race = Race(
        [
            _Start(aim, partial(_at_random, aim), tuning.MIXING_HEAT),
            *(
                _Start(aim, one, tuning.MIXING_WARM_HEAT, tuning.MIXING_WARM_HANDICAP)
                for one in warm
            ),
        ]
    )
    while aim.stands:
        for work in race.advance():
            yield work
            if not aim.stands:
                return
        race.rerank()


ENGINE = mixer_engine(NAME, _search, Shares(40, 150, 10, 40), tuning.MIXING_MAX_PEOPLE)
