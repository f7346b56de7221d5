"""What happens to the best plan once the search has ended. None of it can make the plan worse."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from bdp_sat.errors import InputError
from bdp_sat.problem.checker.check import missed_meetings
from bdp_sat.problem.conditions.keys import MAX_GUESTS
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule
from bdp_sat.system.deadline import Deadline

from .comfort.polish import default_seconds, polish

# Counted work, in seconds. Small events get less, by the square of their meetings.
_MOST_FOR_REPEATS = 5.0
_MOST_FOR_FAIRNESS = 0.4
_FULL_MEETINGS = 200
_SHARE_OF_THE_LIMIT = 0.25


@dataclass(frozen=True)
class Finishing:
    instance: Instance
    #: Set where they are fixed, and meetings may be missed.
    dinners: int | None
    time_limit: float | None
    comfort_seconds: float | None
    seed: int

    def __post_init__(self) -> None:
        if self.comfort_seconds is not None and not 0 <= self.comfort_seconds < float("inf"):
            raise InputError(f"polish must be seconds from 0, not {self.comfort_seconds!r}")

    def search_seconds(self) -> float | None:
        """The time limit, less what finishing is likely to take."""
        if not self.time_limit:
            return self.time_limit
        comfort = default_seconds(self.instance) if self.comfort_seconds is None else 0
        wanted = comfort + self._for_repeats() + self._for_fairness()
        return self.time_limit - min(wanted, _SHARE_OF_THE_LIMIT * self.time_limit)

    def improve(self, schedule: Schedule, deadline: Deadline) -> Iterator[Schedule]:
        """Each better plan, so that Ctrl-C loses none. They have yet to pass the checker."""
        for better in self._refined(schedule, deadline):
            yield (schedule := better)
        yield polish(self.instance, schedule, self.comfort_seconds, self.seed)

    def _refined(self, schedule: Schedule, deadline: Deadline) -> Iterator[Schedule]:
        repeats, fairness = self._for_repeats(), self._for_fairness()
        if not (repeats or (fairness and missed_meetings(self.instance, schedule))):
            return
        from .engines.events.refine import Refiner
        from .kernel.library import kernel_path

        if kernel_path() is None or self.instance.suppliers + self.instance.customers > MAX_GUESTS:
            return
        refiner = Refiner(self.instance, schedule, self.dinners or len(schedule), self.seed)
        late = Deadline(deadline.remaining() + fairness)  # fairness is over in a moment
        for run, end in (
            (refiner.fewer_repeats(1e6 * repeats), deadline),
            (refiner.fairer(1e6 * fairness), late),
        ):
            for _ in chain(run, [0]):
                if refiner.schedule is not schedule:
                    yield (schedule := refiner.schedule)
                if end.expired():
                    break

    def _for_repeats(self) -> float:
        allowed = self.instance.conditions.suppliers_meet not in (0, 1)
        return self._scaled(_MOST_FOR_REPEATS) * allowed

    def _for_fairness(self) -> float:
        return self._scaled(_MOST_FOR_FAIRNESS) * (self.dinners is not None)

    def _scaled(self, seconds: float) -> float:
        meetings = self.instance.suppliers * self.instance.customers
        seconds *= min(meetings / _FULL_MEETINGS, 1) ** 2
        if self.time_limit is None:
            return seconds
        return min(seconds, _SHARE_OF_THE_LIMIT * self.time_limit)
