"""Reading back a DIMACS or WCNF file that `encode` wrote, plain or compressed."""

from collections.abc import Iterator
from hashlib import sha256
from itertools import chain
from typing import BinaryIO

from bdp_sat.cards.builder import Clause
from bdp_sat.cards.drift import python_sat_drift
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
        #: A WCNF file announces neither: they are known once its clauses have been read.
        self.variables = self.clause_count = 0
        #: Its soft clauses with their weights, from then on too.
        self.soft: list[tuple[int, Clause]] = []
        self._digest = sha256()
        self._lines = chain([first], lines) if self.spec.maxsat else lines
        if not self.spec.maxsat:
            self._read_counts(first[1].split())

    def _read_counts(self, words: list[bytes]) -> None:
        counts = words[2:] if words[:2] == [b"p", b"cnf"] else []
        if len(counts) != 2 or not all(count.isdigit() and len(count) < 19 for count in counts):
            raise InputError(f"{self.source}: no line 'p cnf VARIABLES CLAUSES' follows the header")
        self.variables, self.clause_count = map(int, counts)
        self._require_room()

    def _require_room(self) -> None:
        """Nothing is built for a header that claims far more than the clauses could say."""
        if estimate_clauses(self.spec) > 1000 * (self.clause_count + 100):
            raise InputError(
                f"{self.source}: the header describes a larger formula than the file holds"
            )

    def clauses(self) -> Iterator[Clause]:
        """The hard clauses. They can be read once."""
        return self._weighted() if self.spec.maxsat else self._unweighted()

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
            raise InputError(
                f"{self.source} is cut short or was edited: it announces "
                f"{self.clause_count:,} clauses and holds {count:,}"
            )

    def _weighted(self) -> Iterator[Clause]:
        for number, line in self._lines:
            words = line.split()
            if not words or words[0].startswith(b"c"):
                continue
            hard = words[0] == b"h"
            try:
                *literals, end = map(int, words[1:])
                weight = 0 if hard else int(words[0])
            except ValueError:
                raise self._bad_line(number, line) from None
            if end != 0 or 0 in literals or not 0 <= weight < 2**63:
                raise self._bad_line(number, line)
            self.clause_count += 1
            self.variables = max(self.variables, max(map(abs, literals), default=0))
            if hard:
                yield tuple(literals)
            else:
                self.soft.append((weight, tuple(literals)))
        self._require_room()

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
        soft = [(1, clause) for clause in built.soft]
        if (rebuilt.digest(), soft) == (self._digest.digest(), self.soft):
            return None
        cause = python_sat_drift() or "it was edited" + " or cut short" * self.spec.maxsat
        return f"{self.source} is no longer the formula that its header describes ({cause})"
