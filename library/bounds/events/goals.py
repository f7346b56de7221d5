"""Counts of the seats that must stay unmet, and of the breaks that no plan avoids.

docs/theory/event-bounds.md has the proofs.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.conditions.rules import Rules, compile_conditions
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import GoalBound
from bdp_sat.problem.result import NO_BOUND

from .demands import arrivals, before, stretches
from .masks import Periods, members
from .missed import weight_bound as weight_bound
from .tally import tally
from .windows import windows_by_person

UNMET_REASONS = ("attendance", "chairs", "sizes")
BREAKS_REASONS = ("gaps",)


def unmet_bound(instance: Instance, dinners: int) -> GoalBound:
    """For every plan of exactly so many dinners, the held ones included, whatever it misses."""
    if instance.is_plain:
        return NO_BOUND
    rules = compile_conditions(instance)
    dues = _Dues(rules, max(dinners, rules.held))
    beyond = zip(UNMET_REASONS, (0, dues.without_chairs(), dues.with_any_tables()), strict=True)
    reason, more = max(beyond, key=lambda count: count[1])
    value = rules.held_unmet + dues.out_of_reach + more
    return GoalBound(value, reason) if value else NO_BOUND


class _Dues:
    def __init__(self, rules: Rules, dinners: int) -> None:
        self._rules, self._dinners = rules, dinners
        #: The seats that guests could not have even if the room were theirs alone.
        self.out_of_reach = 0
        #: The others, by person, and who needs every dinner that is open to them for those.
        self._due: dict[int, int] = {}
        self._always: list[int] = []
        for person in {*rules.attend_least, *rules.attend_all}:
            away, least = rules.away[person], rules.least_visits(person, dinners)
            free = dinners - rules.held - before(away, dinners) + before(away, rules.held)
            due = min(least, free, rules.most_visits[person]) if rules.open_tables[person] else 0
            self.out_of_reach += least - due
            if due:
                self._due[person] = due
                self._always += [person] * (due == free)

    def without_chairs(self) -> int:
        """Each role has only its seats, and both have only the chairs."""
        rules = self._rules
        by_role = sum(
            self._unseated(
                [person for person in self._due if rules.side(person) == side],
                sum(limit[side] for limit in rules.limits),
            )
            for side in (0, 1)
        )
        return max(by_role, self._unseated(list(self._due), sum(rules.chairs)))

    def with_any_tables(self) -> int:
        """Few tables leave guests out, and many are not filled to their lower numbers."""
        rules, unmet = self._rules, 0
        most = list(accumulate(sorted(rules.chairs, reverse=True), initial=0))
        least = list(accumulate(sorted(rules.least_chairs), initial=0))
        for run, (due, present) in self._attendance(self._always, rules.people):
            enough = bisect_left(most, due)
            short = (
                max(due - most[used], 0) + max(least[used] - present, 0)
                for used in range(min(enough + 1, len(most)))
            )
            unmet += (run.stop - run.start) * min(short)
        return unmet

    def _unseated(self, people: list[int], seats: int) -> int:
        attendance = self._attendance(people)
        offered = sum((run.stop - run.start) * min(n, seats) for run, (n,) in attendance)
        return max(sum(self._due[person] for person in people) - offered, 0)

    def _attendance(self, *groups: Iterable[int]) -> Iterable[tuple[range, tuple[int, ...]]]:
        away = self._rules.away
        changes = (arrivals(Counter(away[person] for person in group).items()) for group in groups)
        return stretches(self._rules.held, self._dinners, *changes)


def breaks_bound(instance: Instance, dinners: int, complete: bool) -> GoalBound:
    """For every plan of at most so many dinners, or only for those that miss no meeting."""
    if instance.is_plain or not (rules := compile_conditions(instance)).counts_breaks:
        return NO_BOUND
    demands = tally(instance, False).demands if complete else {}
    dinners = max(dinners, rules.held)
    periods = Periods(rules.held, dinners, [*rules.away, *rules.dates.values()])
    dated, value = windows_by_person(rules, periods), 0
    for person in {*rules.held_busy, *demands}:
        busy = rules.held_busy.get(person, ())
        runs = len(DinnerSet(busy).runs)
        if person in demands:
            stays = (DinnerSet(range(rules.held, dinners)) - rules.away[person]).runs
            spans = (
                (periods.ranges[min(own)].start, periods.ranges[max(own)].start)
                for window in dated.get(person, ())
                if (own := list(members(window)))
            )
            runs += max(_to_hold(stays, demands[person].gains.visits), _to_reach(stays, spans))
            runs -= rules.held - 1 in busy and rules.held not in rules.away[person]
        value += max(runs - 1, 0)
    return GoalBound(value, "gaps") if value else NO_BOUND


def _to_hold(stays: list[range], visits: int) -> int:
    """The fewest of the stays that hold so many visits."""
    longest = sorted((stay.stop - stay.start for stay in stays), reverse=True)
    return min(bisect_left(list(accumulate(longest, initial=0)), visits), len(stays))


def _to_reach(stays: list[range], spans: Iterable[tuple[int, int]]) -> int:
    """The fewest that reach into every span, which is given by a dinner of its first and last."""
    needed, reached = 0, -1
    for first, last in sorted(spans, key=lambda span: span[1]):
        if first >= reached:
            needed, reached = needed + 1, next(stay.stop for stay in stays if last in stay)
    return needed
