"""What an engine knows and reports. Its run is a generator that yields the work it has done."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from ..problem.instance import Instance
from ..problem.result import Refutation
from ..problem.schedule import Schedule, seat_groups, tidy

Answer = TypeVar("Answer")

#: Work is in estimated microseconds. It is counted and never timed, so a seed repeats a run.
Work = Generator[float, None, Answer]
Run = Iterator[float]


class Found(NamedTuple):
    schedule: Schedule
    found_by: str


class Refuted(NamedTuple):
    """The exact formula for this many dinners has no model."""

    dinners: int
    refutation: Refutation | None


#: Text is a note for the user.
Finding = Found | Refuted | str


@dataclass
class Board:
    """One process's view of the interval, and its findings that the others have yet to hear."""

    instance: Instance
    lower: int
    schedule: Schedule
    #: Fewer dinners are impossible with fixed customer groups. This steers; it proves nothing.
    grouped_lower: int = 0
    findings: list[Finding] = field(default_factory=list)

    @property
    def upper(self) -> int:
        return len(self.schedule)

    @property
    def grouped_floor(self) -> int:
        return max(self.lower, self.grouped_lower)

    def post(self, finding: Finding) -> None:
        if isinstance(finding, Refuted):
            self.lower = max(self.lower, finding.dinners + 1)
        elif isinstance(finding, Found) and len(finding.schedule) < self.upper:
            self.schedule = finding.schedule
        self.findings.append(finding)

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
