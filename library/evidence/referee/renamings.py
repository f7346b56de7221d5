"""The order that a proof may assume within one case (docs/theory/itineraries.md).

A renaming that leaves the case as it is takes its schedules to its schedules. Read the pair
variables of each as a binary number: no such renaming raises the greatest. So if the case has a
schedule, it has one that satisfies these clauses.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from .cases import Pattern

#: The new number of each customer, and of each dinner.
Renaming = tuple[Sequence[int], Sequence[int]]
#: The variable for each two cells, in either order. A cell is a customer and a dinner.
Pairs = Mapping[tuple[tuple[int, int], tuple[int, int]], int]

_DIGITS = 100


def keeps_case(renaming: Renaming, case: Pattern, customers: int) -> bool:
    new_customer, new_dinner = renaming
    return (
        sorted(new_customer) == list(range(customers))
        and sorted(new_dinner) == list(range(len(case)))
        and all(
            {new_customer[k] for k in case[d]} == set(case[e]) for d, e in enumerate(new_dinner)
        )
    )


def order_clauses(
    renamings: Sequence[Renaming], pairs: Pairs, last_variable: int
) -> Iterator[tuple[int, ...]]:
    """At the first digit that a renaming changes, it does not turn a 0 into a 1."""
    helpers = count(last_variable + 1)
    places = sorted((m, k, d, e) for (k, d), (m, e) in pairs if k < m)
    for customer, dinner in renamings:
        digits = [
            (pairs[(k, d), (m, e)], pairs[(customer[k], dinner[d]), (customer[m], dinner[e])])
            for m, k, d, e in places
        ]
        digits = [(old, new) for old, new in digits if old != new][:_DIGITS]
        unless_tied: tuple[int, ...] = ()
        for place, (old, new) in enumerate(digits, 1):
            yield *unless_tied, old, -new
            if place < len(digits):
                tied = next(helpers)
                yield *unless_tied, old, tied
                yield *unless_tied, -new, tied
                unless_tied = (-tied,)
