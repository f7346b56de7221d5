"""One round of reading: the files that it opened, and what it has to say about them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.system.files.text import decode_text, is_unicode, read_bytes

from .values import quoted, trim

GUESSED_ENCODING = "is not UTF-8, and was read as Windows-1252"

_ACCENTED_WORD = re.compile(r"\w{0,30}[^\x00-\x7f\xa0]\w{0,30}")


@dataclass
class Inputs:
    #: The code page of files that are not Unicode, if the user named it.
    encoding: str | None = None
    files: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: Whether the instance is one that we stored, where `supplier 3` is in the paper's sense.
    is_stored: bool = False

    def read(self, path: str | Path, limit: int) -> bytes:
        if path != "-":
            self.files.append(str(path))
        return read_bytes(path, limit)

    def decode(self, data: bytes, source: str) -> str:
        text = decode_text(data, source, legacy=self.encoding)
        guess = f"{source} {GUESSED_ENCODING}"
        if self.encoding or is_unicode(data) or any(one.startswith(guess) for one in self.notes):
            return text
        if word := _ACCENTED_WORD.search(text):
            self.note(
                f"{guess}, which gives {quoted(word[0])}; if that is wrong, name the code page, "
                "as in --input-encoding cp1250"
            )
        return text

    def note(self, sentence: str) -> None:
        if f"{sentence}." not in self.notes:
            self.notes.append(f"{sentence}.")


@contextmanager
def about(key: str | None) -> Iterator[None]:
    """What is refused in here is put down to this key of the instance."""
    try:
        yield
    except InputError as error:
        error.key = error.key or key
        raise


def parse_encoding(name: str, place: str) -> str:
    try:
        b"name".decode(trim(name), "replace")
    except (LookupError, ValueError):
        raise InputError(
            f"{place}: unknown encoding {quoted(name)}; examples are cp1250, shift_jis and macroman"
        ) from None
    return trim(name)
