"""Requests as a grid: guests across, guests down, and a mark for each two."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Guest
from bdp_sat.reading.formats.pages import Header
from bdp_sat.reading.formats.rows import cell_at, shown_at
from bdp_sat.reading.labels.directory import has_left
from bdp_sat.reading.values import as_number, listing, quoted, suggestion, trim

from .cells import Preference, guests_in, heading_refusal, heads_a_total, require_guests
from .marks import Marks, Reading, Verdict, mark_key
from .source import Source


class Heading(NamedTuple):
    """A header that names guests. In a form it has a question too."""

    question: str
    name: str


class _Cell(NamedTuple):
    asker: str
    heading: Heading
    mark: str
    place: str


@dataclass
class Grid:
    source: Source
    header: Header
    across: dict[int, Heading]
    #: The position of the names down the side.
    down: int

    def preferences(self) -> Iterator[Preference]:
        """In one order, however the grid is turned or sorted."""
        place, directory = self.source.page.place(self.header.number), self.source.directory
        named = {one: require_guests(one.name, directory, place) for one in self.across.values()}
        self._note_other_columns({guest for guests in named.values() for guest in guests})
        questions: dict[str, list[_Cell]] = {}
        for cell in self._cells():
            questions.setdefault(cell.heading.question, []).append(cell)
        found = []
        for question, cells in questions.items():
            verdicts = self._verdicts(question, cells)
            for name, heading, mark, place in cells:
                # Beside a no may stand somebody who is not coming at all.
                is_void = verdicts[mark] == "no" and not guests_in(name, directory, loosely=True)
                if verdicts[mark] != "nothing" and not is_void:
                    found += [
                        Preference(asker, other, verdicts[mark], place)
                        for asker in require_guests(name, directory, place)
                        for other in named[heading]
                        if asker != other
                    ]
        yield from sorted(found, key=lambda one: sorted(one[:2], reverse=True))

    def _cells(self) -> Iterator[_Cell]:
        source = self.source
        rows = source.shown(self.header.below(source.page))
        for number, cells in rows:
            name = cell_at(cells, self.down)
            if cells == self.header.cells or heads_a_total(name, source.directory):
                continue
            filled = {at: cell for at in self.across if (cell := shown_at(cells, at))}
            only_numbers = not name and None not in map(as_number, filled.values())
            if only_numbers and number in (rows[0][0], rows[-1][0]):  # of columns, or their sums
                continue
            place = source.page.place(number)
            yield from (_Cell(name, self.across[at], mark, place) for at, mark in filled.items())

    def _verdicts(self, question: str, cells: list[_Cell]) -> dict[str, Verdict]:
        marks, title = self.source.options.marks, question or cell_at(self.header.cells, self.down)
        stated = marks.stated.get(mark_key(title.rstrip("?:")))
        meaning = stated or heading_refusal(title)
        reading = (Marks() if meaning else marks).read((one.mark, one.place) for one in cells)
        if meaning:
            under_heading(reading, meaning)
        if meaning or not reading.is_obvious:
            where = f"under {quoted(title)}, " if meaning or question else ""
            self.source.note(where + reading.sentence())
        return reading.verdicts

    def _note_other_columns(self, present: set[Guest]) -> None:
        directory, titles = self.source.directory, self.header.cells
        roles = {guest.role for guest in present if not has_left(guest)}
        lacking = [
            name
            for role in roles
            for person, name in enumerate(directory.names[role] or ())
            if Guest(role, person) not in present
        ]
        rows = self.header.records()
        filled = {at for _, cells in rows for at, cell in enumerate(cells) if trim(cell)}
        others = [
            cell_at(titles, at) or f"column {at + 1}"
            for at in sorted(filled - {self.down, *self.across})
            if not self.source.ignores(at, cell_at(titles, at))
        ]
        questions = {one.question for one in self.across.values() if one.question}
        for title in others[:50]:
            name = next((title[len(one) :] for one in questions if title.startswith(one)), title)
            if hint := suggestion(name := name.strip(" []-–:?()"), lacking, 0.85):
                place = self.source.page.place(self.header.number)
                raise InputError(f"{place}: there is no guest {quoted(name)}{hint}")
        if others:
            who = directory.words.one(roles.pop()) if len(roles) == 1 else "guest"
            skipped = listing(map(quoted, others), 20)
            self.source.note(f"the columns that name no {who} were skipped: {skipped}")


def under_heading(reading: Reading, meaning: Verdict) -> None:
    """Below `Whom to avoid?` a yes means what the header says, and a no means nothing."""
    for mark, verdict in reading.verdicts.items():
        reading.verdicts[mark] = meaning if verdict in (1, "never") else "nothing"
