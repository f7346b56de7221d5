"""iCNF: a formula with its cubes, for other people's solvers, and the cubes on their own."""

import heapq
import re
from collections.abc import Iterable
from functools import partial
from typing import BinaryIO

from bdp_sat.encoder.dimacs import LineWriter
from bdp_sat.encoder.formula import stream_clauses
from bdp_sat.encoder.header import header_lines
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES, require_buildable
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError, SolverError
from bdp_sat.system.deadline import Deadline
from bdp_sat.system.processes.workers import run_until

from .splitter import Splitter
from .tree import Cube, clause_line, halves

MAX_CUBES = 100_000
_CUBE_LINE = re.compile(rb"a ((?:-?[1-9][0-9]{0,8} )*+)0\r?\n?")
_LONGEST_LINE = 2**20


def write_cubes(
    spec: FormulaSpec, stream: BinaryIO, cubes: int, *, max_clauses: int = DEFAULT_MAX_CLAUSES
) -> int:
    """Write the formula as iCNF, with cubes that cover every assignment, and return how many.

    They are fewer than asked for only where propagation leaves nothing to split on.
    """
    if type(cubes) is not int or not 1 <= cubes <= MAX_CUBES:
        raise InputError(f"cubes must be from 1 to {MAX_CUBES:,}, not {cubes!r}")
    if spec.maxsat:
        raise InputError("a MaxSAT problem cannot be split: give --cubes or --maxsat, not both")
    require_buildable(spec, max_clauses)
    found = run_until(Deadline(None), partial(_look_ahead, spec, cubes))
    if found is None:
        raise SolverError("the formula could not be split")
    stream.write("".join(f"c {line}\n" for line in header_lines(spec)).encode("ascii"))
    stream.write(b"p inccnf\n")
    stream_clauses(spec, LineWriter(stream))
    stream.write(cube_lines(found))
    return len(found)


def cube_lines(cubes: Iterable[Cube]) -> bytes:
    return b"".join(b"a " + clause_line(cube) for cube in cubes)


def read_cube_lines(stream: BinaryIO, name: str) -> list[Cube]:
    cubes = []
    for number, line in enumerate(iter(lambda: stream.readline(_LONGEST_LINE), b""), 1):
        if len(line) == _LONGEST_LINE or not (found := _CUBE_LINE.fullmatch(line)):
            raise InputError(f"{name}, line {number} is no cube")
        cubes.append(tuple(map(int, found[1].split())))
    return cubes


def _look_ahead(spec: FormulaSpec, count: int) -> list[Cube]:
    """Always split the cube in which the fewest variables are set."""
    splitter = Splitter(spec)
    splittable: list[tuple[int, Cube, list[int]]] = [(0, (), [])]
    final: list[Cube] = []
    while splittable and len(splittable) + len(final) < count:
        _, cube, known = heapq.heappop(splittable)
        if (variable := splitter.best(known)) is None:
            final.append(cube)
            continue
        for half in halves(cube, variable):
            more = [*known, half[-1]]
            heapq.heappush(splittable, (len(splitter.implied(more) or ()), half, more))
    return sorted([*final, *(cube for _, cube, _ in splittable)])
