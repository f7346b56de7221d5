"""What an engine knows and reports. Its run is a generator that yields the work it has done."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from bdp_sat.problem.checker.check import missed_meetings
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Refutation
from bdp_sat.problem.schedule import Schedule, seat_groups, tidy

Answer = TypeVar("Answer")

#: Work is in estimated microseconds. It is counted and never timed, so a seed repeats a run.
Work = Generator[float, None, Answer]
Run = Iterator[float]


class Found(NamedTuple):
    schedule: Schedule
    found_by: str


class Partial(NamedTuple):
    """A plan for the booked dinners."""

    schedule: Schedule
    found_by: str
    missed: int


class Refuted(NamedTuple):
    """The exact formula for this many dinners, and at most so many missed, has no model."""

    dinners: int
    refutation: Refutation | None
    max_missed: int = 0


#: Text is a note for the user.
Finding = Found | Partial | Refuted | str


@dataclass
class Booking:
    """The dinners are fixed, and the goal is to miss few meetings."""

    dinners: int
    #: At least so many are missed.
    lower: int
    best: Partial


@dataclass
class Board:
    """One process's view of the interval, and its findings that the others have yet to hear."""

    instance: Instance
    lower: int
    schedule: Schedule
    #: Fewer dinners are impossible with fixed customer groups. This steers; it proves nothing.
    grouped_lower: int = 0
    findings: list[Finding] = field(default_factory=list)
    booking: Booking | None = None

    @property
    def upper(self) -> int:
        return len(self.schedule)

    @property
    def grouped_floor(self) -> int:
        return max(self.lower, self.grouped_lower)

    def is_open(self, dinners: int, max_missed: int = 0) -> bool:
        """Whether an answer about such a plan would be news."""
        if self.booking is not None:
            return self.booking.lower <= max_missed < self.booking.best.missed
        return self.lower <= dinners < self.upper

    def post(self, finding: Finding) -> None:
        booking = self.booking
        if isinstance(finding, Refuted):
            self.lower = max(self.lower, finding.dinners + 1)
            if booking is not None:
                booking.lower = max(booking.lower, finding.max_missed + 1)
        elif isinstance(finding, Found) and len(finding.schedule) < self.upper:
            self.schedule = finding.schedule
        elif isinstance(finding, Partial) and booking and finding.missed < booking.best.missed:
            booking.best = finding
        self.findings.append(finding)

    def post_plan(self, schedule: Schedule, found_by: str) -> None:
        """Post a plan for whichever goal the search has."""
        if self.booking is None:
            self.post(Found(schedule, found_by))
        else:
            self.post(Partial(schedule, found_by, len(missed_meetings(self.instance, schedule))))

    def post_grouped(self, grouped: Schedule, found_by: str) -> None:
        """Post a schedule in which each group sits as one customer."""
        self.post(Found(tidy(seat_groups(self.instance, grouped)), found_by))


def finish(work: Work[Answer]) -> Answer:
    """Do all of the work, with no pause."""
    while True:
        try:
            next(work)
        except StopIteration as stop:
            answer: Answer = stop.value
            return answer
