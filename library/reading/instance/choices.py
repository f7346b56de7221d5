"""How to read an instance's files. Each choice is a key and a flag, and the flag wins."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Words
from bdp_sat.reading.guests.choices import Choices
from bdp_sat.reading.guests.roles import WORDS_EXAMPLE, parse_words, split_words
from bdp_sat.reading.inputs import about, parse_encoding
from bdp_sat.reading.values import as_key, quoted, trim

if TYPE_CHECKING:
    from .file import Entry

LIST_CHOICES = ("name_column", "role_column", "only", "ignore_column", "sheet")


class Flags(NamedTuple):
    """As typed on the command line."""

    name_column: str | None = None
    role_column: str | None = None
    only: tuple[str, ...] = ()
    input_encoding: str | None = None
    words: tuple[str, ...] = ()
    ignore_column: tuple[str, ...] = ()
    sheet: str | None = None
    people: str | None = None
    seats: str | None = None

    def encoding(self) -> str | None:
        given = self.input_encoding
        return None if given is None else parse_encoding(given, "--input-encoding")

    def words_over(self, base: Words, one_role: bool = False) -> Words:
        pairs = [pair for text in self.words for pair in split_words(text, "--words", one_role)]
        return parse_words(pairs, "--words", base, one_role) if pairs else base


def read_choices(entries: Mapping[str, "Entry"], flags: Flags, one_role: bool) -> Choices:
    words = Words.of_people() if one_role else Words()
    if entry := entries.get("words"):
        with about("words"):
            words = parse_words(_word_pairs(entry, one_role), entry.place, words, one_role)
    with about("only"):
        only = _by_column(_only_pairs(entries["only"])) if "only" in entries else {}
    only |= _by_column(_split_only(text, "--only") for text in flags.only)
    name_column, role_column = (
        flag if flag is not None or key not in entries else "+".join(entries[key].titles())
        for key, flag in (("name_column", flags.name_column), ("role_column", flags.role_column))
    )
    ignored = entries["ignore_column"].titles() if "ignore_column" in entries else ()
    words, ignored = flags.words_over(words, one_role), (*ignored, *flags.ignore_column)
    sheet = entries["sheet"].text() if flags.sheet is None and "sheet" in entries else flags.sheet
    return Choices(words, name_column, role_column, dict(only.values()), ignored, sheet, one_role)


def _word_pairs(entry: "Entry", one_role: bool) -> list[tuple[str, str]]:
    if entry.is_text:
        return split_words(entry.text(), entry.place, one_role)
    example = "{" + WORDS_EXAMPLE.replace("=", ": ").replace(",", ", ") + "}"
    return [(one.key, one.text()) for one in entry.pairs(f"like {example}")]


def _only_pairs(entry: "Entry") -> Iterator[tuple[str, str]]:
    kind = "like {Status: approved}"
    if entry.is_text or entry.is_list:
        for one in entry.one_or_more(kind, "an entry of only"):
            yield _split_only(one.text("COLUMN=VALUE"), one.place)
        return
    for column in entry.pairs(kind):
        if not (values := column.one_or_more("a value, or a list of values", "a value")):
            raise column.error(f"only lists no value for {quoted(column.key)}")
        yield from ((column.key, value.text()) for value in values)


def _split_only(text: str, place: str) -> tuple[str, str]:
    column, sign, value = text.partition("=")
    if not (sign and trim(column)):
        raise InputError(f"{place}: {quoted(text)} is not of the form COLUMN=VALUE")
    return trim(column), trim(value)


def _by_column(pairs: Iterator[tuple[str, str]]) -> dict[str, tuple[str, list[str]]]:
    columns: dict[str, tuple[str, list[str]]] = {}
    for column, value in pairs:
        columns.setdefault(as_key(column), (column, []))[1].append(value)
    return columns
