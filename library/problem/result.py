"""What `optimize`, `solve` and `decode` answer, and its JSON document."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from bdp_sat.errors import BdpError, InputError

from .checker.check import held_notes, missed_meetings, require_valid
from .checker.conditions import count_repeats
from .instance import Instance
from .schedule import Schedule, schedule_to_document, without_gaps

RESULT_FORMAT = 1
#: Of a result with conditions, or for a fixed number of dinners.
EVENT_RESULT_FORMAT = 2

Status = Literal["optimal", "feasible", "unsatisfiable", "unknown"]


class CubeProof(NamedTuple):
    """Refutes a formula in which these literals are set."""

    cube: tuple[int, ...]
    proof: bytes


@dataclass(frozen=True)
class Refutation:
    """A gzipped text DRAT proof that the exact formula with these options has no model."""

    dinners: int
    encoding: str
    cards: str
    symmetry: bool
    proof: bytes = field(repr=False)
    max_missed: int = 0
    slack: bool = True
    #: If the formula was split. `proof` then shows that the cubes cover every assignment.
    cubes: tuple[CubeProof, ...] = field(default=(), repr=False)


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

    def __post_init__(self) -> None:
        if broken := held_notes(self.instance):
            object.__setattr__(self, "notes", tuple(dict.fromkeys([*broken, *self.notes])))
        if self.schedule is None or not self.seating or without_gaps(self.seating) != self.schedule:
            object.__setattr__(self, "seating", self.schedule)
        if self.schedule is None:
            return
        require_valid(self.instance, self.schedule, self.allows_missed)
        if self.instance.is_plain:
            object.__setattr__(self, "schedule", without_gaps(self.schedule))
        self._check_bounds(len(self.schedule))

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
        """Each supplier and customer who should meet, and do not."""
        if self.schedule is None or not self.allows_missed:
            return []
        return missed_meetings(self.instance, self.schedule)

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
            return "optimal" if len(self.missed) == self.missed_lower_bound else "feasible"
        return "optimal" if self.dinners == self.lower_bound else "feasible"

    def to_document(self) -> dict[str, Any]:
        event = self.allows_missed or not self.instance.is_plain
        document: dict[str, Any] = {
            "format": EVENT_RESULT_FORMAT if event else RESULT_FORMAT,
            "instance": self.instance.to_document(),
            "status": self.status,
            "dinners": self.dinners,
            "lower_bound": self.lower_bound,
            "lower_bound_reason": self.lower_bound_reason,
            "found_by": self.found_by,
        }
        optional = {
            "asked_dinners": self.asked_dinners,
            "restricted": self.restricted,
            "notes": list(self.notes),
            "neighbour": self.neighbour and self.neighbour.to_document(),
            "neighbour_reason": self.neighbour_reason,
            "interrupted": self.interrupted,
        }
        document.update((key, value) for key, value in optional.items() if value)
        if self.seconds is not None:
            document.update(time_limit=self.time_limit, seconds=round(self.seconds, 3))
        if self.allows_missed:
            document.update(self._missed_keys())
        if event and self.schedule is not None:
            document["repeats"] = self.repeats
        seating = self.seating
        document["schedule"] = seating and schedule_to_document(self.instance, seating, event)
        return document

    def _missed_keys(self) -> dict[str, Any]:
        label = self.instance.label
        missed = [[label("supplier", i), label("customer", k)] for i, k in self.missed]
        return {
            "complete_dinners": self.complete_dinners,
            "missed_lower_bound": self.missed_lower_bound,
            "missed_lower_bound_reason": self.missed_lower_bound_reason,
            "missed": None if self.schedule is None else missed,
        }


class UnsavedError(InputError):
    """A file could not be written after the work was done. `result` is what that work found."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[type, tuple[str, Result]]:
        return type(self), (str(self), self.result)
