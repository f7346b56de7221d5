"""Requests in a file: rows of names, or a grid."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.reading.formats.pages import Header, Page, read_pages
from bdp_sat.reading.formats.rows import cell_at, several_lists
from bdp_sat.reading.formats.workbooks.sheets import Record
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.people import Directory
from bdp_sat.reading.values import as_phrase, listing, quoted, suggestion, trim
from bdp_sat.system.files.text import MAX_TYPED_BYTES

from .cells import Request, as_requests, heads_a_total, named_in, require_guests
from .grid import Grid

_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th)?|\b(?:first|second|third|fourth|fifth|sixth)\b")


def read_request_file(path: Path, directory: Directory, inputs: Inputs) -> list[Request]:
    pages = read_pages(inputs.read(path, MAX_TYPED_BYTES), str(path), inputs)
    readers = [_Reader(page, directory, inputs) for page in pages]
    found = [(reader, requests) for reader in readers if (requests := reader.layout())]
    if len(found) > 1:
        raise several_lists([reader.page for reader, _ in found])
    if not found:
        one, other = map(directory.words.many, BOTH_ROLES)
        raise InputError(
            f"{path} holds no requests between guests of this event; it needs two columns "
            f"headed {one!r} and {other!r}, or a grid with the {one} across and the {other} down"
        )
    if not (listed := list(found[0][1])):
        raise InputError(f"{path} holds no requests")
    return listed


def _with_further_choices(columns: list[int], titles: list[str]) -> list[int]:
    """`2nd choice` is read like `1st choice`, so that a slip in it is an error."""
    stems = [_ORDINAL.sub("", as_phrase(title)).split() for title in titles]
    read = [stem for at, stem in enumerate(stems) if at in columns and stem]
    return sorted({*columns, *(at for at, stem in enumerate(stems) if stem in read)})


class _Reader:
    def __init__(self, page: Page, directory: Directory, inputs: Inputs) -> None:
        self.page, self._directory, self._inputs = page, directory, inputs

    def layout(self) -> Iterator[Request] | None:
        """The requests, not yet read, if the page looks as if it holds some."""
        for _, ways in groupby(self.page.headers, key=lambda header: header.number):
            splits = [(split, named_in(split.cells, self._directory)) for split in ways]
            first, named = max(splits, key=lambda split: (len(split[1]), len(split[0].cells)))
            if named:
                return self._from_names(first, named)
            for header, _ in splits:
                if columns := self._role_columns(header):
                    return self._listed(self._below(header), columns)
        return None

    def _below(self, header: Header) -> Iterator[Record]:
        return (row for row in header.below(self.page) if row[1] != header.cells)

    def _role_columns(self, header: Header) -> dict[int, Role]:
        titles = (re.sub(r"(?i)[ _]names?$", "", trim(cell)) for cell in header.cells)
        roles = enumerate(map(self._directory.roles.named, titles))
        found = {at: role for at, role in roles if role}
        return found if sorted(found.values()) == sorted(BOTH_ROLES) else {}

    def _from_names(self, first: Header, across: dict[int, Guest]) -> Iterator[Request] | None:
        """`first` is the first row that names a guest: a grid's header, or a request."""
        records = list(first.records())
        named = [named_in(cells, self._directory) for _, cells in records]
        if len({guest.role for row in named for guest in row.values()}) < 2:
            return None
        if all(len({guest.role for guest in row.values()}) < 2 for row in named):
            role = next(iter(across.values())).role
            others = Counter(at for row in named for at, guest in row.items() if guest.role != role)
            if (down := others.most_common(1)[0][0]) not in across:
                grid = Grid(self.page, first, across, down, self._directory, self._inputs)
                return grid.requests()
        hits = Counter(at for row in named for at in row)
        filled = Counter(at for _, cells in records for at, cell in enumerate(cells) if trim(cell))
        columns = sorted(at for at in hits if 2 * hits[at] >= filled[at])
        if len(columns) < 2:  # many names are wrong, and the first of them will be the error
            columns = sorted(at for at, _ in hits.most_common(2))
        return self._unheaded(first, columns) if len(columns) > 1 else None

    def _unheaded(self, first: Header, columns: list[int]) -> Iterator[Request]:
        """Without a header that we know, so the note says what was taken for one."""
        alike = (one for one in self.page.headers if one.delimiter == first.delimiter)
        above = [one for one in alike if one.number < first.number]
        columns = _with_further_choices(columns, above[-1].cells if above else [])
        skipped: list[str] = []
        for header in above:
            cells = [cell_at(header.cells, at) for at in columns]
            if all(map(self._is_slip, cells)):
                self._directory.require(cells[0], self.page.place(header.number))
            skipped += map(quoted, filter(None, cells))
        if len(columns) > 2 or len(skipped) > 1:
            used = f"the columns {listing(str(at + 1) for at in columns)}"
            heading = f", below {listing(skipped)}" if skipped else ""
            self._inputs.note(f"{self.page.name}: the requests were read from {used}{heading}")
        records = self._with_wishes(first.records(), columns) if skipped else first.records()
        yield from self._listed(records, dict.fromkeys(columns))

    def _with_wishes(self, records: Iterable[Record], columns: list[int]) -> Iterator[Record]:
        """A form has a row also for whoever ticked nothing."""
        idle = []
        for number, cells in records:
            asker, *wishes = (cell_at(cells, at) for at in columns)
            if not any(wishes) and self._directory.anybody(asker):
                idle.append(asker)
            else:
                yield number, cells
        if idle:
            self._inputs.note(f"{self.page.name}: no wish stands beside {listing(idle, 30)}")

    def _listed(
        self, records: Iterable[Record], columns: Mapping[int, Role | None]
    ) -> Iterator[Request]:
        unread: set[int] = set()
        for number, cells in records:
            place, guests = self.page.place(number), list[Guest]()
            if heads_a_total(cell_at(cells, min(columns)), self._directory):
                continue
            for at, role in columns.items():
                if cell := cell_at(cells, at):
                    guests += require_guests(cell, self._directory, place, role)
            if guests:
                yield from as_requests(guests, self._directory, place)
            rest = ["" if at in columns else cell for at, cell in enumerate(cells)]
            unread.update(named_in(rest, self._directory))
        for at in sorted(unread)[:3]:
            self._inputs.note(f"{self.page.name}: column {at + 1} names guests, but was not read")

    def _is_slip(self, cell: str) -> bool:
        """Rather a guest's name, mistyped, than a header."""
        names = (name for side in self._directory.names.values() for name in side or ())
        return not self._directory.roles.mentioned(cell) and bool(suggestion(cell, names, 0.8))
