"""What `optimize`, `solve` and `decode` answer."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from bdp_sat.errors import BdpError, InputError

from .checker import goals
from .checker.check import held_notes, missed_meetings, require_valid
from .checker.conditions import count_repeats
from .conditions.rules import impossible_notes
from .declined import OPENING, declined_notes
from .guests import Guest
from .instance import Instance
from .previous import Changes
from .refutation import CubeProof as CubeProof
from .refutation import GoalBound as GoalBound
from .refutation import Refutation as Refutation
from .schedule import Schedule, without_gaps

NO_BOUND = GoalBound(0, "none")

Status = Literal["optimal", "feasible", "unsatisfiable", "unknown"]


@dataclass(frozen=True)
class Result:
    """No result can hold an invalid schedule: making one runs the rule checker."""

    instance: Instance
    schedule: Schedule | None
    lower_bound: int
    lower_bound_reason: str
    found_by: str | None = None
    #: The number of dinners that was asked about.
    asked_dinners: int | None = None
    #: `solve` and `decode`: the answer is that `asked_dinners` are too few.
    unsatisfiable: bool = False
    #: Why an UNSAT answer proves nothing, when the formula was grouped or rotated.
    restricted: str | None = None
    #: Sentences that every view shows, such as whose claim an UNSAT is.
    notes: tuple[str, ...] = ()
    #: With the reason `neighbour`: the easier instance that the bound came from, and its reason.
    neighbour: Instance | None = None
    neighbour_reason: str | None = None
    #: `optimize` and `sweep` set `seconds`; a `time_limit` of None then means no limit.
    time_limit: float | None = None
    seconds: float | None = None
    interrupted: bool = False
    #: The proof behind the reason `unsat`, when it was asked for. Not part of the document.
    refutation: Refutation | None = field(default=None, compare=False)
    #: Set where meetings may be missed: at least so many are, in `asked_dinners`.
    missed_lower_bound: int | None = None
    missed_lower_bound_reason: str | None = None
    missed_refutation: Refutation | None = field(default=None, compare=False)
    #: Then also: the length of the shortest complete plan that is known.
    complete_dinners: int | None = None
    #: `schedule` with every table at the position of its number. The two differ for a plain
    #: instance only, whose `schedule` leaves out the unused tables.
    seating: Schedule | None = field(default=None, compare=False, repr=False)
    #: Each holds among the plans that are as good in the earlier goals, changes aside. Where
    #: `weight_bound` is lower than `missed_lower_bound`, that bounds the weight too.
    unmet_bound: GoalBound = NO_BOUND
    weight_bound: GoalBound = NO_BOUND
    breaks_bound: GoalBound = NO_BOUND
    #: Worked out where the instance has a previous plan. A stored result has only this.
    changes: Changes | None = None

    def __post_init__(self) -> None:
        if broken := held_notes(self.instance) + impossible_notes(self.instance):
            object.__setattr__(self, "notes", tuple(dict.fromkeys([*broken, *self.notes])))
        if self.schedule is None or not self.seating or without_gaps(self.seating) != self.schedule:
            object.__setattr__(self, "seating", self.schedule)
        if self.schedule is None:
            return
        require_valid(self.instance, self.schedule, self.allows_missed)
        if self.instance.declined:  # a note that came with an earlier plan may be out of date
            others = (note for note in self.notes if not note.startswith(OPENING))
            notes = *others, *declined_notes(self.instance, self.schedule)
            object.__setattr__(self, "notes", notes)
        if self.instance.is_plain:
            object.__setattr__(self, "schedule", without_gaps(self.schedule))
        if previous := self.instance.previous:
            object.__setattr__(self, "changes", previous.changes(self.seating or []))
        self._check_bounds(len(self.schedule))
        self._check_goal_bounds()

    def _check_goal_bounds(self) -> None:
        for goal, bound in (
            ("unmet", self.unmet_bound),
            ("missed_weight", self.weight_bound),
            ("breaks", self.breaks_bound),
        ):
            if bound.value and (value := getattr(self, goal) or 0) < bound.value:
                raise BdpError(
                    f"a valid schedule with {goal} {value} contradicts "
                    f"the lower bound {bound.value} ({bound.reason})"
                )

    def _check_bounds(self, dinners: int) -> None:
        if dinners < self.lower_bound and not self.missed:
            raise BdpError(
                f"a valid schedule of {dinners} dinners contradicts "
                f"the lower bound {self.lower_bound} ({self.lower_bound_reason})"
            )
        if self.missed_lower_bound is None:
            return
        if self.asked_dinners is None or dinners > self.asked_dinners:
            raise BdpError(f"the plan has {dinners} dinners, but {self.asked_dinners} were asked")
        if len(self.missed) < self.missed_lower_bound:
            raise BdpError(
                f"a valid schedule that misses {len(self.missed)} meetings contradicts the "
                f"lower bound {self.missed_lower_bound} ({self.missed_lower_bound_reason})"
            )

    @property
    def allows_missed(self) -> bool:
        return self.missed_lower_bound is not None

    @cached_property
    def missed(self) -> list[tuple[int, int]]:
        """The pairs who should meet, and do not. `Instance.pair` gives their guests."""
        if self.schedule is None or not self.allows_missed:
            return []
        return missed_meetings(self.instance, self.schedule)

    @cached_property
    def missed_weight(self) -> int | None:
        if self.schedule is None or not self.allows_missed:
            return None
        return goals.weight_of(self.instance, self.missed)

    @property
    def missed_weight_bound(self) -> GoalBound:
        """The better of `weight_bound` and the bound on the number of missed meetings."""
        if self.weight_bound.value > (count := self.missed_lower_bound or 0):
            return self.weight_bound
        reason = self.missed_lower_bound_reason or NO_BOUND.reason
        return GoalBound(count, reason, self.missed_refutation)

    @property
    def missed_weight_lower_bound(self) -> int | None:
        return self.missed_weight_bound.value if self.allows_missed else None

    @cached_property
    def shortfalls(self) -> list[goals.Shortfall]:
        """Each guest and used table that has fewer seats than its lower number."""
        if self.schedule is None:
            return []
        dinners = self.asked_dinners if self.allows_missed else None
        return goals.shortfalls(self.instance, self.schedule, dinners)

    @property
    def unmet(self) -> int | None:
        if self.schedule is None or not self.instance.conditions.has_lower_numbers:
            return None
        return sum(one.short for one in self.shortfalls)

    @cached_property
    def breaks(self) -> int | None:
        """None unless they are minimized."""
        if self.schedule is None or not self.instance.conditions.minimize:
            return None
        return goals.count_breaks(self.instance, self.schedule)

    @property
    def breaks_lower_bound(self) -> int | None:
        return self.breaks_bound.value if self.instance.conditions.minimize else None

    @property
    def changed(self) -> tuple[Guest, ...] | None:
        return self.changes and self.changes.changed

    @cached_property
    def repeats(self) -> int:
        """For each two suppliers, the tables that they share beyond the first."""
        return 0 if self.instance.is_plain else count_repeats(self.instance, self.schedule or [])

    @property
    def dinners(self) -> int | None:
        return None if self.schedule is None else len(self.schedule)

    @property
    def status(self) -> Status:
        if self.schedule is None:
            return "unsatisfiable" if self.unsatisfiable else "unknown"
        if self.allows_missed:
            proved = self.missed_weight == self.missed_weight_lower_bound
            proved &= (self.unmet or 0) == self.unmet_bound.value
        else:
            proved = self.dinners == self.lower_bound
        return "optimal" if proved and self.breaks == self.breaks_lower_bound else "feasible"

    @property
    def format(self) -> int:
        from .documents.result import format_of

        return format_of(self)

    def to_document(self) -> dict[str, Any]:
        from .documents.result import write_result

        return write_result(self)


class UnsavedError(InputError):
    """A file could not be written after the work was done. `result` is what that work found."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[type, tuple[str, Result]]:
        return type(self), (str(self), self.result)
