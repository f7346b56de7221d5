"""How many cases there are and how large they are, known before any is built."""

from functools import lru_cache
from itertools import islice
from math import comb, factorial, prod

from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import Instance, ceil_div

from .cases import attendances, cases
from .one_case import MOST_FOR_BINARY_CLAUSES
from .variables import CaseSpec, CaseVariables

_MOST_COUNTED = 2_000


def itineraries_in_a_case(spec: FormulaSpec) -> int:
    """Roughly. It takes every customer to have equally many dinners, chosen at random."""
    t, _, c, sigma, _ = spec.seated.parameters
    if c == 1:
        return spec.dinners * sigma
    # Of all seats at tables, each earlier customer's dinner takes this many out of reach.
    seats, taken = t * spec.dinners * (c - 1), (t - 1) * c
    return prod(max(seats - k * taken, 0) for k in range(c)) // prod([c * (c - 1)] * c) + 1


def clauses_in_a_case(spec: FormulaSpec) -> int:
    t, s, c, sigma, _ = spec.seated.parameters
    itineraries, each = itineraries_in_a_case(spec), ceil_div(t * spec.dinners, c)
    sums = c * each * (c * (each + 2) + s) * 2 * sigma
    if itineraries > MOST_FOR_BINARY_CLAUSES or c == 1:
        return sums + 6 * itineraries * comb(c, 2)
    clashing = min(itineraries**2 * comb(c, 2) // (3 * each**2), itineraries**2 // 4)
    return sums + itineraries * comb(c, 2) + clashing


def clauses_in(part: CaseSpec) -> int:
    return _counting_clauses(part) if CaseVariables(part).is_overfull else clauses_in_a_case(part)


def _counting_clauses(spec: FormulaSpec) -> int:
    t, s, _, sigma, _ = spec.seated.parameters
    return 3 * t * spec.dinners * sigma * (s // 2 + 2)


@lru_cache(maxsize=256)
def count_cases(seated: Instance, dinners: int, most: int) -> tuple[int, int]:
    """How many there are, and how many of them are not overfull. Counting stops at `most`."""
    whole = FormulaSpec(seated, dinners, "itineraries")
    parts = [CaseSpec.of(whole, case) for case in islice(cases(seated, dinners), most)]
    return len(parts), sum(not CaseVariables(part).is_overfull for part in parts)


def estimate(spec: FormulaSpec) -> int:
    if isinstance(spec, CaseSpec):
        return clauses_in(spec)
    seated, each = spec.seated, clauses_in_a_case(spec)
    if next(attendances(seated, spec.dinners), None) is None:
        return 2
    if each <= DEFAULT_MAX_CLAUSES and spec.dinners <= _MOST_COUNTED:
        counted, large = count_cases(seated, spec.dinners, _MOST_COUNTED)
        if counted < _MOST_COUNTED:
            return large * each + (counted - large) * _counting_clauses(spec)
    # Too many to count: take all patterns, over the orders of the customers.
    subsets = comb(seated.customers, seated.tables)
    patterns = comb(subsets + spec.dinners - 1, min(spec.dinners, subsets - 1, 30))
    return each * max(patterns // factorial(seated.customers), 1)
