"""Who can come when: a grid of guests and dinners, or a list of guests with their dinners."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.guests import Guest
from bdp_sat.reading.formats.pages import Page, read_pages
from bdp_sat.reading.formats.rows import several_lists, shown_at
from bdp_sat.reading.guests.layout.headers import DETAIL_HEADER, NOTES_HEADER, name_header
from bdp_sat.reading.requests.cells import guests_in, heads_a_total, question_and_name
from bdp_sat.reading.vocabulary.answers import answer_of, is_nothing, number_in, rank_in
from bdp_sat.reading.vocabulary.marks import presence_of, shown, tally
from bdp_sat.system.files.text import MAX_TYPED_BYTES

from .dinner_labels import DinnerLabels
from .inputs import Inputs
from .people import Directory
from .values import Moment, as_phrase, listing, quoted, trim

Absence = tuple[Guest, DinnerSet]

_NO_DINNER = re.compile(r"\b(?:timestamp|e ?mail|role|id|totals?|sum|count)\b")
_IN_BRACKETS = re.compile(r".*\[(.+)\]", re.DOTALL)
_SLOT = re.compile(r"(.*\d:\d\d) ?[-–] ?(\d\d?:\d\d)")


@dataclass
class _Table:
    """Turned so that each guest has a line. `labels` head the cells of a line."""

    page: Page
    labels: list[str]
    names: list[str]
    lines: list[list[str]]
    places: list[str]


def read_absences(
    path: Path, key: str, directory: Directory, dinners: DinnerLabels, inputs: Inputs
) -> list[Absence]:
    """Under the key `available` a yes means present, and under `absent` it means away."""
    pages = read_pages(inputs.read(path, MAX_TYPED_BYTES), str(path), inputs)
    tables = [table for page in pages if (table := _table(page, directory))]
    if len(tables) > 1:
        raise several_lists([table.page for table in tables])
    if not tables:
        many = directory.words.many("dinner")
        raise InputError(
            f"{path} names no guest of this event; it needs guests and {many} as a grid"
        )
    table = tables[0]
    guests = [directory.require_one(*one) for one in zip(table.names, table.places, strict=True)]
    reader = _Reader(table, key, directory, dinners, inputs)
    away = dict(zip(guests, reader.absences(), strict=True))
    for sentence, names in (
        ("taken for the one guest that each fits", directory.take_guesses()),
        (
            "listed again, and the last entry counts",
            [*map(directory.call, Counter(guests) - Counter([*away]))],
        ),
    ):
        if names:
            reader.note(f"{sentence}: {listing(names, 30)}")
    if key == "available" and (others := [one for one in directory.guests if one not in away]):
        reader.note(f"not listed, and so always there: {listing(map(directory.call, others), 30)}")
    return list(away.items())


def _table(page: Page, directory: Directory) -> _Table | None:
    def name_in(cell: str) -> str:
        if guests_in(cell, directory, loosely=True):
            return cell
        return (question_and_name(cell, directory) or ("", ""))[1]

    first = max(
        page.headers, key=lambda one: sum(map(bool, map(name_in, one.cells[:50]))), default=None
    )
    if first is None or not any(map(name_in, first.cells[:50])):
        return None
    top = next(one for one in page.headers if one.delimiter == first.delimiter)
    rows = [(number, cells) for number, cells in top.records() if any(map(trim, cells))]
    width = max(len(cells) for _, cells in rows)
    rows = [(number, [shown_at(cells, at) for at in range(width)]) for number, cells in rows]
    start = next(at for at, (_, cells) in enumerate(rows) if any(map(name_in, cells)))
    side = next(at for at, cell in enumerate(rows[start][1]) if name_in(cell))
    across = sum(map(bool, map(name_in, rows[start][1])))
    if across == 1 and (side == 0 or any(name_in(cells[side]) for _, cells in rows[start + 1 :])):
        return _with_names_down(page, rows, start, side, directory)
    number, titles = rows[start]
    body = [cells for _, cells in rows[start + 1 :] if cells != titles]
    columns = [list(column) for column in zip_longest(*body, fillvalue="")] or [[]] * width
    # Whatever stands before the first name labels the dinners, as in a day and then a time.
    marked = (at for at in range(side) if titles[at] and all(answer_of(c) for c in columns[at]))
    side = next((at for at in marked if at and not _NO_DINNER.search(as_phrase(titles[at]))), side)
    labels = [_joined(cells[:side]) for cells in body]
    used = [at for at in range(side, width) if titles[at] and not _is_aside(titles[at], directory)]
    names = [name_in(titles[at]) or titles[at] for at in used]
    return _Table(
        page, labels, names, [columns[at] for at in used], [page.place(number)] * len(used)
    )


def _with_names_down(
    page: Page, rows: list[tuple[int, list[str]]], start: int, side: int, directory: Directory
) -> _Table:
    while start and _is_a_stranger(rows[start - 1][1], side, start > 1, directory):
        start -= 1
    titles = rows[start - 1][1] if start else [""] * len(rows[start][1])
    body = [
        row
        for row in rows[start:]
        if row[1] != titles and not heads_a_total(row[1][side], directory)
    ]
    used = [at for at in range(len(titles)) if at != side]
    return _Table(
        page,
        [titles[at] for at in used],
        [cells[side] for _, cells in body],
        [[cells[at] for at in used] for _, cells in body],
        [page.place(number) for number, _ in body],
    )


def _is_a_stranger(cells: list[str], side: int, is_below_a_row: bool, directory: Directory) -> bool:
    """Whether the row above the first guest's is somebody's too, and not the header."""
    name, others = cells[side], cells[side + 1 :]
    if not name or name_header(name) or directory.roles.mentioned(name):
        return False
    is_marked = all(answer_of(cell) and (rank_in(cell) or 0) < 2 for cell in others)
    return directory.is_slip(name) or (is_marked and is_below_a_row)


def _joined(cells: Sequence[str]) -> str:
    filled = list(filter(None, cells))
    texts = (
        cell.when.removesuffix(" 00:00:00") if isinstance(cell, Moment) else cell for cell in filled
    )
    return filled[0] if len(filled) == 1 else " ".join(texts)


def _is_aside(title: str, directory: Directory) -> bool:
    """Neither a guest nor a dinner."""
    phrase = as_phrase(_label(title))
    is_other = any(one.search(phrase) for one in (_NO_DINNER, NOTES_HEADER, DETAIL_HEADER))
    return bool(is_other or name_header(title)) and not guests_in(title, directory)


def _label(title: str) -> str:
    """Without a form's question."""
    match = None if isinstance(title, Moment) else _IN_BRACKETS.fullmatch(title)
    return trim(match[1]) if match else title


