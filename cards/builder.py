"""The formula builder. It keeps no clauses: each goes to a sink as soon as it is made."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice, pairwise

from .cardinality import AUTO, CARD_ENCODINGS, at_most_pattern, clean

Clause = tuple[int, ...]
Sink = Callable[[list[Clause]], None]

_BATCH = 4096


class FormulaBuilder:
    """Numbers variables from 1 and hands batches of clauses to `sink`.

    With `repeats`, one variable may stand several times in a clause or sum; each copy counts.
    """

    def __init__(self, sink: Sink, cards: str = AUTO, repeats: bool = False) -> None:
        if cards not in CARD_ENCODINGS:
            raise ValueError(f"unknown cardinality encoding {cards!r}")
        self.variables = 0
        #: The soft clauses of a MaxSAT problem, and their weights. They do not go to the sink.
        self.soft: list[Clause] = []
        self.weights: list[int] = []
        #: Whether the cardinality encoding is left to it.
        self.chooses_cards = cards == AUTO
        self._sink = sink
        self._cards = cards
        self._repeats = repeats

    def new_variables(self, count: int) -> range:
        first = self.variables + 1
        self.variables += count
        return range(first, first + count)

    def new_sorted_variables(self, count: int) -> range:
        """Each implies the one before it, so they are a number in unary."""
        variables = self.new_variables(count)
        self.add((-later, earlier) for earlier, later in pairwise(variables))
        return variables

    def add_soft(self, clause: Clause, weight: int = 1) -> None:
        self.soft.append(clause)
        self.weights.append(weight)

    def add(self, clauses: Iterable[Clause]) -> None:
        remaining = iter(clauses)
        if self._repeats:
            remaining = (clause for clause in map(clean, remaining) if clause is not None)
        while batch := list(islice(remaining, _BATCH)):
            self._sink(batch)

    def at_most(self, literals: Sequence[int], bound: int) -> None:
        size = len(literals)
        if bound >= size:
            return
        if bound < 0:
            # Some solvers and checkers stumble over an empty clause in their input.
            (contradiction,) = self.new_variables(1)
            self.add([(contradiction,), (-contradiction,)])
        elif bound == 0:
            self.add((-literal,) for literal in literals)
        elif bound == size - 1:
            self.add([tuple(-literal for literal in literals)])
        else:
            pattern = at_most_pattern(self._cards, size, bound)
            table = [0, *literals, *self.new_variables(pattern.helpers)]
            table += [-literal for literal in table[:0:-1]]  # so that table[-v] == -table[v]
            self.add([clause(table) for clause in pattern.clauses])
            self.add((table[unit],) for unit in pattern.units)

    def at_most_if(self, condition: int, literals: Sequence[int], bound: int) -> None:
        """`at_most`, but only where the literal `condition` holds."""
        clauses: list[Clause] = []
        inner = FormulaBuilder(clauses.extend, self._cards, self._repeats)
        inner.variables = before = self.variables
        inner.at_most(literals, bound)
        self.variables = inner.variables
        # Setting every helper satisfies the clauses that hold one positively. They stay
        # unguarded, so the counting goes on and an overflow refutes the condition.
        self.add(clause if max(clause) > before else (*clause, -condition) for clause in clauses)

    def at_least(self, literals: Sequence[int], bound: int) -> None:
        self.at_most([-literal for literal in literals], len(literals) - bound)

    def at_least_if(self, condition: int, literals: Sequence[int], bound: int) -> None:
        if bound > len(literals):
            self.add([(-condition,)])
        else:
            self.at_most_if(condition, [-literal for literal in literals], len(literals) - bound)

    def exactly(self, literals: Sequence[int], bound: int) -> None:
        self.at_least(literals, bound)
        self.at_most(literals, bound)

    def lex_at_least(self, left: Sequence[int], right: Sequence[int]) -> None:
        """`left ≥ right` as binary numbers, most significant bit first."""
        clauses: list[Clause] = []
        differed: Clause = ()  # holds when an earlier position already decided
        for position, (high, low) in enumerate(zip(left, right, strict=True), 1):
            clauses.append((*differed, high, -low))
            if position < len(left):
                (tied,) = self.new_variables(1)
                clauses += [(*differed, high, tied), (*differed, -low, tied)]
                differed = (-tied,)
        self.add(clauses)
