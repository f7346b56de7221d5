"""What a sweep knows about one instance."""

from typing import Any, NamedTuple

from bdp_sat.bounds.counting import formula_bound
from bdp_sat.evidence.certificates.stored import ON_TRUST, counting_holds
from bdp_sat.problem.documents.result import RESULT_FORMAT
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result


class Failure(NamedTuple):
    instance: Instance
    message: str

    def to_document(self) -> dict[str, Any]:
        return {
            "format": RESULT_FORMAT,
            "instance": self.instance.to_document(),
            "status": "error",
            "message": self.message,
        }


class Entry(NamedTuple):
    """A line of a sweep, without its schedule. After an error only `message` is set."""

    instance: Instance
    status: str
    lower_bound: int = 0
    dinners: int = 0
    lower_bound_reason: str = ""
    found_by: str = ""
    neighbour: Instance | None = None
    neighbour_reason: str | None = None
    time_limit: float | None = 0
    seconds: float = 0
    message: str = ""
    offset: int = 0
    #: The bound was lent by a stored `unsat` whose proof was not at hand.
    on_trust: bool = False

    @classmethod
    def of(cls, outcome: Result | Failure, offset: int) -> "Entry":
        if isinstance(outcome, Failure):
            return cls(outcome.instance, "error", message=outcome.message, offset=offset)
        return cls(
            outcome.instance.unnamed,
            outcome.status,
            outcome.lower_bound,
            outcome.dinners or 0,
            outcome.lower_bound_reason,
            outcome.found_by or "",
            outcome.neighbour,
            outcome.neighbour_reason,
            0 if outcome.interrupted or outcome.seconds is None else outcome.time_limit,
            outcome.seconds or 0,
            offset=offset,
            on_trust=any(ON_TRUST in note for note in outcome.notes),
        )

    @property
    def origin(self) -> Instance:
        """The instance for which the lower bound was first proved."""
        return self.neighbour or self.instance

    @property
    def origin_reason(self) -> str:
        return self.neighbour_reason or self.lower_bound_reason

    def confirmed(self) -> "Entry":
        """With the lower bound set aside unless it is a true count, or says `unsat`."""
        if self.status == "error" or self._bound_stands():
            return self
        value, reason = formula_bound(self.instance)
        return self._replace(
            status="optimal" if value == self.dinners else "feasible",
            lower_bound=value,
            lower_bound_reason=reason,
            neighbour=None,
            neighbour_reason=None,
            message=f"the file's lower bound {self.lower_bound} does not follow from its reason",
            on_trust=False,
        )

    def _bound_stands(self) -> bool:
        borrowed = self.lower_bound_reason == "neighbour"
        if {self.neighbour is None, self.neighbour_reason is None} != {not borrowed}:
            return False
        return self.origin.is_no_harder_than(self.instance) and (
            self.origin_reason == "unsat"
            or counting_holds(self.origin, self.origin_reason, self.lower_bound)
        )
