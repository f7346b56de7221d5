"""The few clauses from which a lemma follows, for a checker that is too slow to be given all.

They are copies of clauses that it was given, and the checker still derives the lemma from them.
"""

from collections.abc import Iterable

from .replay import Clause


class Antecedents:
    """Unit propagation with two watched literals."""

    def __init__(self, variables: int, clauses: Iterable[Clause]) -> None:
        self._short: list[Clause] = []
        self._watching: list[list[list[int]]] = [[] for _ in range(2 * variables)]
        for clause in clauses:
            self.add(clause)

    def add(self, clause: Clause) -> None:
        if len(clause) < 2:
            self._short.append(clause)
            return
        literals = list(clause)
        for watched in literals[:2]:
            self._watching[watched].append(literals)

    def of(self, lemma: Clause) -> list[Clause] | None:
        """Clauses that propagate to a conflict if the lemma is false; None if there are none."""
        #: Each true literal, and the clause that made it so.
        reasons: dict[int, Clause] = {literal ^ 1: () for literal in lemma}
        for clause in self._short:
            if not clause or clause[0] ^ 1 in reasons:
                return [clause, *_behind(clause, reasons)]
            reasons.setdefault(clause[0], clause)
        trail = list(reasons)
        for true in trail:
            if (conflict := self._falsify(true ^ 1, reasons, trail)) is not None:
                return [*_behind(conflict, reasons), conflict]
        return None

    def _falsify(self, false: int, reasons: dict[int, Clause], trail: list[int]) -> Clause | None:
        watchers, self._watching[false] = self._watching[false], []
        for position, literals in enumerate(watchers):
            if literals[0] == false:
                literals[0], literals[1] = literals[1], false
            other = literals[0]
            for place in range(2, 2 if other in reasons else len(literals)):
                if literals[place] ^ 1 not in reasons:
                    literals[1], literals[place] = literals[place], false
                    break
            self._watching[literals[1]].append(literals)
            if literals[1] != false or other in reasons:
                continue
            if other ^ 1 in reasons:
                self._watching[false] += watchers[position + 1 :]
                return tuple(literals)
            reasons[other] = tuple(literals)
            trail.append(other)
        return None


def _behind(conflict: Clause, reasons: dict[int, Clause]) -> list[Clause]:
    """The clauses that made it false, in the order in which they propagate."""
    needed = {literal ^ 1 for literal in conflict}
    used = []
    for true, reason in reversed(reasons.items()):
        if reason and true in needed:
            used.append(reason)
            needed.update(literal ^ 1 for literal in reason)
    return used[::-1]
