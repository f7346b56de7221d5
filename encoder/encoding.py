"""What an encoding provides. A new one is a folder with `VERSIONS`, and a catalogue line."""

from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass

from bdp_sat.cards.builder import FormulaBuilder
from bdp_sat.problem.schedule import Dinner

from .spec import FormulaSpec


@dataclass(frozen=True)
class Encoding:
    """One version of one encoding. Its clauses never change: stored files rest on them."""

    #: Numbers the variables, and adds the clauses.
    clauses: Callable[[FormulaSpec, FormulaBuilder], None]
    #: Roughly how many clauses that makes, in no time however large the spec.
    estimate: Callable[[FormulaSpec], int]
    #: The header's lines about the variables that describe a schedule.
    legend: Callable[[FormulaSpec], Iterable[str]]
    #: The dinners, after the held ones, that these true variables describe. They are unchecked.
    dinners: Callable[[FormulaSpec, Container[int]], Iterable[Dinner]]
    #: If it has cases: the estimate for one of them.
    estimate_case: Callable[[FormulaSpec], int] | None = None
    #: What stands in for it, under the same version, with conditions or missed meetings.
    for_events: "Encoding | None" = None
