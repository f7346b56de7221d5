"""Requests in rows: a guest, and one or more whom they want to meet, or do not."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import Guest, Role
from bdp_sat.reading.formats.rows import cell_at, shown_at
from bdp_sat.reading.formats.workbooks.sheets import Record
from bdp_sat.reading.guests.layout.columns import Column
from bdp_sat.reading.labels.directory import has_left
from bdp_sat.reading.values import listing, quoted, trim
from bdp_sat.reading.vocabulary.answers import rank_in

from .cells import (
    Preference,
    guests_in,
    heading_refusal,
    heads_a_total,
    is_blank,
    refusal_of,
    require_guests,
)
from .columns import FurtherColumns
from .marks import Verdict, mark_key
from .source import Source


class _Line(NamedTuple):
    asker: Guest
    #: Each with the position of the column that names them.
    others: list[tuple[Guest, int]]


@dataclass
class Rows:
    source: Source
    titles: Sequence[str]
    records: Sequence[Record]
    #: The columns of names, each with the role that its bare numbers count in.
    columns: Mapping[int, Role | None]
    #: A form has a row also for whoever ticked nothing.
    is_a_form: bool = False

    def preferences(self) -> Iterator[Preference]:
        source, directory, first = self.source, self.source.directory, min(self.columns)
        rows = [row for row in self.records if not heads_a_total(cell_at(row[1], first), directory)]
        places = [source.page.place(number) for number, _ in rows]
        beside = dict(self._further(rows))
        further = FurtherColumns(
            [*beside.values()], sum(at < first for at in beside), places, source
        )
        meanings, lines = self._meanings(), dict[int, _Line]()
        for row, (_, cells) in enumerate(rows):
            # Beside a no may stand somebody who is not coming at all.
            is_void = further.verdict(row) in ("no", "nothing") and not meanings
            with suppress(InputError) if is_void else nullcontext():
                if line := self._line(cells, places[row], meanings):
                    lines[row] = line
        if idle := [directory.call(line.asker) for line in lines.values() if not line.others]:
            source.note(f"no wish stands beside {listing(idle, 30)}")
        ranks = self._ranks(list(lines.values()), meanings) if not further.weights else {}
        for row, (asker, others) in lines.items():
            verdict = further.verdict(row)
            dinners = further.dinners.cells[row] if further.dinners else ""
            for other, at in others:
                own = meanings.get(at) or ranks.get((asker, other), verdict)
                is_refused = isinstance(own, int) and not isinstance(verdict, int)
                who = asker
                # With a column for each role, the one who objects is of the other role.
                if at in meanings and any(self.columns.values()) and other.role == asker.role:
                    who = next((one for one, _ in others if one.role != other.role), asker)
                yield Preference(who, other, verdict if is_refused else own, places[row], dinners)

    def _title(self, at: int) -> str:
        return cell_at(self.titles, at) or f"column {at + 1}"

    def _meanings(self) -> dict[int, Verdict]:
        """For the columns whose header is a mark, such as `does not want to meet`."""
        meanings, stated = dict[int, Verdict](), self.source.options.marks.stated
        for at in (at for at, role in self.columns.items() if role is None):
            title = self._title(at)
            if meaning := stated.get(mark_key(title)) or heading_refusal(title):
                meanings[at] = meaning
                how = {"never": "are kept apart", "no": "are no requests"}.get(str(meaning))
                self.source.note(f"those under {quoted(title)} {how or f'weigh {meaning}'}")
        return meanings

    def _further(self, rows: Sequence[Record]) -> Iterator[tuple[int, Column]]:
        filled = {at for _, cells in rows for at, cell in enumerate(cells) if trim(cell)}
        for at in sorted(filled - self.columns.keys()):
            if self.source.ignores(at, self._title(at)):
                continue
            column = Column(self._title(at), [shown_at(cells, at) for _, cells in rows])
            if any(guests_in(cell, self.source.directory) for cell in column.values):
                self.source.note(f"column {at + 1} names guests, but was not read")
            yield at, column

    def _line(self, cells: list[str], place: str, meanings: Mapping[int, Verdict]) -> _Line | None:
        directory = self.source.directory
        named = [
            (guest, at)
            for at, role in self.columns.items()
            if not is_blank(cell := cell_at(cells, at), directory)
            for guest in require_guests(cell, directory, place, role)
        ]
        if not named:
            return None
        own = [guest for guest, at in named if at not in meanings]
        side = min(self.columns.keys() - meanings.keys(), default=None)
        in_first = [guest for guest, at in named if at == side]
        is_alone = self.is_a_form and len(in_first) == len(own) == 1
        asker = own[0] if is_alone else self._asker(own, place)
        return _Line(asker, [(guest, at) for guest, at in named if guest != asker])

    def _asker(self, guests: list[Guest], place: str) -> Guest:
        """The first, or else the only one of their role."""
        directory, guests = self.source.directory, list(dict.fromkeys(guests))
        if len(guests) > 1 and (directory.has_one_role or any(map(has_left, guests))):
            return guests[0]
        roles = [guest.role for guest in guests]
        alone = [guest for guest in guests if roles.count(guest.role) == 1]
        if alone and len(guests) > 1:
            return alone[0]
        raise refusal_of(guests, directory, place)

    def _ranks(
        self, lines: Sequence[_Line], meanings: Mapping[int, Verdict]
    ) -> dict[tuple[Guest, Guest], int]:
        """Where no column holds marks: weights by a header such as `2nd choice`, or by order."""
        marks = self.source.options.marks
        if marks.scale != "ranks":
            if marks and not any(mark_key(self._title(at)) in marks.stated for at in self.columns):
                raise InputError(
                    f"{self.source.page.name}: no column holds the marks under `marks`"
                )
            return {}
        headed = {
            at: rank_in(cell_at(self.titles, at)) for at in self.columns if at not in meanings
        }
        ranks, last = dict[tuple[Guest, Guest], int](), dict[Guest, int]()
        for asker, others in lines:
            for other, at in others:
                if at not in meanings and (asker, other) not in ranks:
                    ranks[asker, other] = last[asker] = headed[at] or last.get(asker, 0) + 1
        most = max([*ranks.values(), *filter(None, headed.values())], default=1)
        by = "their columns" if any(headed.values()) else "their order"
        self.source.note(f"wishes are ranked by {by}, and the first of {most} weighs {most}")
        return {pair: most + 1 - rank for pair, rank in ranks.items()}
