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
    return f"the exact formula for {spec.instance} in {spec.dinners} dinners{missing}"


def require_formula(path: Path, spec: FormulaSpec) -> None:
    with open_input(path) as stream:
        stored = CnfFile(stream, path.name)
        if stored.spec != spec:
            raise InputError(f"the header of {path.name} does not describe {describe(spec)}")
        clauses = stored.clauses()

        def compare(batch: list[Clause]) -> None:
            if any(clause != next(clauses, None) for clause in batch):
                raise _mismatch(f"{path.name} differs from {describe(spec)}")

        if stream_clauses(spec, compare) != stored.variables or next(clauses, None) is not None:
            raise _mismatch(f"{path.name} holds more than {describe(spec)}")


def _mismatch(message: str) -> InputError:
    """No verdict, if the cause may be our own python-sat."""
    drift = python_sat_drift()
    return InputError(message) if drift is None else NewerVersionError(drift)
