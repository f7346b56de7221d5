"""How many cases there are and how large they are, known before any is built."""

from functools import lru_cache
from itertools import islice
from math import comb, prod

from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import Instance, ceil_div

from .cases import attendances, cases
from .one_case import MOST_FOR_BINARY_CLAUSES
from .variables import CaseSpec

_MOST_COUNTED = 5_000


def itineraries_in_a_case(spec: FormulaSpec) -> int:
    """Roughly. It takes every customer to have equally many dinners, chosen at random."""
    t, _, c, sigma, _ = spec.seated.parameters
    if c == 1:
        return spec.dinners * sigma
    # Of all seats at tables, each earlier customer's dinner takes this many out of reach.
    seats, taken = t * spec.dinners * (c - 1), (t - 1) * c
    return prod(max(seats - k * taken, 0) for k in range(c)) // (c * (c - 1)) ** c + 1


def clauses_in_a_case(spec: FormulaSpec) -> int:
    t, s, c, sigma, _ = spec.seated.parameters
    itineraries, each = itineraries_in_a_case(spec), ceil_div(t * spec.dinners, c)
    sums = c * each * (c * (each + 2) + s) * 2 * sigma
    if itineraries > MOST_FOR_BINARY_CLAUSES or c == 1:
        return sums + 6 * itineraries * comb(c, 2)
    clashing = min(itineraries**2 * comb(c, 2) // (3 * each**2), itineraries**2 // 4)
    return sums + itineraries * comb(c, 2) + clashing


@lru_cache(maxsize=256)
def count_cases(seated: Instance, dinners: int, most: int) -> int:
    """Counting stops at `most`."""
    return sum(1 for _ in islice(cases(seated, dinners), most))


def estimate(spec: FormulaSpec) -> int:
    seated, each = spec.seated, clauses_in_a_case(spec)
    if isinstance(spec, CaseSpec):
        return each
    if next(attendances(seated, spec.dinners), None) is None:
        return 2
    most = min(DEFAULT_MAX_CLAUSES // each, _MOST_COUNTED) + 1
    if most > 1 and (counted := count_cases(seated, spec.dinners, most)) < most:
        return counted * each
    # Too many to count: take all patterns, over the orders of the customers.
    subsets = comb(seated.customers, seated.tables)
    patterns = comb(subsets + spec.dinners - 1, min(spec.dinners, subsets - 1, 30))
    return each * max(patterns // prod(range(1, seated.customers + 1)), most)
