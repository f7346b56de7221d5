"""Comparing a certificate's formula with the one that its instance gives."""

from pathlib import Path

from bdp_sat.cards.builder import Clause
from bdp_sat.cards.drift import python_sat_drift
from bdp_sat.decoder.cnf import CnfFile
from bdp_sat.encoder.catalogue import NewerVersionError
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.system.files.streams import open_input


def describe(spec: FormulaSpec) -> str:
    missing = f" with at most {spec.max_missed} missed" * bool(spec.max_missed)
    if spec.limits_other_goals or spec.instance.conditions.weights:
        missing = f" with {spec.limits_in_words()}"
    return f"the exact formula for {spec.instance} in {spec.dinners} dinners{missing}"


def require_formula(path: Path, spec: FormulaSpec) -> None:
    # No verdict then: a faulty python-sat would write a false formula, and rebuild the same.
    if drift := python_sat_drift():
        raise NewerVersionError(drift)
    with open_input(path) as stream:
        stored = CnfFile(stream, path.name)
        if stored.spec != spec:
            raise InputError(f"the header of {path.name} does not describe {describe(spec)}")
        clauses = stored.clauses()

        def compare(batch: list[Clause]) -> None:
            if any(clause != next(clauses, None) for clause in batch):
                raise InputError(f"{path.name} differs from {describe(spec)}")

        if stream_clauses(spec, compare) != stored.variables or next(clauses, None) is not None:
            raise InputError(f"{path.name} holds more than {describe(spec)}")
