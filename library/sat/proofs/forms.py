"""A proof as it is handed about and stored: gzipped text, either LRAT or DRAT."""

import gzip
import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import islice
from typing import BinaryIO, Literal

from bdp_sat.errors import InputError

from .drat import EMPTY_CLAUSE, NotDratError, read_lines, read_steps

Form = Literal["lrat", "drat"]
FORMS: tuple[Form, ...] = ("lrat", "drat")
GZIP_START = b"\x1f\x8b"

_LOST = b"lost: "
_LEMMA = re.compile(rb"(?:-?[1-9][0-9]{0,8} )*+0")
#: After any comments: a name, and then a deletion, or a clause with more behind its end.
_LRAT_START = re.compile(rb"(?:c.*\n|\s)*+[1-9][0-9]* +(?:d |(?:-?[1-9][0-9]* +)*+0 +[0-9])")


def pack_lines(lines: Iterable[bytes]) -> bytes:
    packed, remaining = BytesIO(), iter(lines)
    with gzip.GzipFile("", "wb", compresslevel=3, fileobj=packed, mtime=0) as zipped:
        while batch := b"".join(islice(remaining, 2_000)):
            zipped.write(batch)
    return packed.getvalue()


def pack_drat(stream: BinaryIO) -> bytes:
    """It ends with the empty clause, which solvers may leave out."""

    def lines() -> Iterator[bytes]:
        last = b""
        for last in read_steps(stream):
            yield last
        if last != EMPTY_CLAUSE:
            yield EMPTY_CLAUSE

    return pack_lines(lines())


def open_proof(proof: bytes) -> BinaryIO:
    """A proof in memory, unpacked as it is read if it is gzipped."""
    stream = BytesIO(require_kept(proof))
    return gzip.open(stream) if proof.startswith(GZIP_START) else stream  # type: ignore[return-value]


def lost_proof(why: str) -> bytes:
    """Stands in for a proof that could not be kept, so that the search need not fail with it."""
    return _LOST + why.encode(errors="replace")


def require_kept(proof: bytes) -> bytes:
    if proof.startswith(_LOST):
        raise InputError(f"the proof was lost: {proof.removeprefix(_LOST).decode()}")
    return proof


def form_of(proof: bytes | BinaryIO) -> Form:
    """By its first step. A stream is left at its start."""
    stream = open_proof(proof) if isinstance(proof, bytes) else proof
    start = stream.read(2**16)
    stream.seek(0)
    return "lrat" if _LRAT_START.match(start) else "drat"


def suffix(proof: bytes) -> str:
    return f".{form_of(proof)}.gz"


def drat_steps(stream: BinaryIO) -> Iterator[bytes]:
    """The steps of a proof in either form, as `read_steps` gives them."""
    if form_of(stream) == "drat":
        return read_steps(stream)
    return _without_hints(read_lines(stream))


def _without_hints(lines: Iterable[bytes]) -> Iterator[bytes]:
    """Only lemmas are deleted, since the formula's own clauses are not at hand."""
    live: dict[bytes, bytes] = {}
    for number, line in enumerate(lines, 1):
        name, *words = line.split() or [b"c"]
        if name == b"c":
            continue
        if words[:1] == [b"d"]:
            yield from (b"d " + live.pop(gone) for gone in words if gone in live)
        elif b"0" in words and _LEMMA.fullmatch(lemma := b" ".join(words[: words.index(b"0") + 1])):
            live[name] = lemma + b"\n"
            yield live[name]
        else:
            raise NotDratError(f"line {number} is no step")
