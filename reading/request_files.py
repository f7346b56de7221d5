"""Requests in a file: rows of names, or a grid with one role across and the other down."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from ..problem.cells import unescape_cell
from ..problem.errors import InputError
from ..problem.guests import BOTH_ROLES, Guest, Role
from ..problem.text import MAX_TYPED_BYTES
from .headers import is_total
from .inputs import Inputs
from .pages import Header, Page, read_pages
from .people import Directory
from .requests import Request, as_requests
from .rows import cell_at, readable, several_lists
from .values import Unreadable, as_number, listing, quoted, suggestion, trim

_NO_MARK = ("0", "no", "n", "false", "-", "–", "☐")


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


def _in_order(requests: Iterator[Request]) -> Iterator[Request]:
    """So that it does not matter how a grid is turned or sorted."""
    yield from sorted(requests)


class _Reader:
    def __init__(self, page: Page, directory: Directory, inputs: Inputs) -> None:
        self.page, self._directory, self._inputs = page, directory, inputs

    def layout(self) -> Iterator[Request] | None:
        """The requests, not yet read, if the page looks as if it holds some."""
        for _, ways in groupby(self.page.headers, key=lambda header: header.number):
            splits = list(ways)
            header = max(
                splits, key=lambda split: (len(self._named(split.cells)), len(split.cells))
            )
            across = self._named(header.cells)
            for split in splits:
                if not across and (columns := self._role_columns(split)):
                    return self._listed(split.below(self.page), columns, split.cells)
            if across:
                return self._from_names(header, across)
        return None

    def _named(self, cells: list[str]) -> dict[int, Guest]:
        guests = ((at, self._guests(cell)) for at, cell in enumerate(cells) if cell)
        return {at: named[0] for at, named in guests if named}

    def _guests(self, cell: str) -> list[Guest]:
        """A form puts all the boxes that somebody ticked into one cell."""
        if guest := self._directory.anybody(cell) or self._directory.anybody(unescape_cell(cell)):
            return [guest]
        parts = [part for part in re.split("[;\n]" if ";" in cell else "[,\n]", cell) if trim(part)]
        guests = [guest for part in parts if (guest := self._directory.anybody(part))]
        return guests if len(guests) == len(parts) and len({g.role for g in guests}) == 1 else []

    def _role_columns(self, header: Header) -> dict[int, Role | None]:
        roles = self._directory.roles
        for read in (roles.named, lambda cell: roles.named(re.sub(r"(?i)[ _]names?$", "", cell))):
            found = {at: role for at, cell in enumerate(header.cells) if (role := read(cell))}
            if sorted(found.values()) == sorted(BOTH_ROLES):
                return {**found}
        return {}

    def _from_names(self, first: Header, across: dict[int, Guest]) -> Iterator[Request] | None:
        """`first` is the first row that names a guest: a grid's header, or a request."""
        records = list(first.records())
        named = [self._named(cells) for _, cells in records]
        if len({guest.role for row in named for guest in row.values()}) < 2:
            return None
        if all(len({guest.role for guest in row.values()}) < 2 for row in named):
            role = next(iter(across.values())).role
            down = Counter(at for row in named for at, guest in row.items() if guest.role != role)
            if (column := down.most_common(1)[0][0]) not in across:
                return _in_order(self._grid(first, across, column))
        hits = Counter(at for row in named for at in row)
        filled = Counter(at for _, cells in records for at, cell in enumerate(cells) if trim(cell))
        columns = sorted(at for at in hits if 2 * hits[at] >= filled[at])
        if len(columns) < 2:  # many names are wrong, and the first of them will be the error
            columns = sorted(at for at, _ in hits.most_common(2))
        return self._unheaded(first, columns) if len(columns) > 1 else None

    def _unheaded(self, first: Header, columns: list[int]) -> Iterator[Request]:
        """Without a header that we know, so the note says what was taken for one."""
        earlier = {
            one.number: one.cells
            for one in self.page.headers
            if one.number < first.number and one.delimiter == first.delimiter
        }
        above, numbers = list(earlier.values()), list(earlier)
        skipped = [
            quoted(cell) for cells in above for at in columns if (cell := cell_at(cells, at))
        ]
        if above and all(self._is_slip(cell_at(above[-1], at)) for at in columns):
            place = self.page.place(numbers[-1])
            self._directory.require(cell_at(above[-1], columns[0]), place)
        if len(columns) > 2 or len(skipped) > 1:
            used = f"the columns {listing(str(at + 1) for at in columns)}"
            heading = f", below {listing(skipped)}" if skipped else ""
            self._inputs.note(f"{self.page.name}: the requests were read from {used}{heading}")
        yield from self._listed(first.records(), dict.fromkeys(columns), [])

    def _listed(
        self,
        records: Iterator[tuple[int, list[str]]],
        columns: dict[int, Role | None],
        header: list[str],
    ) -> Iterator[Request]:
        for number, cells in records:
            place, guests = self.page.place(number), []
            if cells == header or self._is_total(cell_at(cells, min(columns))):
                continue
            for at, role in columns.items():
                if cell := readable(cell_at(cells, at), "a name", place):
                    guests += self._guests(cell) or [self._directory.require(cell, place, role)]
            if guests:
                yield from as_requests(guests, self._directory, place)

    def _is_slip(self, cell: str) -> bool:
        """Rather a guest's name, mistyped, than a header."""
        names = (name for side in self._directory.names.values() for name in side or ())
        return not self._directory.roles.mentioned(cell) and bool(suggestion(cell, names, 0.8))

    def _is_total(self, cell: str) -> bool:
        return (is_total(cell) or is_total(f"{cell}:")) and not self._guests(cell)

    def _grid(self, header: Header, across: dict[int, Guest], down: int) -> Iterator[Request]:
        self._note_other_columns(header, across, down)
        for number, cells in header.below(self.page):
            place, name = self.page.place(number), cell_at(cells, down)
            marks = {at: cell for at in across if (cell := cell_at(cells, at))}
            marked = [at for at, cell in marks.items() if self._is_mark(cell, place)]
            numbering = not name and all(as_number(cell) is not None for cell in marks.values())
            if marked and not (numbering or cells == header.cells or self._is_total(name)):
                readable(name, "the name", place)
                guests = self._guests(name) or [self._directory.require(name, place)]
                for at in marked:
                    for other in self._guests(header.cells[at]):
                        yield from as_requests([other, *guests], self._directory, place)

    def _is_mark(self, cell: str, place: str) -> bool:
        if isinstance(cell, Unreadable) and not cell.startswith("a date"):
            readable(cell, "a mark", place)
        if is_empty := cell.casefold() in _NO_MARK or as_number(cell) == 0:
            self._inputs.note(f"{self.page.name}: a cell that holds {quoted(cell)} is no request")
        return not is_empty

    def _note_other_columns(self, header: Header, across: dict[int, Guest], down: int) -> None:
        role = next(iter(across.values())).role
        names = enumerate(self._directory.names[role] or ())
        present = set(across.values())
        lacking = [name for person, name in names if Guest(role, person) not in present]
        filled = {at for _, row in header.records() for at, cell in enumerate(row) if trim(cell)}
        others = [cell_at(header.cells, at) for at in sorted(filled - {down, *across})]
        for title in filter(None, others[:50]):
            if hint := suggestion(title.casefold(), map(str.casefold, lacking), 0.85):
                meant = next(name for name in lacking if repr(name.casefold()) in hint)
                problem = f"there is no guest {quoted(title)}; did you mean {meant!r}?"
                raise InputError(f"{self.page.place(header.number)}: {problem}")
        if others:
            skipped = f"the columns that name no {self._directory.words.one(role)} were skipped"
            self._inputs.note(f"{self.page.name}: {skipped}: {listing(map(quoted, others), 20)}")
