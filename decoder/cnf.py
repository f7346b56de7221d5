"""Reading back a DIMACS, iCNF or WCNF file that `encode` wrote, plain or compressed."""

from collections.abc import Iterator
from hashlib import sha256
from itertools import chain
from typing import BinaryIO

from bdp_sat.cards.builder import Clause
from bdp_sat.cards.drift import python_sat_drift
from bdp_sat.encoder.dimacs import weighted_soft
from bdp_sat.encoder.formula import build
from bdp_sat.encoder.header import parse_header
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.errors import InputError


class CnfFile:
    """The header is read at once, and the clauses as they are asked for."""

    def __init__(self, stream: BinaryIO, source: str) -> None:
        self.source = source
        lines = enumerate(stream, 1)
        comments, first = [], (0, b"")
        for number, line in lines:
            bare = line.removeprefix(b"\xef\xbb\xbf").strip()
            if bare.startswith(b"c"):
                comments.append(bare[1:].decode(errors="replace"))
            elif bare:
                first = number, line
                break
        try:
            self.spec = parse_header(comments)
        except InputError as error:
            raise type(error)(f"{source}: {error}") from None
        #: Where no `p` line announces them, they are known once the clauses have been read.
        self.variables = self.clause_count = 0
        #: So are the soft clauses of WCNF with their weights, and the cubes of iCNF.
        self.soft: list[tuple[int, Clause]] = []
        self.cubes: list[Clause] = []
        self._digest = sha256()
        words = first[1].split()
        self.is_split = words == [b"p", b"inccnf"] and not self.spec.maxsat
        self._announces = not self.is_split and (words[:1] == [b"p"] or not self.spec.maxsat)
        self._lines = lines if self._announces or self.is_split else chain([first], lines)
        #: In the older WCNF, the weight of a hard clause.
        self._top: int | None = None
        if self._announces:
            self._read_counts(words)

    def _read_counts(self, words: list[bytes]) -> None:
        wanted = "p wcnf VARIABLES CLAUSES TOP" if self.spec.maxsat else "p cnf VARIABLES CLAUSES"
        shape, counts = wanted.encode().split(), words[2:]
        numbers = [int(count) for count in counts if count.isdigit() and len(count) < 20]
        if words[:2] != shape[:2] or not len(numbers) == len(counts) == len(shape) - 2:
            raise InputError(f"{self.source}: no line {wanted!r} follows the header")
        self.variables, self.clause_count = numbers[:2]
        self._top = numbers[2] if self.spec.maxsat else None
        self._require_room()

    def _require_room(self) -> None:
        """Nothing is built for a header that claims far more than the clauses could say."""
        if estimate_clauses(self.spec) > 1000 * (self.clause_count + 100):
            raise InputError(
                f"{self.source}: the header describes a larger formula than the file holds"
            )

    def clauses(self) -> Iterator[Clause]:
        """The hard clauses. They can be read once."""
        return self._marked() if self.spec.maxsat or self.is_split else self._unweighted()

    def _unweighted(self) -> Iterator[Clause]:
        count = 0
        literals: list[int] = []
        for number, line in self._lines:
            try:
                literals += map(int, line.split())
            except ValueError:
                if line.lstrip().startswith(b"c"):
                    continue
                raise self._bad_line(number, line) from None
            while 0 in literals:
                end = literals.index(0)
                yield tuple(literals[:end])
                del literals[: end + 1]
                count += 1
        if literals or count < self.clause_count:
            raise self._cut_short(count)

    def _marked(self) -> Iterator[Clause]:
        """WCNF and iCNF have a clause on each line, and its first word may say of which kind."""
        count = 0
        for number, line in self._lines:
            words = line.split()
            if not words or words[0].startswith(b"c"):
                continue
            mark = words.pop(0) if self.spec.maxsat or words[0] == b"a" else b"h"
            try:
                *literals, end = map(int, words)
                weight = 0 if mark == b"h" or self.is_split else int(mark)
            except ValueError:
                raise self._bad_line(number, line) from None
            if end != 0 or 0 in literals or not 0 <= weight < 2**63:
                raise self._bad_line(number, line)
            count += 1
            self.variables = max(self.variables, max(map(abs, literals), default=0))
            if mark == b"a":
                self.cubes.append(tuple(literals))
            elif mark == b"h" or (self._top is not None and weight >= self._top):
                yield tuple(literals)
            else:
                self.soft.append((weight, tuple(literals)))
        if count < self.clause_count:
            raise self._cut_short(count)
        self.clause_count = count
        self._require_room()

    def _cut_short(self, count: int) -> InputError:
        return InputError(
            f"{self.source} is cut short or was edited: it announces "
            f"{self.clause_count:,} clauses and holds {count:,}"
        )

    def _bad_line(self, number: int, line: bytes) -> InputError:
        problem = "this is not a clause" if line.endswith(b"\n") else "it is cut short"
        return InputError(f"{self.source}, line {number}: {problem}")

    def remembered_clauses(self) -> Iterator[Clause]:
        """`clauses`, for a caller who goes on to ask for `edit`."""
        for clause in self.clauses():
            self._digest.update(repr(clause).encode())
            yield clause

    def edit(self) -> str | None:
        """Why the file's clauses are not those that its header describes; None if they are."""
        rebuilt = sha256()
        built = build(self.spec, lambda batch: rebuilt.update("".join(map(repr, batch)).encode()))
        if (rebuilt.digest(), weighted_soft(built)) == (self._digest.digest(), self.soft):
            whole = not self.cubes or _cover_everything(self.cubes)
            return None if whole else f"the cubes in {self.source} leave assignments out"
        cause = python_sat_drift() or "it was edited" + " or cut short" * (not self._announces)
        return f"{self.source} is no longer the formula that its header describes ({cause})"


def _cover_everything(cubes: list[Clause]) -> bool:
    """Whether they hold the leaves of a binary tree, as ours do. Two halves give their whole."""
    covered = set(cubes)
    for cube in cubes:
        while cube and (*cube[:-1], -cube[-1]) in covered:
            covered.add(cube := cube[:-1])
    return () in covered
