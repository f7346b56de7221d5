"""Whether the installed python-sat still writes the clauses that stored formulas hold."""

import hashlib

from .cardinality import AT_MOST_ONE_ONLY, GENERAL, at_most_pattern

PINNED_RELEASE = "1.9.dev24"
_PINNED_DIGEST = "6215b3d420b5e637"
_PROBES = ((5, 1), (20, 1), (7, 2), (12, 9), (20, 3), (40, 17))


def python_sat_release() -> str:
    import pysat

    return str(pysat.__version__)


def python_sat_drift() -> str | None:
    """Why a rebuilt formula may differ from a stored one; None if python-sat is not the cause."""
    if _digest() == _PINNED_DIGEST:
        return None
    return (
        f"python-sat {python_sat_release()} writes other cardinality clauses than "
        f"{PINNED_RELEASE}, so stored formulas cannot be rebuilt: install that release"
    )


def _digest() -> str:
    digest = hashlib.sha256()
    for name in (*AT_MOST_ONE_ONLY, *GENERAL):
        for size, bound in _PROBES:
            pattern = at_most_pattern(name, size, bound)
            variables = range(1, size + pattern.helpers + 1)
            table = [0, *variables, *(-variable for variable in reversed(variables))]
            clauses = [clause(table) for clause in pattern.clauses]
            digest.update(repr((clauses, pattern.units)).encode())
    return digest.hexdigest()[:16]
