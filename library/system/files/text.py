"""From bytes to text, in the one place that every reader uses."""

import codecs
import re
from pathlib import Path

from bdp_sat.errors import InputError

from .streams import input_name, open_input

MEGABYTE = 2**20
#: For files that people write: instances, guest lists and lists of instances.
MAX_TYPED_BYTES = 4 * MEGABYTE
#: For schedules and results, which grow with the number of meetings.
MAX_SCHEDULE_BYTES = 256 * MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What other code pages, or UTF-8 with a stray byte, look like when read as Windows-1252.
_NOT_WESTERN = re.compile(
    rb"[\x81\x83\x88\x8d\x8f\x90\x98\x9d]|[\x80-\x90\x98-\x9f\xa1-\xff]{4}|[\xc2\xc3\xc5][\x80-\x9f\xa1-\xbf]"
    rb"|[a-z][\x83\x86-\x8c\x8e\x9f\xc0-\xd6\xd8-\xde]|[A-Za-z][\x82\x84\xb3\xb9\xbf][a-z]"
)


def read_bytes(path: str | Path, limit: int) -> bytes:
    with open_input(path) as stream:
        data = stream.read(limit + 1)
    if len(data) > limit:
        raise InputError(f"{input_name(path)} is larger than the limit of {limit // MEGABYTE} MB")
    return data


def read_text(path: str | Path, limit: int, lenient: bool = False) -> str:
    return decode_text(read_bytes(path, limit), input_name(path), lenient)


def decode_text(data: bytes, source: str, lenient: bool = False, legacy: str | None = None) -> str:
    """UTF-8, UTF-16, UTF-32 or else `legacy`, with `\\n` for every kind of line end.

    Without `legacy`, text that looks like Windows-1252 is read as that. `lenient` replaces what
    cannot be read, for text in which only the ASCII matters.
    """

    def place(line: int) -> str:
        return f"{source}, line {line}" if b"\n" in data or b"\r" in data else source

    def refusal(at: int, problem: str) -> InputError:
        return InputError(place(data.count(b"\n", 0, at) + 1) + f": the text is not {problem}")

    encoding = _unicode_encoding(data)
    if encoding is None and not lenient:
        encoding = legacy or "cp1252"
        if legacy is None and (foreign := _NOT_WESTERN.search(data)):
            raise refusal(
                foreign.start(),
                "UTF-8, UTF-16 or Windows-1252; save the file as UTF-8, "
                "or name its code page with --input-encoding",
            )
    elif legacy and data.isascii() and b"\x1b" in data:  # ISO 2022 shifts with escapes
        encoding = legacy
    try:
        text = data.decode(encoding or "utf-8", "replace" if lenient else "strict")
    except UnicodeError as error:
        problem = f"{str(encoding).upper()}; save the file as UTF-8"
        raise refusal(getattr(error, "start", 0), problem) from None
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text and not lenient:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{place(line)}: a zero byte, so this is not a text file")
    return text


def is_unicode(data: bytes) -> bool:
    return _unicode_encoding(data) is not None


def _unicode_encoding(data: bytes) -> str | None:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding := marked or _unmarked_utf16(data):
        return encoding
    try:
        return "utf-8" if data.isascii() or data.decode() else None
    except UnicodeDecodeError:
        return None


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if len(data) % 2 or max(even, odd) < max(1, min(len(data), 4000) // 8):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
