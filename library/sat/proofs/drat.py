"""The text and binary forms of DRAT, read as a stream. What a step proves is not judged here."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

EMPTY_CLAUSE = b"0\n"

_BLOCK = 2**18
_LONGEST_STEP = 2**24
_TEXT_STEP = re.compile(rb"(?:d )?(?:-?[1-9][0-9]{0,8} )*+0")
_BINARY_LITERAL = re.compile(rb"[\x80-\xff]{0,4}[\x01-\x7f]|[\x80-\xff]")


class NotDratError(ValueError):
    """The file is cut short, or in another format such as LRAT or FRAT."""


def read_steps(stream: BinaryIO) -> Iterator[bytes]:
    """Each step as a line such as `d 1 -2 0`, with single spaces and no comments."""
    first = stream.read(_BLOCK)
    blocks = chain([first], iter(lambda: stream.read(_BLOCK), b""))
    return _binary_steps(blocks) if b"\0" in first else _text_steps(blocks)


def read_lines(stream: BinaryIO) -> Iterator[bytes]:
    """Without their ends. A line that would fill the memory raises NotDratError."""
    return _pieces(iter(lambda: stream.read(_BLOCK), b""), b"\n")


def binary_number(code: bytes) -> int:
    """Seven bits a byte, the lowest first."""
    value = 0
    for byte in reversed(code):
        value = value << 7 | byte & 0x7F
    return value


def _pieces(blocks: Iterator[bytes], end: bytes) -> Iterator[bytes]:
    """What stands between the `end`s. The last piece is what follows the last of them."""
    rest = b""
    for block in blocks:
        *whole, rest = (rest + block).split(end)
        yield from whole
        if len(rest) > _LONGEST_STEP:
            raise NotDratError("a step never ends")
    yield rest


def _text_steps(blocks: Iterator[bytes]) -> Iterator[bytes]:
    unfinished: list[bytes] = []
    for number, line in enumerate(_pieces(blocks, b"\n"), 1):
        if unfinished or not _TEXT_STEP.fullmatch(line):
            words = line.split()
            if not words or words[0].startswith(b"c"):
                continue
            if not _TEXT_STEP.fullmatch(b" ".join(words + [b"0"] * (words[-1] != b"0"))):
                raise NotDratError(f"line {number} is no step")
            unfinished += words
            if words[-1] != b"0" and len(unfinished) < _LONGEST_STEP // 16:
                continue
            line, unfinished = b" ".join(unfinished), []
            if not _TEXT_STEP.fullmatch(line):
                raise NotDratError(f"line {number} ends no step")
        yield line + b"\n"
    if unfinished:
        raise NotDratError("the last step is cut short")


class BinaryLiterals(dict[bytes, bytes]):
    """The text of each literal, with a space behind it."""

    def __missing__(self, code: bytes) -> bytes:
        value = binary_number(code)
        if code[-1] & 0x80 or not 0 < value >> 1 < 10**9:
            raise NotDratError("a literal is out of range")
        self[code] = b"%d " % (-(value >> 1) if value & 1 else value >> 1)
        return self[code]


def _binary_steps(blocks: Iterator[bytes]) -> Iterator[bytes]:
    text_of = BinaryLiterals().__getitem__
    steps = _pieces(blocks, b"\0")
    step = next(steps)
    for following in steps:
        if step[:1] not in (b"a", b"d"):
            raise NotDratError("a step is neither an addition nor a deletion")
        literals = b"".join(map(text_of, _BINARY_LITERAL.findall(step, 1)))
        yield b"d " + literals + b"0\n" if step[:1] == b"d" else literals + b"0\n"
        step = following
    if step:
        raise NotDratError("the last step is cut short")
