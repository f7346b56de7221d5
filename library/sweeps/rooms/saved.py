"""A comparison's file: one result document a line, each on disk as soon as it is known."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from math import inf
from pathlib import Path

from bdp_sat.errors import BdpError
from bdp_sat.evidence.certificates.stored import confirm_stored
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.reading.plans.results import result_from_document
from bdp_sat.sweeps.journal import documents, line_of, sweep_file
from bdp_sat.system.files.journal import JournalFile

from .variants import Room


class SavedRooms:
    def __init__(self, file: JournalFile) -> None:
        self._file = file
        #: The latest line for each instance and number of dinners.
        self._results: dict[tuple[Instance, int | None], Result] = {}
        end = 0
        for line in documents(file.stream, file.name):
            self._note(result_from_document(line.document, line.place))
            end = line.end
        file.keep(end)

    def recall(self, room: Room, time_limit: float | None) -> Room:
        """With its saved result, if that is proved best or has had as much time."""
        with suppress(BdpError):  # the search will say what is wrong with the room
            instance = room.instance()
            if saved := self._results.get((instance, room.dinners)):
                had, has = (inf if one is None else one for one in (saved.time_limit, time_limit))
                if saved.status == "optimal" or had >= has:
                    return replace(room, result=confirm_stored(replace(saved, instance=instance)))
        return room

    def add(self, result: Result) -> None:
        self._file.append(line_of(result))
        self._note(result)

    def compact(self) -> None:
        self._file.rewrite(map(line_of, self._results.values()))

    def _note(self, result: Result) -> None:
        self._results[result.instance, result.asked_dinners] = result


@contextmanager
def open_saved(path: str | Path) -> Iterator[SavedRooms]:
    with sweep_file(path) as file:
        yield (saved := SavedRooms(file))
        saved.compact()
