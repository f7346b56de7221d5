"""The proofs of all cubes, as evidence about the whole formula."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from bdp_sat.problem.refutation import CubeProof
from bdp_sat.sat.proofs.drat import EMPTY_CLAUSE
from bdp_sat.sat.proofs.forms import drat_steps, open_proof, pack_lines

from .tree import Cube, clause_line, inner_cubes, negated


def covered(proofs: Mapping[Cube, bytes]) -> tuple[bytes, tuple[CubeProof, ...]]:
    """The proof of a formula that was not split; or else that of the cover, and the cubes' own."""
    if () in proofs or not proofs:
        return proofs.get((), b""), ()
    return cover_proof(proofs), tuple(CubeProof(*one) for one in sorted(proofs.items()))


def cover_proof(cubes: Iterable[Cube]) -> bytes:
    """LRAT that refutes the negated cubes, in sorted order: no assignment is outside them all."""
    leaves, lines = sorted(cubes), []
    halves = defaultdict(list)
    for name, cube in enumerate(leaves, 1):
        halves[cube[:-1]].append(name)
    for name, cube in enumerate(inner_cubes(leaves), len(leaves) + 1):
        lines.append(clause_line([name, *negated(cube), 0, *halves[cube]]))
        halves[cube[:-1]].append(name)
    return pack_lines(lines)


def joined_proof(proofs: Mapping[Cube, bytes]) -> Iterator[bytes]:
    """The DRAT steps of one proof for the whole formula, from CaDiCaL's proofs for its cubes."""
    if () in proofs:
        yield from drat_steps(open_proof(proofs[()]))
        return
    for cube, proof in proofs.items():
        yield from _conditional(cube, proof)
    yield from (clause_line(negated(cube)) for cube in inner_cubes(proofs))


def _conditional(cube: Cube, proof: bytes) -> Iterator[bytes]:
    """Each lemma becomes "the cube implies it", which keeps it RUP. The last negates the cube."""
    true = {b"%d" % literal for literal in cube}
    unless = [b"%d" % literal for literal in negated(cube)]
    live: Counter[bytes] = Counter()
    for step in drat_steps(open_proof(proof)):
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
