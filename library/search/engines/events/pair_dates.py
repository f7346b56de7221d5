"""Fewer breaks at tables for two: the best plan keeps its meetings, and they get other dinners."""

import random
from array import array
from itertools import chain

from bdp_sat.problem.conditions.rules import Rules, compile_rules
from bdp_sat.problem.schedule import EMPTY_TABLE, Schedule, Table, after_held
from bdp_sat.search import tuning
from bdp_sat.search.engines.board import Board, Run
from bdp_sat.search.engines.engine import Engine, Shares
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.kernel.cooling import cooled, stages
from bdp_sat.search.kernel.library import call
from bdp_sat.search.kernel.structs import PairDates

NAME = "pair_dates"
_MOST_DINNERS = 64  # a guest's dinners are the bits of a word


class _PairAnnealer:
    """The meetings of the board's plan. Each stays at its kind of table."""

    def __init__(self, board: Board, rules: Rules) -> None:
        self._board, self._rules, self.given = board, rules, board.given("breaks")
        seated = [
            (dinner, number, (*left, *(rules.suppliers + k for k in right)))
            for dinner, tables in enumerate(board.schedule[rules.held :], rules.held)
            for number, (left, right) in enumerate(tables)
        ]
        seated = [
            one for one in seated if len(one[2]) == 2 and one[2][1] in rules.wanted[one[2][0]]
        ]
        self._tables = [board.schedule[dinner][number] for dinner, number, _ in seated]
        self._kinds = _kinds(rules)
        kind_of = {table: q for q, kind in enumerate(self._kinds) for table in kind}
        dates = [dinner for dinner, _, _ in seated]
        self.struct = PairDates(
            people=len(rules.people),
            meetings=len(seated),
            dinners=board.upper,
            kinds=len(self._kinds),
            good_enough=0,
            crowding=0.0,
            waiting=array("d"),
            guests=array("i", chain(*(pair for _, _, pair in seated))),
            kind=array("i", (kind_of[number] for _, number, _ in seated)),
            tables=array("i", map(len, self._kinds)),
            open=array("Q", (self._open_dinners(*pair) for _, _, pair in seated)),
            held=array(
                "Q", (sum(1 << d for d in rules.held_busy.get(p, ())) for p in rules.people)
            ),
            date=array("i", dates),
            best_date=array("i", dates),
            fewest=array("i", [board.score.breaks]),
        )

    def anneal(self, steps: int, rng: random.Random) -> Run:
        """One cooling, at prices of its own, from where the last one ended."""
        board, struct = self._board, self.struct
        hot, cold, waiting, power, struct.crowding = rng.choice(tuning.PAIR_RECIPES)
        struct.waiting = array("d", (waiting * idle**power for idle in range(_MOST_DINNERS)))
        for stage in stages(steps, tuning.PAIR_STAGES, *tuning.PAIR_STAGE_STEPS):
            if board.given("breaks") != self.given:
                return
            struct.good_enough, struct.fewest[0] = board.bound("breaks"), board.score.breaks
            fewest, taken = call(struct, stage.steps, cooled(hot, cold, stage.share), rng)
            if fewest < board.score.breaks:
                board.post_plan(self._best_schedule(), NAME)
            yield taken * tuning.PAIR_STEP_WORK + struct.meetings

    def _open_dinners(self, one: int, other: int) -> int:
        rules = self._rules
        return sum(
            1 << dinner
            for dinner in range(rules.held, self._board.upper)
            if dinner not in rules.away[one] and dinner not in rules.away[other]
            if rules.may_meet_at(one, other, dinner)
        )

    def _best_schedule(self) -> Schedule:
        rules, struct = self._rules, self.struct
        dinners: list[list[Table]] = [
            [EMPTY_TABLE] * len(rules.limits) for _ in range(struct.dinners)
        ]
        unused = [list(map(iter, self._kinds)) for _ in dinners]
        for table, dinner, kind in zip(self._tables, struct.best_date, struct.kind, strict=True):
            dinners[dinner][next(unused[dinner][kind])] = table
        return after_held(self._board.instance, dinners[rules.held :])


def _kinds(rules: Rules) -> list[list[int]]:
    """The tables that are alike in their limits, and in who may sit at them."""
    admissions = [set(tables) for tables in set(rules.open_tables)]
    alike: dict[object, list[int]] = {}
    for table, limits in enumerate(rules.limits):
        key = limits, rules.chairs[table], *(table in tables for tables in admissions)
        alike.setdefault(key, []).append(table)
    return list(alike.values())


def _search(board: Board, rules: Rules, rng: random.Random) -> Run:
    while True:
        if not board.has_plan or board.upper > _MOST_DINNERS or "breaks" not in board.open_goals:
            yield tuning.PAIR_IDLE_WORK
            continue
        annealer, (effort, most) = _PairAnnealer(board, rules), tuning.PAIR_STEPS_A_MEETING
        while board.given("breaks") == annealer.given and annealer.struct.meetings:
            yield from annealer.anneal(effort * annealer.struct.meetings, rng)
            effort = min(2 * effort, most)
        yield tuning.PAIR_IDLE_WORK


def _start(board: Board, settings: Settings, rng: random.Random) -> Run | None:
    """Not where a seat without a meeting, or a guest's old plan, counts before the breaks."""
    if not {"unmet", "changed"}.isdisjoint(board.goals):
        return None
    rules = compile_rules(board.instance)
    return _search(board, rules, rng) if max(rules.chairs) <= 2 else None


def _promise(board: Board, settings: Settings) -> float:
    """Meetings that cannot be kept leave the search for them much to do."""
    is_early = board.bound("missed_weight") or "dinners" in board.open_goals
    return tuning.PAIR_EARLY_PROMISE if is_early else 1


ENGINE = Engine(
    NAME,
    _start,
    Shares(60, 100, 0, 100),
    compiled=True,
    conditions=True,
    goals=("breaks",),
    promise=_promise,
)
