"""Writing DIMACS under the SAT competition's rules."""

from typing import BinaryIO

from ..cards.builder import Clause
from .formula import stream_clauses
from .header import header_lines
from .size import DEFAULT_MAX_CLAUSES, require_buildable
from .spec import FormulaSpec


class _LineFormats(dict[int, bytes]):
    def __missing__(self, length: int) -> bytes:
        self[length] = b"%d " * length + b"0\n"
        return self[length]


def write_dimacs(
    spec: FormulaSpec,
    stream: BinaryIO,
    *,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    comments: bool = True,
) -> tuple[int, int]:
    """Stream the formula, and return its numbers of variables and clauses.

    The `p` line comes first and must be exact, so the clauses are made twice and never stored.
    Without `comments` there is no header, which suits a proof checker but not `decode`.
    """
    require_buildable(spec, max_clauses)
    if comments:
        stream.write("".join(f"c {line}\n" for line in header_lines(spec)).encode("ascii"))
        stream.flush()
    clauses = 0
    formats = _LineFormats()

    def count(batch: list[Clause]) -> None:
        nonlocal clauses
        clauses += len(batch)

    def write(batch: list[Clause]) -> None:
        stream.write(b"".join([formats[len(clause)] % clause for clause in batch]))

    variables = stream_clauses(spec, count)
    stream.write(b"p cnf %d %d\n" % (variables, clauses))
    stream_clauses(spec, write)
    return variables, clauses
