"""What an engine knows and reports. Its run is a generator that yields the work it has done."""

from collections.abc import Generator, Iterator
from typing import NamedTuple, TypeVar

from bdp_sat.problem.checker.goals import Score
from bdp_sat.problem.idle import without_idle_seats
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.refutation import Refutation
from bdp_sat.problem.schedule import Schedule, seat_groups, tidy

from .goals import Goal, counted_bound, earlier, goals_of, score_of

Answer = TypeVar("Answer")

#: Work is in estimated microseconds. It is counted and never timed, so a seed repeats a run.
Work = Generator[float, None, Answer]
Run = Iterator[float]


class Found(NamedTuple):
    schedule: Schedule
    found_by: str
    #: The board that it is posted to works it out, for the others.
    score: Score | None = None


class Refuted(NamedTuple):
    """The exact formula has no model in which this goal is at most `value`."""

    goal: Goal
    value: int
    refutation: Refutation | None = None
    #: What it took the earlier goals to be: `board.given(goal)` when the formula was made.
    given: tuple[int, ...] = ()
    #: Not if the formula limited the changed guests. It then only steers the search.
    is_proof: bool = True


#: Text is a note for the user.
Finding = Found | Refuted | str


class Board:
    """One process's view of the best plan and the bounds, and what the others have yet to hear."""

    def __init__(
        self,
        instance: Instance,
        lower: int,
        schedule: Schedule,
        dinners: int | None = None,
        most_changed: int | None = None,
    ) -> None:
        self.instance = instance
        #: Set where they are fixed, and meetings may be missed.
        self.dinners = dinners
        #: A plan that changes more guests does not count.
        self.most_changed = most_changed
        self.goals = goals_of(instance, dinners)
        #: Bounds for every plan: on the dinners of a complete one, and on the missed weight.
        self.floors: dict[Goal, int] = {"dinners": lower}
        self.refuted: dict[Goal, Refuted] = {}
        #: Fewer dinners are impossible with fixed customer groups. This steers; it proves nothing.
        self.grouped_lower = 0
        self.findings: list[Finding] = []
        self._best = schedule, score_of(instance, schedule, dinners)
        self._forced: dict[int, int] = {}

    @property
    def schedule(self) -> Schedule:
        return self._best[0]

    @property
    def score(self) -> Score:
        return self._best[1]

    @property
    def has_plan(self) -> bool:
        """Dates and the most attendance can leave a search for a complete plan without one."""
        return self.dinners is not None or not self.score.missed_weight

    @property
    def lower(self) -> int:
        return self.floors["dinners"]

    @property
    def upper(self) -> int:
        """The dinners of the best plan."""
        return self.score.dinners

    @property
    def grouped_floor(self) -> int:
        return max(self.lower, self.grouped_lower)

    @property
    def open_goals(self) -> list[Goal]:
        goals = self.goals if self.has_plan else self.goals[:1]
        return [goal for goal in goals if self.bound(goal) < self.value(goal)]

    def value(self, goal: Goal) -> int:
        value: int = getattr(self.score, goal)
        return value

    def given(self, goal: Goal) -> tuple[int, ...]:
        """The best plan's dinners, unmet seats and missed weight, so far as they come before."""
        return earlier(self.score, goal)

    def bound(self, goal: Goal) -> int:
        """Among the plans that are as good as the best in the earlier goals."""
        bound = self.floors.get(goal, 0)
        if goal == "changed":
            bound = self._forced_changes()
        elif goal in ("unmet", "breaks") and goal in self.goals:
            complete = not self.score.missed_weight
            bound = counted_bound(self.instance, goal, self.upper, complete).value
        if (refuted := self.refuted.get(goal)) and refuted.given == self.given(goal):
            return max(bound, refuted.value + 1)
        return bound

    def is_open(self, value: int, goal: Goal = "dinners") -> bool:
        """Whether an answer about a plan with that value would be news."""
        return self.bound(goal) <= value < self.value(goal)

    def post(self, finding: Finding) -> bool:
        """Returns whether it is news. Only news is passed on."""
        if isinstance(finding, Found):
            score = finding.score or score_of(self.instance, finding.schedule, self.dinners)
            too_many = self.most_changed is not None and score.changed > self.most_changed
            if too_many or score >= self.score:
                return False
            self._best, finding = (finding.schedule, score), finding._replace(score=score)
        elif isinstance(finding, Refuted):
            goal = finding.goal
            if finding.given != self.given(goal) or finding.value < self.bound(goal):
                return False
            if goal == "dinners":
                self.floors[goal] = finding.value + 1
            else:
                self.refuted[goal] = finding._replace(refutation=None)
        self.findings.append(finding)
        return True

    def post_plan(self, schedule: Schedule, found_by: str) -> bool:
        """Post a plan in which some may sit for nothing."""
        if self.instance.previous or not self.instance.is_plain:
            schedule = without_idle_seats(self.instance, schedule, self.dinners)
        return self.post(Found(schedule, found_by))

    def post_grouped(self, grouped: Schedule, found_by: str) -> None:
        """Post a schedule in which each group sits as one customer."""
        self.post(Found(tidy(seat_groups(self.instance, grouped)), found_by))

    def _forced_changes(self) -> int:
        from bdp_sat.designs.events.replan import forced_changes

        if self.upper not in self._forced:
            self._forced[self.upper] = len(forced_changes(self.instance, self.upper))
        return self._forced[self.upper]


def finish(work: Work[Answer]) -> Answer:
    """Do all of the work, with no pause."""
    while True:
        try:
            next(work)
        except StopIteration as stop:
            answer: Answer = stop.value
            return answer
