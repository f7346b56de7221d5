"""At-most-k clauses from `pysat.card`, as patterns that are built once and reused."""

from functools import lru_cache
from math import log2
from operator import itemgetter
from typing import Any, NamedTuple

AUTO = "auto"
AT_MOST_ONE_ONLY = ("pairwise", "ladder", "bitwise")
GENERAL = ("seqcounter", "sortnetwrk", "cardnetwrk", "totalizer", "mtotalizer", "kmtotalizer")
CARD_ENCODINGS = (AUTO, *AT_MOST_ONE_ONLY, *GENERAL)


class Pattern(NamedTuple):
    """Clauses over variables 1..n, then `helpers` more, each as a getter on a literal table."""

    helpers: int
    clauses: "list[itemgetter[Any]]"
    units: list[int]


def choose(name: str, size: int, bound: int) -> str:
    """What `name` stands for on a sum of `size` literals (docs/theory/encodings.md)."""
    if name in GENERAL or (name in AT_MOST_ONE_ONLY and bound == 1):
        return name
    if size <= 16:
        return "pairwise" if bound == 1 else "totalizer"
    return "seqcounter" if bound == 1 else "kmtotalizer"


@lru_cache(maxsize=256)
def at_most_pattern(name: str, size: int, bound: int) -> Pattern:
    """Only for `0 < bound < size − 1`: PySAT is unreliable at the edges."""
    from pysat.card import CardEnc, EncType

    encoding = getattr(EncType, choose(name, size, bound))
    formula = CardEnc.atmost(range(1, size + 1), bound, top_id=size, encoding=encoding)
    clauses = [clause for clause in map(clean, formula.clauses) if clause]
    return Pattern(
        helpers=max(formula.nv, size) - size,
        clauses=[itemgetter(*clause) for clause in clauses if len(clause) > 1],
        units=[clause[0] for clause in clauses if len(clause) == 1],
    )


def clean(clause: tuple[int, ...]) -> tuple[int, ...] | None:
    """The clause without repeated literals, or None if it always holds."""
    literals = dict.fromkeys(clause)
    return None if any(-literal in literals for literal in literals) else tuple(literals)


def estimate_at_most(name: str, size: int, bound: int) -> int:
    """Roughly how many clauses at-most-`bound` takes, without building them."""
    if bound >= size - 1:
        return int(bound < size)
    chosen = choose(name, size, bound)
    depth = int(log2(size)) + 1
    per_literal = {
        "pairwise": size // 2,
        "ladder": 4,
        "bitwise": depth,
        "seqcounter": 2 * bound * (size - bound) // size + 1,
        "sortnetwrk": depth * depth,
        "cardnetwrk": (bound.bit_length() + 1) ** 2,
        "totalizer": size // 2 + depth,
        "mtotalizer": 2 * depth + size // 40,
        "kmtotalizer": 3 + 2 * bound.bit_length(),
    }[chosen]
    return size * per_literal
