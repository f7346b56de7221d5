"""A file of lines that one process at a time adds to. A kill loses at most the last, torn line."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from bdp_sat.errors import InputError

from .descriptors import descriptor_of
from .streams import COMPRESSED_SUFFIXES, check_writable, write_whole

# Windows keeps readers out of a locked range, so the lock is on a byte that no file reaches.
_FAR_BYTE = 2**40


class JournalFile:
    def __init__(self, path: str | Path, stream: BinaryIO) -> None:
        self.name = str(path)
        #: For reading. It starts at the first line.
        self.stream = stream

    def keep(self, size: int) -> int:
        """Drop what follows the last whole line, and end that if need be. Returns the size."""
        with _explained(self.name):
            self.stream.truncate(size)
            self.stream.seek(max(size - 1, 0))
            if self.stream.read(1) in (b"", b"\n"):
                return size
        self.append(b"\n")
        return size + 1

    def append(self, line: bytes) -> None:
        rest = memoryview(line)
        with _explained(self.name):
            while rest:  # past the buffer, which a kill would lose
                rest = rest[os.write(self.stream.fileno(), rest) :]
            self.stream.seek(0, os.SEEK_END)  # drops the buffer, whose position is stale by now

    def rewrite(self, lines: Iterable[bytes]) -> None:
        """Replace the whole file. Nothing may be read or added afterwards."""
        with write_whole(self.name) as stream:
            stream.writelines(lines)
            stream.flush()
            if sys.platform == "win32":  # it does not replace an open file
                self.stream.close()


def check_journal_path(path: str | Path) -> None:
    check_writable(path)
    special = descriptor_of(path) is not None or (os.path.exists(path) and not os.path.isfile(path))
    if special or Path(path).suffix.lower() in COMPRESSED_SUFFIXES:
        raise InputError(f"cannot write {path}: resuming needs a plain, uncompressed file")


@contextmanager
def locked_journal(path: str | Path, writer: str) -> Iterator[JournalFile]:
    """`writer` is what to call the other, if the file is taken."""
    check_journal_path(path)
    with _explained(path):
        stream = open(path, "a+b")  # noqa: SIM115
    with stream:
        with _explained(path):
            if not _lock(stream.fileno()):
                raise InputError(f"cannot write {path}: another {writer} is writing it")
            stream.seek(0)
        yield JournalFile(path, stream)


def _lock(descriptor: int) -> bool:
    """False if another process has the lock."""
    if sys.platform == "win32":
        import msvcrt

        position = os.lseek(descriptor, 0, os.SEEK_CUR)
        os.lseek(descriptor, _FAR_BYTE, os.SEEK_SET)
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except OSError:
            return False
        finally:
            os.lseek(descriptor, position, os.SEEK_SET)
    elif sys.platform not in ("emscripten", "wasi"):  # where no other process sees our files
        import fcntl

        try:  # unlike a lock from flock, the workers do not inherit this one
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            return False
    return True


@contextmanager
def _explained(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
