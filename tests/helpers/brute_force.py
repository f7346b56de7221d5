"""The optimum by trying every dinner. It uses nothing of the product."""

from itertools import combinations, product


def optimum(t, s, c, sigma, gamma):
    everything = frozenset(("met", i, k) for i in range(s) for k in range(c))
    dinners = set(_dinners(t, tuple(range(s)), tuple(range(c)), sigma, gamma))
    reached, length = {frozenset()}, 0
    while not any(everything <= used for used in reached):
        length += 1
        reached = {
            used | dinner
            for used in reached
            for wanted in [min(everything - used)]  # the order of the dinners is free
            for dinner in dinners
            if wanted in dinner and not dinner & used
        }
    return length


def _dinners(tables, suppliers, customers, sigma, gamma):
    """Each possible dinner, as the meetings and supplier pairs that it uses up."""
    yield frozenset()
    if not tables:
        return
    for left, right in product(_parties(suppliers, sigma), _parties(customers, gamma)):
        uses = {("met", i, k) for i in left for k in right}
        uses |= {("pair", i, j) for i, j in combinations(left, 2)}
        later = tuple(i for i in suppliers if i not in left and i > left[0])
        others = tuple(k for k in customers if k not in right)
        yield from (rest | uses for rest in _dinners(tables - 1, later, others, sigma, gamma))


def _parties(people, most):
    return [party for size in range(1, most + 1) for party in combinations(people, size)]
