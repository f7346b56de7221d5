"""Choosing the variable to split on, by looking ahead with unit propagation."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from bdp_sat.encoder.common.event import Event
from bdp_sat.encoder.common.event_variables import EventMatrix
from bdp_sat.encoder.common.variables import MatrixVariables, TableVariables
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.system.deadline import checkpoint

#: How many free variables are compared for one split.
_WIDTH = 400


class Splitter:
    def __init__(self, spec: FormulaSpec) -> None:
        from pysat.solvers import Solver

        self._propagator: Any = Solver(name="glucose42")
        stream_clauses(spec, self._propagator.append_formula)
        self._variables = split_candidates(spec)
        # The variables of `company` come in a good order already.
        self._width = 1 if spec.encoding == "company" else _WIDTH
        # Propagation does not list what the formula's own units imply, so those look free.
        self._fixed: set[int] = set()

    def best(self, literals: list[int]) -> int | None:
        """The variable whose two values both imply the most. None if there is none to choose.

        What turns out to follow from `literals` is added to them, to save the next call the work.
        """
        implied = self.implied(literals)
        if implied is None:
            return None
        scores = self._scores(literals, implied)
        return max(islice(scores, self._width), key=lambda score: score[0], default=(0, None))[1]

    def implied(self, literals: Sequence[int]) -> list[int] | None:
        """None if they lead to a conflict."""
        consistent, implied = self._propagator.propagate(list(literals))
        return implied if consistent else None

    def _scores(self, literals: list[int], implied: list[int]) -> Iterator[tuple[int, int]]:
        taken = self._fixed.union(map(abs, implied))
        for variable in self._variables:
            if variable in taken:
                continue
            checkpoint()
            true, false = (self.implied([*literals, side]) for side in (variable, -variable))
            if true is not None and false is not None:
                yield (len(true) - len(implied)) * (len(false) - len(implied)), variable
            elif (forced := true if false is None else false) is None:
                return  # neither value will do, so the cube is as good as refuted
            elif len(forced) == len(implied):
                self._fixed.add(variable)
            else:
                literals.append(variable if false is None else -variable)
                implied = forced
                taken.update(map(abs, forced))


def split_candidates(spec: FormulaSpec) -> Sequence[int]:
    """The variables that describe a schedule."""
    if spec.encoding == "cells":
        from bdp_sat.encoder.cells.variables import sizes_and_tables

        return sizes_and_tables(spec)
    if spec.encoding == "itineraries":
        from bdp_sat.encoder.itineraries.clauses import sizes_and_pairs

        return sizes_and_pairs(spec)
    if spec.encoding == "company":
        from bdp_sat.encoder.company.clauses import split_variables

        return split_variables(spec)
    if spec.encoding == "tables":
        tables = len(Event(spec).rules.limits) if spec.is_event else None
        count = TableVariables(spec, tables).count
    else:
        count = (EventMatrix(Event(spec)) if spec.is_event else MatrixVariables(spec)).count
    return range(1, count + 1)
