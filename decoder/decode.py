"""A CNF file and a solver's output, to a checked result."""

from collections import deque
from pathlib import Path

from ..cards.drift import python_sat_drift
from ..problem.errors import InputError
from ..problem.files import input_name, open_input
from ..problem.result import Result
from ..problem.text import read_text
from .answers import Answer, checked_schedule, require_satisfied, result_of
from .cnf import CnfFile
from .output import parse_output

_MAX_OUTPUT_BYTES = 2**30


def decode(cnf: str | Path, output: str | Path = "-") -> Result:
    """Either path may be `-` for standard input, and either file may be compressed."""
    if cnf == output == "-":
        raise InputError("the CNF and the solver's output cannot both come from standard input")
    with open_input(cnf) as stream:
        formula = CnfFile(stream, input_name(cnf))
        source = input_name(output)
        claim = parse_output(read_text(output, _MAX_OUTPUT_BYTES, lenient=True), source)
        if claim.satisfiable is None:
            deque(formula.clauses(), maxlen=0)  # only to see that the file is whole
            return result_of(formula.spec, Answer(None))
        if not claim.satisfiable:
            return result_of(formula.spec, Answer(False, restriction=_edit(formula)))
        if (highest := max(map(abs, claim.model), default=0)) > formula.variables:
            raise InputError(
                f"{source} holds a model of another formula: it sets variable {highest}, "
                f"but {formula.source} has only {formula.variables}"
            )
        require_satisfied(formula.clauses(), claim.model, source)
    return result_of(
        formula.spec, Answer(True, checked_schedule(formula.spec, claim.model, source))
    )


def _edit(formula: CnfFile) -> str | None:
    """Why the solver's claim about this file says nothing about the instance in its header."""
    if formula.is_unedited():
        return None
    cause = python_sat_drift() or "it was edited"
    return (
        f"{formula.source} is no longer the formula that bdp-sat writes for its header ({cause}), "
        "so the solver's claim proves nothing about the instance"
    )
