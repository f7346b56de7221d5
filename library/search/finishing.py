"""What happens to the best plan once the search has ended. None of it can make the plan worse."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import MAX_GUESTS
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule
from bdp_sat.system.deadline import Deadline

from . import tuning
from .comfort.polish import default_seconds, polish
from .engines.board import Board, finish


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
        return self.time_limit - min(wanted, tuning.FINISHING_SHARE * self.time_limit)

    def improve(self, board: Board, deadline: Deadline) -> Iterator[Schedule]:
        """Each better plan, so that Ctrl-C loses none. They have yet to pass the checker."""
        schedule = board.schedule
        for better in self._refined(board, deadline):
            yield (schedule := better)
        yield polish(self.instance, schedule, self._for_comfort(schedule), self.seed, self.dinners)

    def _for_comfort(self, schedule: Schedule) -> float | None:
        """A short time limit has no room to set up the search in a very large plan."""
        if self.comfort_seconds is not None or self.time_limit is None:
            return self.comfort_seconds
        seats = sum(len(left) + len(right) for left, right in chain(*schedule))
        setup = tuning.COMFORT_SETUP_A_SEAT * seats
        return (
            0
            if setup > max(tuning.FINISHING_SHARE * self.time_limit, tuning.COMFORT_ANY_SETUP)
            else None
        )

    def _refined(self, board: Board, deadline: Deadline) -> Iterator[Schedule]:
        repeats = self._for_repeats() * bool(board.score.repeats)
        fairness = self._for_fairness() * bool(board.score.missed_weight)
        if not (repeats or fairness):
            return
        from .engines.events.refine import Refiner
        from .kernel.library import kernel_path

        if kernel_path() is None or self.instance.suppliers + self.instance.customers > MAX_GUESTS:
            return
        refiner, schedule = Refiner(board, self.seed), board.schedule
        late = Deadline(deadline.remaining() + fairness)  # fairness is over in a moment
        for run, seconds, end in (
            (refiner.fewer_repeats, repeats, deadline),
            (refiner.fairer, fairness, late),
        ):
            for _ in chain(run(1e6 * seconds) if seconds else (), [0]):
                if board.schedule is not schedule:
                    yield (schedule := board.schedule)
                if end.expired():
                    break
        if fairness and self._has_time_for_company():
            yield finish(refiner.more_company(1e6 * fairness))

    def _has_time_for_company(self) -> bool:
        """New tablemates are a comfort, and the first thing that a short time limit gives up."""
        instance, limit = self.instance, self.time_limit
        seconds = tuning.TABLEMATES_SECONDS_A_PAIR * (instance.suppliers + instance.customers) ** 2
        fits = limit is None or seconds <= tuning.FINISHING_SHARE * limit
        return fits and instance.has_names and self.comfort_seconds != 0

    def _for_repeats(self) -> float:
        conditions = self.instance.conditions
        most = conditions.people_meet if self.instance.one_role else conditions.suppliers_meet
        allowed = most not in (0, 1) or bool(conditions.acquainted)
        return self._scaled(tuning.REPEATS_SECONDS) * allowed

    def _for_fairness(self) -> float:
        return self._scaled(tuning.FAIRNESS_SECONDS) * (self.dinners is not None)

    def _scaled(self, seconds: float) -> float:
        meetings = self.instance.suppliers * (self.instance.customers or self.instance.suppliers)
        seconds *= min(meetings / tuning.FINISHING_FULL_MEETINGS, 1) ** 2
        if self.time_limit is None:
            return seconds
        return min(seconds, tuning.FINISHING_SHARE * self.time_limit)
