"""What is known about one instance: a checked schedule, and a lower bound with its reason."""

from collections.abc import Callable
from dataclasses import dataclass, field

from bdp_sat.bounds.counting import LowerBound
from bdp_sat.problem.checker.check import require_valid
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Refutation
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search.engines.board import Board, Finding, Found, Refuted

#: Called with the lower and the upper bound, at the start and whenever one moves.
Progress = Callable[[int, int], None]


@dataclass
class Interval:
    instance: Instance
    best: Found
    # One field, so that Ctrl-C cannot part a bound from its proof.
    evidence: tuple[LowerBound, Refutation | None]
    on_progress: Progress | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def lower(self) -> int:
        return self.evidence[0].value

    @property
    def upper(self) -> int:
        return len(self.best.schedule)

    @property
    def is_open(self) -> bool:
        return self.lower < self.upper

    @property
    def question(self) -> tuple[int, int]:
        """The dinners and the most missed meetings of the formula at the lower end."""
        return self.lower, 0

    def board(self) -> Board:
        return Board(self.instance, self.lower, self.best.schedule)

    def add(self, finding: Finding) -> bool:
        """Returns whether an end of the interval has moved."""
        if isinstance(finding, Found):
            return self.offer_schedule(*finding)
        if isinstance(finding, Refuted):
            return self.offer_bound(LowerBound(finding.dinners + 1, "unsat"), finding.refutation)
        if isinstance(finding, str) and finding not in self.notes:
            self.notes.append(finding)
        return False

    def offer_schedule(self, schedule: Schedule, found_by: str) -> bool:
        if shorter := len(schedule) < self.upper:
            require_valid(self.instance, schedule)
            self.best = Found(schedule, found_by)
            self.announce()
        return shorter

    def offer_bound(self, bound: LowerBound, refutation: Refutation | None = None) -> bool:
        if higher := bound.value > self.lower:
            self.evidence = bound, refutation
            self.announce()
        return higher

    def announce(self) -> None:
        if self.on_progress is not None:
            self.on_progress(self.lower, self.upper)
