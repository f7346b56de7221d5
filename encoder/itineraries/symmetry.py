"""The renamings that leave a case as it is, and clauses that keep one schedule of each kind."""

from collections import Counter
from collections.abc import Iterator

from bdp_sat.cards.builder import FormulaBuilder

from .cases import Case
from .variables import CaseSpec, CaseVariables

#: The new number of each customer, and of each dinner.
Renaming = tuple[tuple[int, ...], tuple[int, ...]]

#: Variables beyond so many seldom decide an order.
_COMPARED = 100


def renamings(spec: CaseSpec) -> Iterator[Renaming]:
    """Swaps of equal dinners, and for each k < m one that takes k to m and keeps those before k."""
    if not spec.symmetry or spec.seated.customers == 1 or CaseVariables(spec).is_overfull:
        return
    case, customers, dinners = spec.case, range(spec.seated.customers), range(spec.dinners)
    for d in dinners[1:]:
        if case[d - 1] == case[d]:
            yield tuple(customers), (*dinners[: d - 1], d, d - 1, *dinners[d + 1 :])
    for k in customers:
        for m in customers[k + 1 :]:
            if images := next(_completions(case, (*customers[:k], m), len(customers)), None):
                yield images, _dinner_images(case, images)


def _completions(case: Case, images: tuple[int, ...], customers: int) -> Iterator[tuple[int, ...]]:
    moved = Counter(frozenset(images[k] for k in own if k < len(images)) for own in case)
    if moved != Counter(frozenset(own).intersection(images) for own in case):
        return
    if len(images) == customers:
        yield images
    for image in range(customers):
        if image not in images:
            yield from _completions(case, (*images, image), customers)


def _dinner_images(case: Case, images: tuple[int, ...]) -> tuple[int, ...]:
    """Equal dinners keep their order."""
    taken: list[int] = []
    for own in case:
        wanted = tuple(sorted(images[k] for k in own))
        taken.append(next(e for e, other in enumerate(case) if other == wanted and e not in taken))
    return tuple(taken)


def break_symmetry(spec: CaseSpec, variables: CaseVariables, formula: FormulaBuilder) -> None:
    """No renaming makes the pair variables lexicographically greater."""
    pair, order = variables.pair, sorted(variables.through, key=lambda cells: (cells[1][0], cells))
    for customers, dinners in renamings(spec):
        both = [
            (pair[(k, d), (m, e)], pair[(customers[k], dinners[d]), (customers[m], dinners[e])])
            for (k, d), (m, e) in order
        ]
        moved = [(own, image) for own, image in both if own != image][:_COMPARED]
        formula.lex_at_least([own for own, _ in moved], [image for _, image in moved])
