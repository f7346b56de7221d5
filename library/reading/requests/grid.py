"""Requests as a grid: one role across, the other down, and a mark for each request."""

from collections.abc import Iterator
from dataclasses import dataclass

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Guest
from bdp_sat.reading.formats.pages import Header, Page
from bdp_sat.reading.formats.rows import cell_at, readable
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.people import Directory
from bdp_sat.reading.values import Unreadable, as_number, listing, quoted, suggestion, trim

from .cells import Request, as_requests, guests_in, heads_a_total, require_guests

_NO_MARK = ("no", "n", "false", "-", "–", "☐")


@dataclass
class Grid:
    page: Page
    header: Header
    #: The guests in the header by position, and the position of the other role's names.
    across: dict[int, Guest]
    down: int
    directory: Directory
    inputs: Inputs

    def requests(self) -> Iterator[Request]:
        """In one order, however the grid is turned or sorted."""
        self._note_other_columns()
        yield from sorted(self._marked())

    def _marked(self) -> Iterator[Request]:
        rows = [row for row in self.header.below(self.page) if any(map(trim, row[1]))]
        for number, cells in rows:
            place, name = self.page.place(number), cell_at(cells, self.down)
            if cells == self.header.cells or heads_a_total(name, self.directory):
                continue
            filled = {at: cell for at in self.across if (cell := cell_at(cells, at))}
            only_numbers = not name and None not in map(as_number, filled.values())
            if only_numbers and number in (rows[0][0], rows[-1][0]):  # of columns, or their sums
                continue
            for at in (at for at, cell in filled.items() if self._is_mark(cell, place)):
                askers = require_guests(name, self.directory, place)
                for other in guests_in(self.header.cells[at], self.directory):
                    yield from as_requests([other, *askers], self.directory, place)

    def _is_mark(self, cell: str, place: str) -> bool:
        if isinstance(cell, Unreadable) and not cell.startswith("a date"):
            readable(cell, "a mark", place)
        if is_empty := cell.casefold() in _NO_MARK or as_number(cell) == 0:
            self.inputs.note(f"{self.page.name}: a cell that holds {quoted(cell)} is no request")
        return not is_empty

    def _note_other_columns(self) -> None:
        role, present = next(iter(self.across.values())).role, set(self.across.values())
        names = enumerate(self.directory.names[role] or ())
        lacking = [name for person, name in names if Guest(role, person) not in present]
        rows = self.header.records()
        filled = {at for _, cells in rows for at, cell in enumerate(cells) if trim(cell)}
        others = [
            cell_at(self.header.cells, at) or f"column {at + 1}"
            for at in sorted(filled - {self.down, *self.across})
        ]
        for title in others[:50]:
            if hint := suggestion(title, lacking, 0.85):
                place = self.page.place(self.header.number)
                raise InputError(f"{place}: there is no guest {quoted(title)}{hint}")
        if others:
            skipped = f"the columns that name no {self.directory.words.one(role)} were skipped"
            self.inputs.note(f"{self.page.name}: {skipped}: {listing(map(quoted, others), 20)}")
