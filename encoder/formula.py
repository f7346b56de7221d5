"""Building a spec's clauses, as a stream or as a list."""

from dataclasses import dataclass, field

from bdp_sat.cards.builder import Clause, FormulaBuilder, Sink
from bdp_sat.system.deadline import checkpoint

from .lookup import encoding_of
from .size import DEFAULT_MAX_CLAUSES, require_buildable
from .spec import FormulaSpec


@dataclass(frozen=True)
class Formula:
    spec: FormulaSpec
    variables: int
    clauses: list[Clause] = field(repr=False)
    #: With `spec.maxsat`: a clause of weight 1 for each meeting. `clauses` are then the hard ones.
    soft: list[Clause] = field(default_factory=list, repr=False)


def build(spec: FormulaSpec, sink: Sink) -> FormulaBuilder:
    """Hand every hard clause to `sink`, in batches, and return the finished builder."""

    def timed_sink(batch: list[Clause]) -> None:
        checkpoint()
        sink(batch)

    builder = FormulaBuilder(timed_sink, spec.cards, repeats=spec.rotation is not None)
    encoding_of(spec).clauses(spec, builder)
    return builder


def stream_clauses(spec: FormulaSpec, sink: Sink) -> int:
    """Hand every clause to `sink`, in batches, and return the number of variables."""
    return build(spec, sink).variables


def encode(spec: FormulaSpec, *, max_clauses: int = DEFAULT_MAX_CLAUSES) -> Formula:
    """The whole formula in memory. `write_dimacs` streams it instead."""
    require_buildable(spec, max_clauses)
    clauses: list[Clause] = []
    built = build(spec, clauses.extend)
    return Formula(spec, built.variables, clauses, built.soft)
