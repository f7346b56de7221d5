"""A file that notes each split and each refuted cube at once, so that a run can be resumed."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.system.files.descriptors import descriptor_of
from bdp_sat.system.files.streams import COMPRESSED_SUFFIXES, check_writable

from . import journal_lines as lines
from .splitter import split_candidates
from .tree import Cube


class Journal:
    def __init__(self, file: BinaryIO, subject: str, name: str) -> None:
        self._file, self._name = file, name
        #: Why writing has stopped. The search goes on without it.
        self.failure: str | None = None
        file.seek(0)
        self._forest, end = lines.scan(file, subject, name)
        file.truncate(end)
        if end == 0:
            self._write(lines.first_line(subject))

    def leaves(self, spec: FormulaSpec) -> lines.Leaves:
        """What earlier runs have left of this formula."""
        leaves = self._forest[lines.fingerprint(spec)]
        if {abs(literal) for cube in leaves for literal in cube}.difference(split_candidates(spec)):
            raise InputError(f"{self._name} is damaged: it splits on an unknown variable")
        return leaves

    def split(self, spec: FormulaSpec, cube: Cube, literal: int) -> None:
        self._append(lines.split_line(lines.fingerprint(spec), cube, literal))

    def refute(self, spec: FormulaSpec, cube: Cube, proof: bytes | None) -> None:
        self._append(lines.refuted_line(lines.fingerprint(spec), cube, proof))

    def _append(self, line: bytes) -> None:
        try:
            if self.failure is None:  # nothing may follow a torn line
                self._write(line)
        except OSError as error:
            self.failure = f"cannot write {self._name}: {error.strerror}"

    def _write(self, line: bytes) -> None:
        rest = memoryview(line)
        while rest:  # past the buffer, which a kill would lose
            rest = rest[os.write(self._file.fileno(), rest) :]


def check_journal(path: str | Path) -> None:
    """Fail now if that is no place for a journal, or holds something else."""
    check_writable(path)
    special = descriptor_of(path) is not None or (os.path.exists(path) and not os.path.isfile(path))
    if special or Path(path).suffix.lower() in COMPRESSED_SUFFIXES:
        raise InputError(f"cannot keep a journal in {path}: it needs a plain, uncompressed file")
    if os.path.exists(path):
        with _explained(path), open(path, "rb") as file:
            lines.require_journal(file.readline(1000), str(path))


@contextmanager
def open_journal(path: str | Path, subject: str) -> Iterator[Journal]:
    check_journal(path)
    with _explained(path):
        file = open(path, "a+b")  # noqa: SIM115
    with file:
        with _explained(path):
            try:
                # Unlike a lock from flock, the workers do not inherit this one.
                fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                raise InputError(f"cannot write {path}: another run is writing it") from None
            journal = Journal(file, subject, str(path))
        yield journal


@contextmanager
def _explained(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot keep a journal in {path}: {error.strerror}") from None
