"""Which columns of a guest list hold the names, and which the addresses."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.reading.values import Unreadable, as_phrase, listing, quoted

from .columns import Column, Listing
from .headers import DETAIL_HEADER, NOTES_HEADER, OTHER_MATTER, Part, name_header

_NO_NAME = re.compile(r"@\S+\.|://|^[\W\d_]*$|^\d{1,4}[-/.]\d|^[a-z]+[-_]\w*\d\w*$")
_OTHERS_ADDRESS = re.compile(
    r"\b(?:buyer|order|purchaser|billing|assistant|manager|emergency|partner|cc|referr\w+)\b"
)
_FIRST = re.compile(r"\bfirst\b")
#: What Eventbrite writes where the buyer of a ticket has not said whom it is for.
_NOT_GIVEN = "Info Requested"


class NameSource(NamedTuple):
    columns: Sequence[Column]
    names: list[str]

    def __str__(self) -> str:
        return listing(map(str, self.columns))

    @property
    def option(self) -> str:
        return f"--name-column {'+'.join(column.title for column in self.columns)!r}"


def find_names(sheet: Listing, chosen: str | None, taken: Sequence[Column]) -> NameSource:
    """`taken` are the columns that hold something else."""
    if chosen is not None:
        titles = [chosen] if sheet.find(chosen) else re.split("[+,]", chosen)
        return _joined([sheet.column(title, "--name-column") for title in titles])
    free = [column for column in sheet.columns if column not in taken]
    firms = [_joined([one]) for one in _of_part(free, "company")]
    sources = _by_header(free, _above_footer(sheet)) or firms[:1] or _by_content(free)
    if not sources:
        problem = f"no column of names was found; {sheet.overview()}; add --name-column COLUMN"
        raise InputError(f"{sheet.page.name}: {problem}")
    best = max(sources, key=lambda source: sum(map(bool, source.names)))
    if rivals := [source for source in sources if not _agree(source.names, best.names)]:
        found = (f"{one} ({quoted(next(filter(None, one.names)))})" for one in (best, *rivals))
        options = " or ".join(one.option for one in (best, *rivals)[:4])
        raise InputError(f"{sheet.page.name}: names stand in {listing(found)}; add {options}")
    return best


def spare_names(sheet: Listing, names: NameSource) -> list[str]:
    """For the rows in which `names` is blank: the full name, or else the first and last names."""
    spare = [""] * len(sheet.rows)
    own = [header for column in names.columns if (header := name_header(column.title))]
    if own and own[0].part != "company" and not all(names.names):
        free = [column for column in sheet.columns if column not in names.columns]
        # A name of a later rank, such as a contact's, may be somebody else's.
        for rank in range(max(own[0].rank, 1) + 1):
            for source in _of_rank(free, rank):
                if _agree(source.names, names.names):
                    spare = [one or other for one, other in zip(spare, source.names, strict=True)]
    return spare


def email_column(columns: Sequence[Column]) -> Column | None:
    """The guest's own address comes before a buyer's or an assistant's."""

    def rank(column: Column) -> tuple[bool, bool, int]:
        is_own = bool(re.search(r"attendee|participant|guest", column.phrase))
        return bool(_OTHERS_ADDRESS.search(column.phrase)), not is_own, -len(column.values)

    found = (one for one in columns if 2 * sum(map(_is_address, one.filled)) > len(one.filled))
    return min(found, key=rank, default=None)


def _is_address(cell: str) -> bool:
    return bool(re.search(r"[^\s@]@[^\s@]+\.\w", cell[:300]))


def looks_like_names(column: Column) -> bool:
    named = [cell for cell in column.values if not _NO_NAME.search(cell[:200]) and len(cell) < 100]
    return 2 * sum(not isinstance(cell, Unreadable) for cell in named) > len(column.filled)


def _above_footer(sheet: Listing) -> int:
    """The number of rows, less the lines of small print that end a wide report."""
    rows, others = len(sheet.rows), sheet.columns[1:]
    while rows and len(others) > 2 and not any(column.cells[rows - 1] for column in others):
        rows -= 1
    return rows or len(sheet.rows)


def _by_header(columns: Sequence[Column], rows: int) -> list[NameSource]:
    """The readings of the best rank. One that is mostly empty counts only if all are."""
    ranks = [_of_rank(columns, rank) for rank in range(3)]
    full = [[one for one in rank if 2 * sum(map(bool, one.names)) > rows] for rank in ranks]
    fallback = [] if _of_part(columns, "company") or _by_content(columns) else ranks
    return next(filter(None, (*full, *fallback)), [])


def _of_rank(columns: Sequence[Column], rank: int) -> list[NameSource]:
    fulls, firsts, lasts = (_of_part(columns, part, rank) for part in ("full", "first", "last"))
    if firsts and lasts:
        pairs = [_joined(pair) for pair in zip(firsts, lasts, strict=False)]
        return [*(_joined([full]) for full in fulls if looks_like_names(full)), *pairs]
    if len(fulls) == 1 and (half := firsts or lasts) and not _agree(fulls[0].cells, half[0].cells):
        return [_joined([*firsts[:1], *fulls, *lasts[:1]])]  # as in "Name" and "Surname"
    return [_joined([column]) for column in fulls or firsts or lasts]


def _of_part(columns: Sequence[Column], part: Part, rank: int | None = None) -> list[Column]:
    return [
        column
        for column in columns
        if column.filled
        and (header := name_header(column.title))
        and header.part == part
        and rank in (None, header.rank)
        and (not header.vague or looks_like_names(column))
    ]


def _by_content(columns: Sequence[Column]) -> list[NameSource]:
    """Columns of different words in nearly every row, and those with "name" in the header first."""
    likely = [
        column
        for column in columns
        if looks_like_names(column)
        and 2 * len(column.values) > len(column.cells)
        and not any(one.search(column.phrase) for one in (DETAIL_HEADER, NOTES_HEADER))
        and ("name" in column.phrase or not OTHER_MATTER.search(column.phrase))
    ]
    headed = [column for column in likely if "name" in column.phrase.split()]
    for first, last in pairwise(headed):  # as in "Billing first name" and "Billing last name"
        if first.phrase != _FIRST.sub("last", first.phrase) == last.phrase:
            others = (_joined([one]) for one in headed if one not in (first, last))
            return [_joined([first, last]), *others]
    return [_joined([column]) for column in headed or likely]


def _joined(columns: Sequence[Column]) -> NameSource:
    names = [
        next(
            (cell for cell in cells if isinstance(cell, Unreadable)),
            " ".join(cell for cell in cells if cell not in ("", _NOT_GIVEN)),
        )
        for cells in zip(*(column.cells for column in columns), strict=True)
    ]
    return NameSource(columns, names)


def _agree(some: Sequence[str], others: Sequence[str]) -> bool:
    """Whether they are mostly the same people, if not spelt the same."""
    both = [pair for pair in zip(some, others, strict=True) if all(pair)]
    shared = sum(
        one == other or not set(as_phrase(one).split()).isdisjoint(as_phrase(other).split())
        for one, other in both
    )
    return not both or 2 * shared > len(both)
