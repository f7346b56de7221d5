"""Every bound of an instance, beside the length that is really built."""

from dataclasses import dataclass
from typing import Any

from bdp_sat.problem.instance import Instance

from .counting import lower_bounds
from .plain.upper import missing_design, upper_formulas


@dataclass(frozen=True)
class Bounds:
    instance: Instance
    #: The formulas by name; None where one does not apply or is left out.
    lower: dict[str, int | None]
    upper: dict[str, int | None]
    #: The length of a checked schedule, and its construction. None if an event has none.
    upper_bound: int | None
    found_by: str | None

    @classmethod
    def beside(cls, instance: Instance, upper_bound: int | None, found_by: str | None) -> "Bounds":
        return cls(
            instance, lower_bounds(instance), upper_formulas(instance), upper_bound, found_by
        )

    @property
    def lower_bound(self) -> int:
        return max(value or 0 for value in self.lower.values())

    @property
    def lower_bound_reason(self) -> str:
        return max(self.lower, key=lambda name: self.lower[name] or 0)

    @property
    def warnings(self) -> dict[str, str]:
        """For each upper formula that promises less than is built, what is the matter with it."""
        warnings = {}
        for name, value in self.upper.items():
            if value is None or self.upper_bound is None or value >= self.upper_bound:
                continue
            warning = "not reached"
            if value < self.lower_bound:
                warning = f"wrong: {self.lower_bound_reason} needs {self.lower_bound}"
            if design := missing_design(self.instance, name):
                doubt = "" if value < self.lower_bound else ", and may be wrong"
                warning += "{}; it needs H({},{}), which does not exist".format(doubt, *design)
            elif value >= self.lower_bound:
                warning += ": its Howell design is past the range that is built"
            warnings[name] = warning
        return warnings

    def to_document(self) -> dict[str, Any]:
        keys = ["lower", "upper", "lower_bound", "upper_bound"]
        keys += ["lower_bound_reason", "found_by", "warnings"]
        return {"instance": self.instance.to_document()} | {key: getattr(self, key) for key in keys}
