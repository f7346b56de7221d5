"""The proofs of all cubes, as evidence about the whole formula."""

import gzip
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from bdp_sat.sat.proofs.drat import EMPTY_CLAUSE, open_proof, read_steps

from .tree import Cube, clause_line, cover_lemmas, negated


def cover_proof(cubes: Iterable[Cube]) -> bytes:
    """Gzipped DRAT that refutes the negated cubes: no assignment lies outside all of them."""
    return gzip.compress(b"".join(cover_lemmas(cubes)), mtime=0)


def joined_proof(proofs: Mapping[Cube, bytes]) -> Iterator[bytes]:
    """The steps of one proof for the whole formula, from CaDiCaL's proofs for its cubes."""
    if () in proofs:
        yield from read_steps(open_proof(proofs[()]))
        return
    for cube, proof in proofs.items():
        yield from _conditional(cube, proof)
    yield from cover_lemmas(proofs)


def _conditional(cube: Cube, proof: bytes) -> Iterator[bytes]:
    """Each lemma becomes "the cube implies it", which keeps it RUP. The last negates the cube."""
    true = {b"%d" % literal for literal in cube}
    unless = [b"%d" % literal for literal in negated(cube)]
    live: Counter[bytes] = Counter()
    for step in read_steps(open_proof(proof)):
        deletes = step.startswith(b"d")
        literals = set(step.split()[deletes:-1])
        if step == EMPTY_CLAUSE:
            break
        if not true.isdisjoint(literals):
            continue
        line = b" ".join([*sorted(literals.union(unless)), EMPTY_CLAUSE])
        if not deletes:
            live[line] += 1
            yield line
        elif line in live:  # the formula's own clauses stay, for the other cubes
            live[line] -= 1
            if not live[line]:
                del live[line]
            yield b"d " + line
    # A lemma of the cube's own literals may be the same clause, so this one is added once more.
    yield clause_line(negated(cube))
    yield from (b"d " + line for line in live.elements())
