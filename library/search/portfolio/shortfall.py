"""What is known for a fixed number of dinners: a checked plan, and a bound on what it must miss."""

from dataclasses import dataclass, replace
from typing import Any

from bdp_sat.bounds.counting import LowerBound
from bdp_sat.bounds.events.missed import missed_bound
from bdp_sat.designs.events.first_plan import partial_plan
from bdp_sat.problem.checker.check import InvalidScheduleError, missed_meetings, require_valid
from bdp_sat.problem.result import Refutation
from bdp_sat.problem.schedule import Schedule
from bdp_sat.search.engines.board import Board, Booking, Finding, Partial, Refuted

from .interval import Interval, Progress


@dataclass
class Shortfall:
    #: The same about complete plans.
    interval: Interval
    dinners: int
    best: Partial
    # One field, so that Ctrl-C cannot part a bound from its proof.
    evidence: tuple[LowerBound, Refutation | None]
    on_progress: Progress | None = None

    @classmethod
    def at_first(
        cls, interval: Interval, dinners: int, on_progress: Progress | None = None
    ) -> "Shortfall":
        """From constructions and counting alone."""
        instance, (schedule, found_by) = interval.instance, interval.best
        if len(schedule) > dinners:
            found_by, schedule = partial_plan(instance, (found_by, schedule), dinners)
            require_valid(instance, schedule, allow_missed=True)
        best = Partial(schedule, found_by, len(missed_meetings(instance, schedule)))
        return cls(interval, dinners, best, (missed_bound(instance, dinners), None), on_progress)

    @property
    def lower(self) -> int:
        return self.evidence[0].value

    @property
    def is_open(self) -> bool:
        return self.lower < self.best.missed

    @property
    def question(self) -> tuple[int, int]:
        """The dinners and the most missed meetings of the formula at the lower end."""
        return self.dinners, self.lower

    def board(self) -> Board:
        return replace(self.interval.board(), booking=Booking(self.dinners, self.lower, self.best))

    def add(self, finding: Finding) -> bool:
        """Returns whether the plan or the bound has improved."""
        if isinstance(finding, Partial) and finding.missed < self.best.missed:
            self._check(finding)
            self.best = finding
        elif isinstance(finding, Refuted) and finding.max_missed >= self.lower:
            self.evidence = LowerBound(finding.max_missed + 1, "unsat"), finding.refutation
            self.interval.add(finding)
        else:
            return isinstance(finding, str) and self.interval.add(finding)
        self.announce()
        return True

    def announce(self) -> None:
        if self.on_progress is not None:
            self.on_progress(self.lower, self.best.missed)

    def result_fields(self, schedule: Schedule) -> dict[str, Any]:
        """What a `Result` with this plan says beyond the interval."""
        (bound, reason), refutation = self.evidence
        known = self.interval.upper
        complete = not missed_meetings(self.interval.instance, schedule)
        return {
            "asked_dinners": self.dinners,
            "missed_lower_bound": bound,
            "missed_lower_bound_reason": reason,
            "missed_refutation": refutation,
            "complete_dinners": min(known, len(schedule)) if complete else known,
        }

    def _check(self, plan: Partial) -> None:
        instance = self.interval.instance
        require_valid(instance, plan.schedule, allow_missed=True)
        missed = len(missed_meetings(instance, plan.schedule))
        if len(plan.schedule) > self.dinners or missed != plan.missed:
            raise InvalidScheduleError("a plan is longer, or misses more, than its finder says")
