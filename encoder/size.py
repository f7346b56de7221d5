"""How large a formula will be, known before any of it is built."""

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.rules import compile_rules

from .lookup import encoding_of
from .spec import FormulaSpec

DEFAULT_MAX_CLAUSES = 50_000_000


def estimate_clauses(spec: FormulaSpec) -> int:
    return encoding_of(spec).estimate(spec)


def clauses_at_once(spec: FormulaSpec) -> int:
    """What one bundled solver holds: one case, or else the whole formula."""
    encoding = encoding_of(spec)
    return (encoding.estimate_case or encoding.estimate)(spec)


def require_buildable(spec: FormulaSpec, max_clauses: int = DEFAULT_MAX_CLAUSES) -> None:
    estimate = estimate_clauses(spec)
    if estimate > max_clauses:
        raise InputError(
            f"the formula for {spec.instance} in {spec.dinners} dinners would have about "
            f"{estimate:,} clauses, above the limit of {max_clauses:,}; --max-clauses raises it"
        )
    if not spec.instance.is_plain:
        compile_rules(spec.instance)  # colliding conditions are refused before anything is written
