"""The search of kernel/c/comfort.c, in which parties move between tables and dinners."""

import random
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain, combinations
from typing import NamedTuple

from bdp_sat.designs.events.units import Party
from bdp_sat.problem.conditions.rules import ANY, Rules
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search import tuning
from bdp_sat.search.kernel.cooling import cooled, stages
from bdp_sat.search.kernel.library import call
from bdp_sat.search.kernel.structs import ComfortSeats

from .seating import OFF, Seats, supplier_pairs

WORK_A_SECOND = 150_000_000
_LARGEST_PIECE = WORK_A_SECOND // 4  # Ctrl-C waits for the end of a piece
_NO_CEILING = 2**62
_OPEN, _ABSENT, _PINNED = range(3)


class Discomfort(NamedTuple):
    """Lower is better, and the earlier matters more. It mirrors the kernel's list."""

    faults: int = 0
    unmet: int = 0
    breaks: int = 0
    empty_dinners: int = 0
    alone: int = 0
    crowding: int = 0
    days: int = 0
    changes: int = 0
    same_company: int = 0
    evenings_off: int = 0


class Annealer:
    """It keeps the best seating seen. Each party's members must have the same seats."""

    def __init__(
        self,
        rules: Rules,
        most: "list[array[int]]",
        seats: Seats,
        parties: list[Party],
        keepers: int,
        rng: random.Random,
        days: Sequence[int] = (),
    ) -> None:
        """`days` has the day of each dinner, where there are several."""
        self._parties, self._rng, self._dinners = parties, rng, len(seats[0])
        self._seat = _ints(chain(*(seats[party[0]] for party in parties)))
        self._score, self._ceiling, self._price = (array("q", Discomfort()) for _ in range(3))
        tables = len(rules.limits)
        room = zip(rules.limits, rules.chairs, rules.least_chairs, strict=True)
        self._event = ComfortSeats(
            parties=len(parties),
            supplier_parties=sum(party[0] < rules.suppliers for party in parties),
            dinners=self._dinners,
            held=rules.held,
            tables=tables,
            keepers=keepers,
            may_mix=may_mix(rules),
            counts_breaks=rules.counts_breaks,
            days=max(days, default=0) + 1,
            day=_ints(days),
            size=_ints(map(len, parties)),
            seat=self._seat,
            evening=_evenings(rules, seats, parties),
            barred=_ints(chain(*(_barred(rules, party) for party in parties))),
            room=_ints(chain(*((*limit, most, least) for limit, most, least in room))),
            most=_ints(chain(*(_allowances(most, party, parties) for party in parties))),
            score=self._score,
            ceiling=self._ceiling,
            price=self._price,
        )
        self._run(0, 1)
        self.best, self._best_seat = Discomfort(*self._score), self._seat[:]

    @property
    def seats(self) -> Seats:
        rows = {
            person: self._best_seat[index * self._dinners : (index + 1) * self._dinners].tolist()
            for index, party in enumerate(self._parties)
            for person in party
        }
        return [rows[person] for person in range(len(rows))]

    def cool(
        self, seconds: float, price: Discomfort, hot: float, cold: float, kept: Iterable[str] = ()
    ) -> None:
        """Go on from the best seating. The `kept` goals may not get worse even for a moment."""
        self._seat[:] = self._best_seat
        self._price[:] = array("q", price)
        ceiling = {goal: getattr(self.best, goal) for goal in kept}
        self._ceiling[:] = array(
            "q", (ceiling.get(goal, _NO_CEILING) for goal in Discomfort._fields)
        )
        work = int(seconds * WORK_A_SECOND)
        shortest = min(20 * len(self._seat), work // 2, _LARGEST_PIECE)
        changes = self.best.changes

        def rank(score: Discomfort) -> tuple[int, ...]:
            cost = sum(map(int.__mul__, score, price))
            return score.days, score.alone, score.crowding, score.changes > changes, cost

        pieces = stages(work, tuning.COMFORT_STAGES, shortest, _LARGEST_PIECE)
        for number, stage in enumerate(pieces):
            if number and not rank(self.best)[-1]:
                return
            moved = self._run(stage.steps, cooled(hot, cold, stage.share if number else 0))
            if rank(Discomfort(*self._score)) < rank(self.best):
                self.best, self._best_seat = Discomfort(*self._score), self._seat[:]
            if not moved:
                return

    def _run(self, work: int, temperature: float) -> int:
        return call(self._event, work, temperature, self._rng).answer


def may_mix(rules: Rules) -> bool:
    """Whether people may change tablemates of their own role. That must not touch another goal."""
    has_attendance = rules.attend_least or rules.attend_all or min(rules.most_visits) < ANY
    return not (rules.one_role or has_attendance or rules.acquainted)


def travelling_parties(rules: Rules, seats: Seats) -> list[Party]:
    """Those who always sit together, which makes for a much smaller search."""
    alike: dict[tuple[int, ...], list[int]] = {}
    for party in rules.parties:
        alike.setdefault((rules.side(party[0]), *seats[party[0]]), []).extend(party)
    return list(map(tuple, alike.values()))


def without_new_repeats(rules: Rules, schedule: Schedule) -> "list[array[int]]":
    """`rules.most`, but two suppliers get no more tables than they have, or their first one."""
    most = [row[:] for row in rules.most[: rules.suppliers]] + rules.most[rules.suppliers :]
    before, later = supplier_pairs(schedule[: rules.held]), supplier_pairs(schedule[rules.held :])
    for pair in combinations(range(rules.suppliers), 2):
        one, other = pair
        if most[one][other] > (allowed := later.get(pair) or int(pair not in before)):
            most[one][other] = most[other][one] = allowed
    return most


def _ints(values: Iterable[int]) -> "array[int]":
    return array("i", values)


def _evenings(rules: Rules, seats: Seats, parties: list[Party]) -> "array[int]":
    """Meetings with dates stay where they are, and so does what is left of a previous plan."""
    dinners = len(seats[0])
    pinned: set[tuple[int, int]] = set()
    for one, other in rules.dates:
        both = enumerate(zip(seats[one], seats[other], strict=True))
        pinned.update((one, when) for when, (mine, theirs) in both if mine == theirs != OFF)
    for person, places in rules.previous.items():
        now = {place for place in enumerate(seats[person]) if place[1] != OFF}
        kept = range(dinners) if now == places else (when for when, _ in now & places)
        pinned.update((person, when) for when in kept)
    row_of = {person: row for row, party in enumerate(parties) for person in party}
    evenings = _ints([_OPEN]) * (len(parties) * dinners)
    for person, row in row_of.items():
        for when in rules.away[person].within(0, dinners):
            evenings[row * dinners + when] = _ABSENT
    for person, when in pinned:
        evenings[row_of[person] * dinners + when] = _PINNED
    return evenings


def _barred(rules: Rules, party: Party) -> list[bool]:
    numbers = range(len(rules.limits))
    allowed = set(numbers).intersection(*(rules.open_tables[person] for person in party))
    return [number not in allowed for number in numbers]


def _allowances(most: "list[array[int]]", party: Party, parties: list[Party]) -> list[int]:
    """With each party, the tightest among their members. Nobody limits their own company."""
    rows = [most[person][:] for person in party]
    for person, row in zip(party, rows, strict=True):
        row[person] = ANY
    tightest = rows[0] if len(rows) == 1 else _ints(map(min, *rows))
    return [
        tightest[other[0]] if len(other) == 1 else min(map(tightest.__getitem__, other))
        for other in parties
    ]
