"""Where the `itineraries` encoding is likely to beat the others (docs/theory/itineraries.md)."""

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import Instance

from .size import count_cases, itineraries_in_a_case

#: With fewer suppliers, the other encodings sort them before the cases are built.
_LEAST_SUPPLIERS = 10
_MOST_CUSTOMERS = 7
_MOST_DINNERS = 16
_MOST_ITINERARIES = 2_600
_MOST_CASES = 800
#: Those that are not overfull.
_MOST_LARGE_CASES = 120


def itineraries_spec(instance: Instance, dinners: int, grouped: bool = False) -> FormulaSpec | None:
    """The formula, if its cases are few and small."""
    if not instance.is_plain or (instance.max_customers_per_table > 1 and not grouped):
        return None
    if not 3 <= instance.groups <= _MOST_CUSTOMERS or dinners > _MOST_DINNERS:
        return None
    if instance.tables == 1 or instance.suppliers < _LEAST_SUPPLIERS:
        return None
    spec = FormulaSpec(instance, dinners, "itineraries", grouped=grouped)
    if itineraries_in_a_case(spec) > _MOST_ITINERARIES:
        return None
    counted, large = count_cases(spec.seated, dinners, _MOST_CASES)
    return spec if counted < _MOST_CASES and large <= _MOST_LARGE_CASES else None
