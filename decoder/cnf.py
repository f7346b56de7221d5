"""Reading back a DIMACS file that `encode` wrote, plain or compressed."""

from collections.abc import Iterator
from hashlib import sha256
from typing import BinaryIO

from ..encoder.formula import stream_clauses
from ..encoder.header import parse_header
from ..encoder.size import estimate_clauses
from ..problem.errors import InputError


class CnfFile:
    """The header is read at once, and the clauses as they are asked for."""

    def __init__(self, stream: BinaryIO, source: str) -> None:
        self.source = source
        self._lines = enumerate(stream, 1)
        comments = []
        words: list[bytes] = []
        for _, line in self._lines:
            line = line.removeprefix(b"\xef\xbb\xbf").strip()
            if line.startswith(b"c"):
                comments.append(line[1:].decode(errors="replace"))
            elif words := line.split():
                break
        try:
            self.spec = parse_header(comments)
        except InputError as error:
            raise type(error)(f"{source}: {error}") from None
        counts = words[2:] if words[:2] == [b"p", b"cnf"] else []
        if len(counts) != 2 or not all(count.isdigit() and len(count) < 19 for count in counts):
            raise InputError(f"{source}: no line 'p cnf VARIABLES CLAUSES' follows the header")
        self.variables, self.clause_count = map(int, counts)
        # Nothing is built for a header that claims far more than the file's clauses could say.
        if estimate_clauses(self.spec) > 1000 * (self.clause_count + 100):
            raise InputError(f"{source}: the header describes a larger formula than the file holds")

    def clauses(self) -> Iterator[tuple[int, ...]]:
        count = 0
        literals: list[int] = []
        for number, line in self._lines:
            try:
                literals += map(int, line.split())
            except ValueError:
                if line.lstrip().startswith(b"c"):
                    continue
                problem = "this is not a clause" if line.endswith(b"\n") else "it is cut short"
                raise InputError(f"{self.source}, line {number}: {problem}") from None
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

    def is_unedited(self) -> bool:
        """Read the clauses, and say whether they are the ones that the header describes."""
        stored, rebuilt = sha256(), sha256()
        for clause in self.clauses():
            stored.update(repr(clause).encode())
        stream_clauses(self.spec, lambda batch: rebuilt.update("".join(map(repr, batch)).encode()))
        return stored.digest() == rebuilt.digest()