@dataclass
class _Reader:
    table: _Table
    key: str
    directory: Directory
    dinners: DinnerLabels
    inputs: Inputs

    def note(self, sentence: str) -> None:
        self.inputs.note(f"{self.table.page.name}: {sentence}")

    def absences(self) -> list[DinnerSet]:
        """For each line."""
        labels = self.table.labels
        named = {at: own for at, label in enumerate(labels) if (own := self._named(label))}
        filled = [at for at, label in enumerate(labels) if label or any(self._cells(at))]
        likely = [at for at in filled if at in named or not _is_aside(labels[at], self.directory)]
        lists = [at for at in likely if at not in named and self._lists_dinners(at)]
        if len(lists) == 1 and not named:
            used, found = lists, list(self._from_lists(lists[0]))
        else:
            marked = [at for at in likely if at in named or self._holds_marks(at)]
            numbers = self._numbers(marked, named)
            used, found = marked, list(self._from_marks(numbers))
        if skipped := [quoted(labels[at]) for at in filled if at not in used and labels[at]]:
            one = self.directory.words.one("dinner")
            self.note(f"skipped, as they name no {one}: {listing(skipped, 20)}")
        return found

    def _cells(self, at: int) -> list[str]:
        return [line[at] for line in self.table.lines]

    def _named(self, title: str) -> DinnerSet:
        label, place = _label(title), self.table.page.name
        if self.dinners.timetable and (
            slot := _SLOT.fullmatch(label)
        ):  # the next starts at its end
            first, whole = (self.dinners.find(text, place) or [] for text in (slot[1], label))
            return DinnerSet(whole[:-1] or first)
        found = self.dinners.find(label, place) if label else None
        return DinnerSet(self.dinners.parse(label, self.key, place) if found else ())

    def _lists_dinners(self, at: int) -> bool:
        cells = [cell for cell in self._cells(at) if not is_nothing(cell)]
        is_marks = len(self.table.labels) > 1 and all(number_in(cell) in (0, 1) for cell in cells)
        return not is_marks and any(self.dinners.find(cell, self.table.page.name) for cell in cells)

    def _holds_marks(self, at: int) -> bool:
        cells = set(filter(None, self._cells(at)))
        known = presence_of(cells, yes_is_present=True)
        return not cells or any(known[cell] is not None or len(cell) < 3 for cell in cells)

    def _from_lists(self, at: int) -> Iterator[DinnerSet]:
        listed = [
            DinnerSet(() if is_nothing(cell) else self.dinners.parse(cell, self.key, place))
            for cell, place in zip(self._cells(at), self.table.places, strict=True)
        ]
        last = len(self.dinners.timetable or ()) or max(one.last for one in listed)
        every = DinnerSet(range(1, last + 1))
        if self.key == "available":
            count = self.directory.words.count(last, "dinner")
            self.note(f"of the first {count}, guests are away from those that they do not list")
        return (every - one if self.key == "available" else one for one in listed)

    def _numbers(self, marked: list[int], named: dict[int, DinnerSet]) -> dict[int, DinnerSet]:
        """The dinners by their names, or else by their order."""
        labels, words, timetable = self.table.labels, self.directory.words, self.dinners.timetable
        unknown = [labels[at] for at in marked if at not in named]
        if not marked:
            raise InputError(
                f"{self.table.page.name} has no {words.many('dinner')} beside its guests"
            )
        if unknown and (named or (timetable and len(timetable) != len(marked))):
            self.dinners.parse(_label(unknown[0]), "a label", self.table.page.name)
        if not unknown:
            return named
        order = (f"{shown(labels[at])} is {number}" for number, at in enumerate(marked, 1))
        self.note(f"the {words.many('dinner')} are taken in their order: {listing(order, 12)}")
        return {at: DinnerSet([number]) for number, at in enumerate(marked, 1)}

    def _from_marks(self, numbers: dict[int, DinnerSet]) -> Iterator[DinnerSet]:
        counts = Counter(line[at] for line in self.table.lines for at in numbers)
        present = presence_of(counts, yes_is_present=self.key == "available")
        for line, place in zip(self.table.lines, self.table.places, strict=True):
            for mark in (line[at] for at in numbers if present[line[at]] is None):
                raise InputError(f"{place}: it is not clear if {shown(mark)} is a yes or a no")
        readings = {mark: "there" if is_there else "away" for mark, is_there in present.items()}
        self.note(f"read {tally(counts, readings)}")
        for line in self.table.lines:
            yield DinnerSet(
                run for at in numbers if not present[line[at]] for run in numbers[at].runs
            )
