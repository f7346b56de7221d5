"""The absences that a file of availability gives."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.guests import Guest
from bdp_sat.reading.formats.pages import read_pages
from bdp_sat.reading.formats.rows import several_lists
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.labels.dinners import DinnerLabels
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.values import as_phrase, listing, quoted
from bdp_sat.reading.vocabulary.answers import is_nothing, number_in
from bdp_sat.reading.vocabulary.marks import asks_for_presence, presence_of, shown, tally
from bdp_sat.system.files.text import MAX_TYPED_BYTES

from .table import Table, find_table, is_aside, label_of

Absence = tuple[Guest, DinnerSet]

#: A time of day that looks like a number.
_CLOCK = re.compile(r"^(?:\d\d?\.\d\d|0\d+|\d{3,4})\b(?![-:])|^\d\d?\.\d\d ?[-–]")
#: A yes below it does not say when.
_WHETHER = re.compile("absent|away|(?:un)?availab\\w+|attending|coming|")
_ALWAYS = re.compile(
    r"all(?: day| of them)?|any ?(?:time)?|always|alle|immer|toujours|tous|siempre|todos|sempre"
    r"|tutti|altijd"
)
_SLOT = re.compile(r"(.*\d:\d\d) ?[-–] ?(\d\d?:\d\d)")


def read_absences(
    path: Path, key: str, directory: Directory, dinners: DinnerLabels, inputs: Inputs
) -> list[Absence]:
    """Under the key `available` a yes means present, and under `absent` it means away."""
    pages = read_pages(inputs.read(path, MAX_TYPED_BYTES), str(path), inputs)
    tables = [table for page in pages if (table := find_table(page, directory))]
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
    table.page.note_hidden_columns(inputs)
    if hidden := sorted(table.page.hidden_rows):
        reader.note(f"hidden rows count like the others: {listing(map(str, hidden), 30)}")
    if guesses := directory.take_guesses():
        reader.note(f"taken for the one guest that each fits: {listing(guesses, 30)}")
    if twice := [directory.call(guest) for guest, times in Counter(guests).items() if times > 1]:
        reader.note(f"listed again, and the last entry counts: {listing(twice, 30)}")
    if key == "available" and (others := [one for one in directory.guests if one not in away]):
        reader.note(f"not listed, and so always there: {listing(map(directory.call, others), 30)}")
    return list(away.items())


@dataclass
class _Reader:
    table: Table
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
        if not self.dinners.timetable and sum(map(len, named.values())) > len(
            {*chain(*named.values())}
        ):
            named = {}  # hours, such as 9-10 and 10-11
        filled = [at for at, label in enumerate(labels) if label or any(self._cells(at))]
        likely = [at for at in filled if at in named or not is_aside(labels[at], self.directory)]
        lists = [at for at in likely if at not in named and self._lists_dinners(at)]
        marked = [at for at in likely if at in named or self._holds_marks(at)]
        has_marks = any(any(self._cells(at)) for at in marked if at not in lists)
        if len(lists) == 1 and not (named or has_marks):
            used, found = lists, list(self._from_lists(lists[0]))
        else:
            numbers = self._numbers(marked, named)
            used, found = marked, list(self._from_marks(numbers))
        self._note_contrary([labels[at] for at in used])
        if skipped := [quoted(labels[at]) for at in filled if at not in used and labels[at]]:
            one = self.directory.words.one("dinner")
            self.note(f"skipped, as they name no {one}: {listing(skipped, 20)}")
        return found

    def _note_contrary(self, titles: list[str]) -> None:
        """The key decides, but `Cannot come` under `available` is likely the wrong key."""
        is_available = self.key == "available"
        read, other = ("there", "absent") if is_available else ("away", "available")
        for title in titles:
            if asks_for_presence(title.partition("[")[0]) is (not is_available):
                advice = f"if it says the opposite, give the file under {other}"
                self.note(f"{quoted(title)} is read as when guests are {read}; {advice}")
                return

    def _cells(self, at: int) -> list[str]:
        return [line[at] for line in self.table.lines]

    def _named(self, title: str) -> DinnerSet:
        label, place = label_of(title), self.table.page.name
        slot = _SLOT.fullmatch(label)
        if slot and self.dinners.timetable:  # a dinner that starts at its end is the next
            first, whole = (self.dinners.find(text, place) or [] for text in (slot[1], label))
            return DinnerSet(whole[:-1] or first)
        found = self.dinners.find(label, place) if label and not _CLOCK.search(label) else None
        return DinnerSet(self.dinners.parse(label, self.key, place) if found else ())

    def _lists_dinners(self, at: int) -> bool:
        cells = [cell for cell in self._cells(at) if not is_nothing(cell)]
        is_marks = len(self.table.labels) > 1 and all(number_in(cell) in (0, 1) for cell in cells)
        return not is_marks and any(self.dinners.find(cell, self.table.page.name) for cell in cells)

    def _holds_marks(self, at: int) -> bool:
        if len(self.table.labels) == 1 and _WHETHER.fullmatch(as_phrase(self.table.labels[at])):
            return False
        cells = set(filter(None, self._cells(at)))
        known = presence_of(cells, yes_is_present=True)
        return not cells or any(known[cell] is not None or len(cell) < 3 for cell in cells)

    def _from_lists(self, at: int) -> Iterator[DinnerSet]:
        cells = zip(self._cells(at), self.table.places, strict=True)
        stated = [self._listed(cell, place) for cell, place in cells]
        last = len(self.dinners.timetable or ()) or max(one.last if one else 0 for one in stated)
        every = DinnerSet(range(1, last + 1))
        listed = (every if one is None else one for one in stated)
        if self.key == "available":
            count = self.directory.words.count(last, "dinner")
            self.note(f"of the first {count}, guests are away from those that they do not list")
        return (every - one if self.key == "available" else one for one in listed)

    def _listed(self, cell: str, place: str) -> DinnerSet | None:
        """None for all of them. Without a timetable, an absence must have an end."""
        if _ALWAYS.fullmatch(as_phrase(cell)) and (
            self.key == "available" or self.dinners.timetable
        ):
            return None
        return DinnerSet(() if is_nothing(cell) else self.dinners.parse(cell, self.key, place))

    def _numbers(self, marked: list[int], named: dict[int, DinnerSet]) -> dict[int, DinnerSet]:
        """The dinners by their names, or else by their order."""
        labels, words, timetable = self.table.labels, self.directory.words, self.dinners.timetable
        unknown = [labels[at] for at in marked if at not in named]
        if not marked:
            many = words.many("dinner")
            advice = "head each column with one, or list their numbers or a timetable's names"
            raise InputError(f"{self.table.page.name} has no {many} beside its guests; {advice}")
        if unknown and (named or (timetable and len(timetable) != len(marked))):
            self.dinners.parse(label_of(unknown[0]), "a label", self.table.page.name)
        if not unknown:
            if not timetable and all(1 not in dinners for dinners in named.values()):
                shown_labels = listing(quoted(labels[at]) for at in named)
                self.note(f"{shown_labels} are taken for the numbers of {words.many('dinner')}")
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
