"""Handing a DRAT proof to a checker in batches, so that memory follows the live clauses.

The checker never sees a deletion: dratify keeps what a deleted clause implied, and then accepts
its opposite as RAT. Deletions take effect between batches, and each batch starts a new checker.
That is sound whichever clauses are dropped, since part of a satisfiable formula is satisfiable.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain, filterfalse
from typing import NamedTuple

from .drat import EMPTY_CLAUSE

#: Variables are numbered from 0 as they appear. The literals of variable v are 2v and 2v + 1.
Clause = tuple[int, ...]
#: Given the number of variables, clauses and lemmas: how many lemmas in a row are RUP or RAT.
BatchChecker = Callable[[int, Collection[Clause], list[Clause]], int]

#: Starting a checker costs time for each live clause, and so does a deletion that has to wait.
MIN_BATCH = 5_000
_LIVE_CLAUSES_A_LEMMA = 8


class Verdict(NamedTuple):
    verified: bool
    detail: str
    #: Every step follows, but they stop short of a contradiction.
    unfinished: bool = False
    #: Who says so.
    checker: str = ""


class _Step(NamedTuple):
    deletes: bool
    clause: Clause


class _Literals(dict[bytes | int, int]):
    """Numbered densely, so that a variable 999999999 costs no more than another."""

    variables = 0

    def __missing__(self, literal: bytes | int) -> int:
        signed = int(literal)
        if signed not in self:
            self[abs(signed)], self[-abs(signed)] = 2 * self.variables, 2 * self.variables + 1
            self.variables += 1
        self[literal] = self[signed]
        return self[signed]


class Replay:
    def __init__(self, check_batch: BatchChecker) -> None:
        self._check_batch = check_batch
        self._literals = _Literals()
        self._live: Counter[Clause] = Counter()
        #: The literals that unit propagation makes false.
        self._false: set[int] = set()

    def assume(self, clauses: Iterable[Iterable[int]]) -> None:
        """Add clauses of the formula, in DIMACS literals."""
        code = self._literals.__getitem__
        self._live.update(tuple(sorted(set(map(code, clause)))) for clause in clauses)

    def refute(self, lines: Iterable[bytes], after_batch: Callable[[], None]) -> Verdict:
        """Whether the lines from `read_steps` derive the empty clause."""
        steps = map(self._parse, chain(lines, [EMPTY_CLAUSE]))
        batch: list[_Step] = []
        done = 0
        while True:
            self._fill(batch, steps)
            places = [place for place, step in enumerate(batch) if not step.deletes]
            lemmas = [batch[place].clause for place in places]
            followed = self._check_batch(self._literals.variables, self._live.keys(), lemmas)
            if followed == len(lemmas) and not lemmas[-1]:
                return Verdict(True, f"{done + len(batch):,} steps")
            good = len(batch) if followed == len(lemmas) else places[followed]
            # A RAT step may need the deletions before it, so it is tried again after them.
            dropped = self._apply(batch[:good])
            del batch[:good]
            done += good
            if batch and not (dropped and batch[0].clause):
                if batch[0].clause:
                    return Verdict(False, f"step {done + 1:,} does not follow")
                return Verdict(False, f"no contradiction follows from {done:,} steps", done > 0)
            after_batch()

    def _parse(self, line: bytes) -> _Step:
        deletes = line.startswith(b"d")
        literals = map(self._literals.__getitem__, line.split()[deletes:-1])
        return _Step(deletes, tuple(dict.fromkeys(literals)))

    def _fill(self, batch: list[_Step], steps: Iterator[_Step]) -> None:
        """Read on until the batch is full and ends with a lemma, or holds the empty clause."""
        size = max(MIN_BATCH, len(self._live) // _LIVE_CLAUSES_A_LEMMA)
        lemmas = sum(not step.deletes for step in batch)
        while lemmas < size and batch[-1:] != [(False, ())]:
            step = next(steps)
            # Beyond one for each clause, deletions could only fill the memory.
            if not step.deletes or len(batch) < len(self._live) + 2 * size:
                batch.append(step)
                lemmas += not step.deletes

    def _apply(self, steps: list[_Step]) -> bool:
        """Bring the live clauses up to date, and say whether any is gone."""
        live, dropped = self._live, False
        self._propagate([*live, *(step.clause for step in steps if not step.deletes)])
        for deletes, literals in steps:
            clause = tuple(sorted(literals))
            if not deletes:
                live[clause] += 1
            elif live[clause] > 1:
                live[clause] -= 1
            elif clause in live and len(set(clause) - self._false) > 1:
                del live[clause]
                dropped = True
        return dropped

    def _propagate(self, clauses: list[Clause]) -> None:
        """Glucose deletes the reasons of units that it still uses, so those have to stay."""
        false = self._false
        false.update(clause[0] ^ 1 for clause in clauses if len(clause) == 1)
        fresh = set(false)
        while fresh:
            touched, fresh = fresh, set()
            for clause in filterfalse(touched.isdisjoint, clauses):
                rest = set(clause) - false
                if len(rest) == 1 and (opposite := rest.pop() ^ 1) not in false:
                    false.add(opposite)
                    touched.add(opposite)
                    fresh.add(opposite)
