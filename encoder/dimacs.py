"""Writing DIMACS under the SAT competition's rules, and WCNF."""

from collections.abc import Sequence
from typing import BinaryIO

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.errors import InputError

from .formula import build, stream_clauses
from .header import header_lines
from .size import DEFAULT_MAX_CLAUSES, require_buildable
from .spec import FormulaSpec


class LineWriter(dict[int, bytes]):
    """A sink that writes clauses as lines. It keeps a format for each length of clause."""

    def __init__(self, stream: BinaryIO, prefix: bytes = b"") -> None:
        self._stream, self._prefix = stream, prefix
        self.clauses = 0

    def __missing__(self, length: int) -> bytes:
        self[length] = self._prefix + b"%d " * length + b"0\n"
        return self[length]

    def __call__(self, batch: list[Clause]) -> None:
        self._stream.write(b"".join([self[len(clause)] % clause for clause in batch]))
        self.clauses += len(batch)


def write_dimacs(
    spec: FormulaSpec,
    stream: BinaryIO,
    *,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    comments: bool = True,
    old_wcnf: bool = False,
) -> tuple[int, int]:
    """Stream the formula, and return its numbers of variables and clauses.

    With `spec.maxsat` it is WCNF, in the MaxSAT Evaluation's format since 2022, or with
    `old_wcnf` in the one before, which has a line `p wcnf`.
    Without `comments` there is no header, which suits a proof checker but not `decode`.
    """
    require_buildable(spec, max_clauses)
    if old_wcnf and not spec.maxsat:
        raise InputError("old_wcnf needs a spec with maxsat")
    if comments:
        stream.write("".join(f"c {line}\n" for line in header_lines(spec)).encode("ascii"))
        stream.flush()
    return _write_wcnf(spec, stream, old_wcnf) if spec.maxsat else write_cnf(spec, stream)


def write_cnf(spec: FormulaSpec, stream: BinaryIO, units: Sequence[int] = ()) -> tuple[int, int]:
    """The `p` line comes first and must be exact, so the clauses are made twice."""
    built, clauses = _counted(spec)
    variables, clauses = max([built.variables, *map(abs, units)]), clauses + len(units)
    stream.write(b"p cnf %d %d\n" % (variables, clauses))
    stream_clauses(spec, LineWriter(stream))
    LineWriter(stream)([(unit,) for unit in units])
    return variables, clauses


def weighted_soft(built: FormulaBuilder) -> list[tuple[int, Clause]]:
    return list(zip(built.weights, built.soft, strict=True))


def _counted(spec: FormulaSpec) -> tuple[FormulaBuilder, int]:
    sizes: list[int] = []
    return build(spec, lambda batch: sizes.append(len(batch))), sum(sizes)


def _write_wcnf(spec: FormulaSpec, stream: BinaryIO, old: bool) -> tuple[int, int]:
    mark = b"h "
    if old:  # a hard clause outweighs all the soft ones
        built, clauses = _counted(spec)
        top = 1 + sum(weight for weight, _ in weighted_soft(built))
        stream.write(b"p wcnf %d %d %d\n" % (built.variables, clauses + len(built.soft), top))
        mark = b"%d " % top
    built = build(spec, hard := LineWriter(stream, mark))
    LineWriter(stream)([(weight, *clause) for weight, clause in weighted_soft(built)])
    return built.variables, hard.clauses + len(built.soft)
