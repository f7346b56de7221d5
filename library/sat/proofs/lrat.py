"""The default proof checker, whole. It imports nothing of ours, and searches for nothing.

A line of LRAT is `NAME LITERALS 0 HINTS 0`, which adds a lemma, or `NAME d NAMES 0`, which forgets
clauses. The formula's clauses are named 1, 2, ... A lemma is added only if it follows from clauses
that are there, so every model of the formula satisfies it. No model satisfies the empty lemma.
"""

from collections.abc import Iterable, Sequence


class ProofError(ValueError):
    """The lines do not refute the formula."""


def check_lrat(formula: Iterable[Sequence[int]], lines: Iterable[bytes]) -> int:
    """The number of lemmas up to the empty one. Raises ProofError unless all of them follow."""
    clauses = {b"%d" % name: clause for name, clause in enumerate(formula, 1)}
    lemmas = 0
    for number, line in enumerate(lines, 1):
        try:
            name, *words = line.split() or [b"c"]
            if name == b"c":
                continue
            if words.pop() != b"0":
                raise ValueError
            if words[0] == b"d":
                for gone in words[1:]:
                    del clauses[gone]
                continue
            end = words.index(b"0")
            lemma = tuple(map(int, words[:end]))
            hints = [clauses[hint] for hint in words[end + 1 :]]
        except KeyError:
            raise ProofError(f"line {number:,} names a clause that is not there") from None
        except (ValueError, IndexError):
            raise ProofError(f"line {number:,} is no step of LRAT") from None
        if not _follows(lemma, hints):
            raise ProofError(f"line {number:,} does not follow from its hints")
        lemmas += 1
        if not lemma:
            return lemmas
        clauses[name] = lemma
    raise ProofError("it does not end with the empty clause")


def _follows(lemma: Sequence[int], hints: Iterable[Sequence[int]]) -> bool:
    """Suppose that the lemma is false. Each hint must force a literal, until one is false too."""
    false = set(lemma)
    for hint in hints:
        forced = None
        for literal in hint:
            if literal not in false and literal != forced:
                if forced is not None:
                    return False
                forced = literal
        if forced is None:
            return True
        false.add(-forced)
    return False
