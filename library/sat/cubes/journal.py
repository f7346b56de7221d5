"""A file that notes each split and each refuted cube at once, so that a run can be resumed."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.system.files.journal import JournalFile, check_journal_path, locked_journal

from . import journal_lines as lines
from .splitter import split_candidates
from .tree import Cube


class Journal:
    def __init__(self, file: JournalFile, subject: str) -> None:
        self._file = file
        #: Why writing has stopped. The search goes on without it.
        self.failure: str | None = None
        self._forest, end = lines.scan(file.stream, subject, file.name)
        file.keep(end)
        if end == 0:
            file.append(lines.first_line(subject))

    def leaves(self, spec: FormulaSpec) -> lines.Leaves:
        """What earlier runs have left of this formula."""
        leaves = self._forest[lines.fingerprint(spec)]
        if {abs(literal) for cube in leaves for literal in cube}.difference(split_candidates(spec)):
            raise InputError(f"{self._file.name} is damaged: it splits on an unknown variable")
        return leaves

    def split(self, spec: FormulaSpec, cube: Cube, literal: int) -> None:
        self._append(lines.split_line(lines.fingerprint(spec), cube, literal))

    def refute(self, spec: FormulaSpec, cube: Cube, proof: bytes | None) -> None:
        self._append(lines.refuted_line(lines.fingerprint(spec), cube, proof))

    def _append(self, line: bytes) -> None:
        try:
            if self.failure is None:  # nothing may follow a torn line
                self._file.append(line)
        except InputError as error:
            self.failure = str(error)


def check_journal(path: str | Path) -> None:
    """Fail now if that is no place for a journal, or holds something else."""
    check_journal_path(path)
    if os.path.exists(path):
        try:
            with open(path, "rb") as file:
                lines.require_journal(file.readline(1000), str(path))
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from None


@contextmanager
def open_journal(path: str | Path, subject: str) -> Iterator[Journal]:
    check_journal(path)
    with locked_journal(path, "run") as file:
        yield Journal(file, subject)
