"""From CaDiCaL's binary LRAT to text that holds only the steps which the empty clause needs.

CaDiCaL derives clauses while the formula is still being added, so it numbers both kinds in one
sequence. Other checkers expect the formula's clauses to be 1, 2, ..., and the lemmas to follow.
"""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from typing import BinaryIO, NamedTuple

from bdp_sat.system.deadline import checkpoint

from .drat import BinaryLiterals, NotDratError, binary_number

_BLOCK = 2**20
#: A lemma with its number, its literals and its hints; or a deletion.
_STEP = re.compile(rb"a([\x80-\xff]*+[^\0])([^\0]*+)\0[^\0]*+\0|d[^\0]*+\0")
_NUMBER = re.compile(rb"[\x80-\xff]*+[^\0]")


class BrokenTraceError(ValueError):
    """The solver's file is cut short, or has a hole."""


class Added(NamedTuple):
    """The clauses that a solver was given."""

    total: int
    #: How many of them came before its first run.
    early: int
    #: The later ones that it has used: where the step that copies one starts, and its number.
    late: Mapping[int, int]


class _Step(NamedTuple):
    name: bytes
    literals: list[bytes]
    hints: list[bytes]


class _Trace:
    """The lemmas up to the empty one. Each is read from the file when it is asked for."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.numbers, self.starts, self._ends = array("q"), array("q"), array("q")
        rest, offset = b"", 0
        stream.seek(0)
        while block := stream.read(_BLOCK):
            checkpoint()
            rest, position = rest + block, 0
            while step := _STEP.match(rest, position):
                start, position = step.span()
                if step[1] is not None:
                    self.numbers.append(binary_number(step[1]) // 2)
                    self.starts.append(offset + start)
                    self._ends.append(offset + position)
                    if not step[2]:
                        return
            rest, offset = rest[position:], offset + position
            if rest[:1] not in b"ad":
                break
        raise BrokenTraceError

    def step(self, index: int) -> _Step:
        self._stream.seek(self.starts[index])
        head, hints, _ = self._stream.read(self._ends[index] - self.starts[index]).split(b"\0")
        name, *literals = _NUMBER.findall(head, 1)
        return _Step(name, literals, _NUMBER.findall(hints))


def trimmed_lines(stream: BinaryIO, added: Added) -> Iterator[bytes]:
    """Each clause is deleted after its last use, so that a checker need not keep it."""
    try:
        trace = _Trace(stream)
        kept, names = _needed(trace, added)
        literal = BinaryLiterals().__getitem__
        for number, (index, spent) in enumerate(reversed(kept), added.total + 1):
            step = trace.step(index)
            names[step.name] = name = b"%d " % number
            hints = b"".join(map(names.__getitem__, step.hints))
            yield b"%s%s0 %s0\n" % (name, b"".join(map(literal, step.literals)), hints)
            if spent and step.literals:
                yield b"%sd %s0\n" % (name, b"".join(map(names.pop, _NUMBER.findall(spent))))
    except (KeyError, IndexError, OverflowError, NotDratError):
        raise BrokenTraceError from None


def _needed(trace: _Trace, added: Added) -> tuple[list[tuple[int, bytes]], dict[bytes, bytes]]:
    """Backwards, each needed lemma with the hints that it uses last; and the formula's names."""
    late = {
        trace.step(index).hints[-1]: number
        for start, number in added.late.items()
        if (index := bisect_left(trace.starts, start)) < len(trace.starts)
    }
    needed = bytearray(len(trace.numbers))
    needed[-1] = True
    kept, names, seen, index = [], {}, set[bytes](), len(needed)
    while (index := needed.rfind(True, 0, index)) >= 0:
        spent = sorted(set(trace.step(index).hints) - seen)
        seen.update(spent)
        kept.append((index, b"".join(spent)))
        for hint in spent:
            number = binary_number(hint) // 2
            lemmas_before = bisect_left(trace.numbers, number)
            if trace.numbers[lemmas_before] == number:
                needed[lemmas_before] = True
            else:
                place = number - lemmas_before
                names[hint] = b"%d " % (place if place <= added.early else late[hint])
    return kept, names
