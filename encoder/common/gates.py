"""Helper variables and clauses that several encodings use."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from bdp_sat.cards.builder import Clause, FormulaBuilder


def attendance(formula: FormulaBuilder, meetings: Sequence[Sequence[int]]) -> range:
    """For each list of meetings, a variable that says that one of them takes place."""
    attends = formula.new_variables(len(meetings))
    for present, own in zip(attends, meetings, strict=True):
        formula.add([(-present, *own), *((-one, present) for one in own)])
    return attends


def conjunctions(formula: FormulaBuilder, pairs: Sequence[tuple[int, int]]) -> range:
    """For each two literals, a variable that says that both hold."""
    shared = formula.new_variables(len(pairs))
    formula.add(
        clause
        for both, (first, second) in zip(shared, pairs, strict=True)
        for clause in ((-first, -second, both), (-both, first), (-both, second))
    )
    return shared


def transitive(related: Mapping[tuple[int, int], int], people: Sequence[int]) -> Iterator[Clause]:
    """Any two sides of a triangle imply the third. A pair with no variable is never related."""
    for triangle in combinations(people, 3):
        sides = [related[pair] for pair in combinations(triangle, 2) if pair in related]
        if len(sides) == 3:
            x, y, z = sides
            yield from ((-x, -y, z), (-x, y, -z), (x, -y, -z))
        elif len(sides) == 2:
            yield -sides[0], -sides[1]
