"""That a list of cases leaves none out (docs/theory/itineraries.md). No case is generated here.

A pattern gives each dinner the set of its customers. All patterns that counting leaves possible
are counted by a recurrence. If no two listed cases are renamings of each other, and their
renamings add up to that number, then every possible pattern is among them.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations
from math import factorial, prod

from bdp_sat.system.deadline import checkpoint

Pattern = Sequence[Sequence[int]]


def fault_in_cases(
    cases: Sequence[Pattern], tables: int, suppliers: int, customers: int, sigma: int, dinners: int
) -> str | None:
    """Why these are not all cases of an instance with one customer at a table; None if they are."""
    tables = min(tables, suppliers, customers)
    alike: dict[object, list[Pattern]] = defaultdict(list)
    covered = 0
    for number, case in enumerate(cases, 1):
        if len(case) != dinners or not all(_is_dinner(one, tables, customers) for one in case):
            return f"case {number} is not {dinners} dinners of {tables} customers each"
        visits = [sum(k in dinner for dinner in case) for k in range(customers)]
        if not _is_possible(visits, suppliers, sigma, dinners):
            return f"case {number} is one that counting rules out"
        others = alike[_outline(case, visits)]
        if any(_can_rename(case, other, [], customers) for other in others):
            return f"case {number} is an earlier one in another order"
        others.append(case)
        covered += _renamings(case, customers)
    possible = _count_possible(tables, suppliers, customers, sigma, dinners)
    if covered != possible:
        return f"a case is missing: those listed stand for {covered:,} of {possible:,} patterns"
    return None


def _is_dinner(present: Sequence[int], tables: int, customers: int) -> bool:
    return len(present) == len(set(present) & set(range(customers))) == tables


def _is_possible(visits: Sequence[int], suppliers: int, sigma: int, dinners: int) -> bool:
    """Whether customers with so many dinners have enough seats, and enough pairs of suppliers."""
    if dinners < len(visits) or min(visits) * sigma < suppliers:
        return False
    # Dealt out in turn to p tables, supplier i joins i // p others.
    pairs = sum(i // p for p in visits for i in range(suppliers))
    return 2 * pairs <= suppliers * (suppliers - 1)


def _count_possible(tables: int, suppliers: int, customers: int, sigma: int, dinners: int) -> int:
    """Add one dinner at a time. Patterns go together if they have the same sorted visits."""
    patterns = Counter({(0,) * customers: 1})
    for left in reversed(range(dinners)):
        longer: Counter[tuple[int, ...]] = Counter()
        for visits, count in patterns.items():
            checkpoint()
            for present in combinations(range(customers), tables):
                after = sorted(p + (k in present) for k, p in enumerate(visits))
                if (after[0] + left) * sigma >= suppliers:
                    longer[tuple(after)] += count
        if not (patterns := longer):
            return 0
    return sum(
        n for visits, n in patterns.items() if _is_possible(visits, suppliers, sigma, dinners)
    )


def _renamings(case: Pattern, customers: int) -> int:
    """How many different patterns come from reordering its dinners and its customers."""
    repeats = Counter(map(frozenset, case)).values()
    orders = factorial(len(case)) // prod(map(factorial, repeats))
    # With customers 0 to k − 1 kept, count where k can go: the product counts the symmetries.
    symmetries = prod(
        sum(_can_rename(case, case, [*range(k), image], customers) for image in range(k, customers))
        for k in range(customers)
    )
    return orders * factorial(customers) // symmetries


def _can_rename(case: Pattern, other: Pattern, images: list[int], customers: int) -> bool:
    """Whether a renaming that takes each customer k to `images[k]` gives the other's dinners."""
    checkpoint()
    own = sorted([k in dinner for k in range(len(images))] for dinner in case)
    if own != sorted([k in dinner for k in images] for dinner in other):
        return False
    free = [k for k in range(customers) if k not in images]
    return not free or any(_can_rename(case, other, [*images, k], customers) for k in free)


def _outline(case: Pattern, visits: Sequence[int]) -> object:
    """Something that no renaming changes, so that few cases have to be compared."""
    shared = Counter(pair for dinner in case for pair in combinations(sorted(dinner), 2))
    return tuple(sorted((*sorted((visits[k], visits[m])), n) for (k, m), n in shared.items()))
