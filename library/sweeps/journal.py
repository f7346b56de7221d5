"""A sweep's file: one result document a line, each on disk as soon as it is known.

Only a summary of each line stays in memory. A schedule is read again when it is needed.
"""

import os
import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result, UnsavedError
from bdp_sat.reading.formats.documents import parse_json
from bdp_sat.reading.plans.results import result_from_document
from bdp_sat.system.files.journal import JournalFile, locked_journal
from bdp_sat.system.files.streams import input_name, open_input
from bdp_sat.system.files.text import MAX_SCHEDULE_BYTES, decode_text
from bdp_sat.views.data import json_line

from .entries import Entry, Failure

# How a line of ours begins. A power cut may leave zero bytes in its place.
_LINE_START = re.compile(rb'\{"|\{$|\{?\x00')
_OTHER_FORMATS = re.compile(r"\.(csv|tsv|xlsx?|ods|html?|pdf|docx|ya?ml|json)")


def read_sweep(path: str | Path) -> list[Entry]:
    """The latest line of each instance, sorted. Schedules and counting bounds are checked."""
    with open_input(path) as stream:
        entries, _ = _scan(stream, input_name(path))
    return [entry.confirmed() for entry in _sorted(entries)]


class Journal:
    def __init__(self, file: JournalFile) -> None:
        self._file = file
        self.entries, self._end = _scan(file.stream, file.name)
        self._end = file.keep(self._end)

    def add(self, outcome: Result | Failure) -> Entry:
        entry = Entry.of(outcome, self._end)
        if _replaces(entry, self.entries.get(entry.instance)):
            try:
                self._append(line_of(outcome))
            except InputError as error:
                if isinstance(outcome, Failure):
                    raise
                raise UnsavedError(str(error), outcome) from None
            self.entries[entry.instance] = entry
        return entry

    def result(self, entry: Entry) -> Result:
        return result_from_document(_parse_line(self._line(entry), self._file.name))

    def compact(self) -> None:
        """Leave one line for each instance, in order. Nothing may be added afterwards."""
        lines = map(self._line, _sorted(self.entries))
        self._file.rewrite(line.removeprefix(b"\xef\xbb\xbf") for line in lines)

    def _line(self, entry: Entry) -> bytes:
        self._file.stream.seek(entry.offset)
        return self._file.stream.readline()

    def _append(self, data: bytes) -> None:
        self._file.append(data)
        self._end += len(data)


@contextmanager
def open_journal(path: str | Path) -> Iterator[Journal]:
    with sweep_file(path) as file:
        yield Journal(file)


def sweep_file(path: str | Path) -> AbstractContextManager[JournalFile]:
    suffix = Path(path).suffix.lower()
    if _OTHER_FORMATS.fullmatch(suffix) and not (os.path.isfile(path) and os.path.getsize(path)):
        raise InputError(f"cannot sweep into {path}: name it .jsonl; `report` makes CSV and HTML")
    return locked_journal(path, "sweep")


class Line(NamedTuple):
    document: Any
    place: str
    #: Its offsets in the file.
    start: int
    end: int


def line_of(outcome: Result | Failure) -> bytes:
    return json_line(outcome.to_document()).encode() + b"\n"


def documents(stream: BinaryIO, source: str) -> Iterator[Line]:
    """The whole lines."""
    offset = 0
    for number, line in enumerate(iter(lambda: stream.readline(MAX_SCHEDULE_BYTES), b""), 1):
        place = f"{source}, line {number}"
        if line.strip():
            try:
                document = _parse_line(line, place)
            except InputError:
                if _LINE_START.match(line) and not stream.read(4096).strip():
                    return  # a kill cut the last line short
                raise
            yield Line(document, place, offset, offset + len(line))
        offset += len(line)


def _scan(stream: BinaryIO, source: str) -> tuple[dict[Instance, Entry], int]:
    """The entries, and where the last whole line ends."""
    entries: dict[Instance, Entry] = {}
    end = 0
    for line in documents(stream, source):
        entry, end = Entry.of(_outcome(line.document, line.place), line.start), line.end
        if _replaces(entry, entries.get(entry.instance)):
            entries[entry.instance] = entry
    return entries, end


def _parse_line(line: bytes, place: str) -> Any:
    # With its line end, a message would add a line number of its own to `place`.
    return parse_json(decode_text(line.rstrip(b"\r\n"), place), place)


def _outcome(document: Any, place: str) -> Result | Failure:
    if isinstance(document, dict) and document.get("status") == "error":
        try:
            instance = Instance.from_document(document.get("instance"))
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if not instance.is_plain:
            raise InputError(f"{place} has conditions, so it is not from a sweep")
        return Failure(instance.unnamed, str(document.get("message")))
    result = result_from_document(document, place)
    if result.schedule is None:
        raise InputError(f"{place} has no schedule, so it is not from a sweep")
    if not result.instance.is_plain or result.allows_missed:
        raise InputError(
            f"{place} has conditions or fixed dinners, so it is not from a sweep of plain instances"
        )
    if result.neighbour is not None and not result.neighbour.is_plain:
        raise InputError(f"{place} has a neighbour with conditions, so it is not from a sweep")
    return result


def _replaces(new: Entry, old: Entry | None) -> bool:
    """A later line stands unless it knows less."""
    if old is None or old.status == "error":
        return True
    if not 0 < new.dinners <= old.dinners:
        return False
    if new.lower_bound >= old.lower_bound or new.dinners < old.lower_bound:
        return True
    return new.lower_bound >= old.confirmed().lower_bound


def _sorted(entries: dict[Instance, Entry]) -> list[Entry]:
    return sorted(entries.values(), key=lambda entry: entry.instance.parameters)
