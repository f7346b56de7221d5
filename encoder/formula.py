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
    #: With `spec.maxsat`: the soft clauses and their weights. `clauses` are then the hard ones.
    soft: list[Clause] = field(default_factory=list, repr=False)
    weights: list[int] = field(default_factory=list, repr=False)


def build(spec: FormulaSpec, sink: Sink) -> FormulaBuilder:
    """Hand every hard clause to `sink`, in batches, and return the finished builder."""

    def timed_sink(batch: list[Clause]) -> None:
        checkpoint()
        sink(batch)

    # In a sum, a party's variable stands once for each member, and may be the sum's condition.
    conditions = spec.instance.conditions
    repeats = spec.is_general and (conditions.together or spec.counts_unmet)
    builder = FormulaBuilder(timed_sink, spec.cards, bool(repeats or spec.rotation))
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
    return Formula(spec, built.variables, clauses, built.soft, built.weights)
