"""What an encoding declares. A new one is a module with `VERSIONS`, and a line in the catalogue."""

from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.problem.schedule import Dinner

if TYPE_CHECKING:
    from .spec import FormulaSpec

Feature = Literal["conditions", "missed meetings", "fixed groups", "a rotation", "slack"]


@dataclass(frozen=True)
class Encoding:
    """One version of one encoding. Its clauses never change: stored files rest on them."""

    #: Numbers the variables, and adds the clauses.
    clauses: Callable[["FormulaSpec", FormulaBuilder], None]
    #: Roughly how many clauses that makes, in no time however large the spec.
    estimate: Callable[["FormulaSpec"], int]
    #: The header's lines about the variables that describe a schedule.
    legend: Callable[["FormulaSpec"], Iterable[str]]
    #: The dinners, after the held ones, that these true variables describe. They are unchecked.
    dinners: Callable[["FormulaSpec", Container[int]], Iterable[Dinner]]
    #: A spec that asks for anything else is refused.
    supports: frozenset[Feature] = frozenset()
    #: What stands in for it, under the same version, with conditions or missed meetings.
    for_events: "Encoding | None" = None
