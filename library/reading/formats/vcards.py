"""An address book's vCard export, as a page with one row for each card.

It is read as bytes, since a line may be folded inside a character, and each property may state
its own character set.
"""

import binascii
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from bdp_sat.errors import InputError
from bdp_sat.reading.inputs import Inputs, parse_encoding
from bdp_sat.system.files.text import is_unicode

from .pages import Page, sheet_page
from .workbooks.sheets import Sheet

_TITLES = ["Name", "Company", "Email", "Title", "Card role", "Categories"]
_READ = (b"FN", b"N", b"ORG", b"EMAIL", b"TITLE", b"ROLE", b"CATEGORIES")
_PROPERTY = re.compile(rb'(?:[\w-]+\.)?([\w-]+)((?:"[^"]*"|[^:"])*+):(.*)')
_CHARSET = re.compile(rb';\s*CHARSET="?([^;"]+)')
_BASE64 = re.compile(rb";\s*(?:ENCODING=)?B(?:ASE64)?(?:;|$)")


@dataclass
class _Card:
    line: int
    values: dict[bytes, list[str]] = field(default_factory=dict)

    def first(self, name: bytes) -> str:
        texts = (_unescaped(value.rstrip(";")).strip() for value in self.values.get(name, ()))
        return next(filter(None, texts), "")

    def row(self) -> list[str]:
        details = map(self.first, (b"ORG", b"EMAIL", b"TITLE", b"ROLE"))
        categories = ",".join(map(_unescaped, filter(None, self.values.get(b"CATEGORIES", ()))))
        return [self.first(b"FN") or self._name_from_parts(), *details, categories]

    def _name_from_parts(self) -> str:
        parts = re.split(r"(?<!\\);", self.values.get(b"N", [""])[0])
        family, given, middle = (re.sub(r"(?<!\\),", " ", part) for part in [*parts, "", ""][:3])
        return " ".join(_unescaped(f"{given} {middle} {family}").split())


def is_vcard(data: bytes) -> bool:
    return b"BEGIN:VCARD" in data[:64].replace(b"\0", b"").upper()


def vcard_page(data: bytes, source: str, inputs: Inputs) -> Page:
    if b"\0" in data[:64]:  # UTF-16 or UTF-32
        data = inputs.decode(data, source).encode()
    cards, nested, previous = list[_Card](), 0, b""
    for number, line in _unfolded(data.removeprefix(b"\xef\xbb\xbf")):
        if not (match := _PROPERTY.match(line)):
            continue
        name, parameters, value = match[1].upper(), match[2].upper(), match[3]
        if name == b"BEGIN" and previous == b"AGENT":  # an assistant's card, inside the guest's
            nested += 1
        elif nested:
            nested -= name == b"END"
        elif name == b"BEGIN":
            cards.append(_Card(number))
        elif name in _READ and cards:
            text = _decoded(value, parameters, source, number, inputs)
            cards[-1].values.setdefault(name, []).append(text)
        previous = b"" if value.strip() else name
    records = [(0, _TITLES), *((card.line, card.row()) for card in cards)]
    return sheet_page(Sheet("", records), source)._replace(title=None)


def _unfolded(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Version 2.1 folds a line at a space of its own, and later versions add the space."""
    start, pieces, keeps_space = 1, [b""], False
    for number, line in enumerate(data.replace(b"\r\r\n", b"\n").splitlines(), 1):
        if pieces[-1].endswith(b"=") and b"QUOTED-PRINTABLE" in pieces[0].upper():
            pieces[-1] = pieces[-1][:-1]
            if line.upper() != b"END:VCARD":
                pieces.append(line)
                continue
        if line.startswith((b" ", b"\t")) and pieces[0]:
            in_a_character = b"\x80" <= line[1:2] < b"\xc0" and not pieces[-1][-1:].isascii()
            pieces.append(b" " * (keeps_space and not in_a_character) + line[1:])
            continue
        yield start, b"".join(pieces)
        start, pieces = number, [line.lstrip()]
        if line.upper().startswith(b"VERSION:"):
            keeps_space = line[8:].strip() == b"2.1"
    yield start, b"".join(pieces)


def _decoded(value: bytes, parameters: bytes, source: str, line: int, inputs: Inputs) -> str:
    place, charset = f"{source}, line {line}", _CHARSET.search(parameters)
    try:
        if b"QUOTED-PRINTABLE" in parameters:
            value = binascii.a2b_qp(value)
        elif _BASE64.search(parameters):
            value = binascii.a2b_base64(value)
        elif not value.isascii() and is_unicode(value):  # saved again, under its old label
            charset = None
        if charset:
            return value.decode(parse_encoding(charset[1].decode("latin-1"), place))
    except (binascii.Error, UnicodeError):
        raise InputError(f"{place}: the text is not in the encoding that the card states") from None
    try:
        return inputs.decode(value, source)
    except InputError as error:
        raise InputError(f"{place}: {str(error).rpartition(': ')[2]}") from None


def _unescaped(value: str) -> str:
    return re.sub(r"\\(.)", lambda escape: " " if escape[1] in "nN" else escape[1], value)
