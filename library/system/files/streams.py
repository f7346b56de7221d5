"""Opening files: inputs may be compressed, and outputs are written whole or not at all."""

import errno
import os
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from importlib import import_module
from io import BufferedReader
from pathlib import Path
from typing import BinaryIO, cast

from bdp_sat.errors import InputError
from bdp_sat.system.processes.signals import unwinding_on_termination

from .descriptors import descriptor_of, is_open_for_writing

_COMPRESSORS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ": "lzma", b"BZh91AY": "bz2"}
COMPRESSED_SUFFIXES = (".gz", ".xz", ".bz2")
_OTHER_ARCHIVES = (".zip", ".zst", ".zstd", ".lz", ".lz4", ".lzma", ".7z", ".br", ".tar", ".tgz")


@contextmanager
def open_input(path: str | Path) -> Iterator[BinaryIO]:
    """A file, or standard input for `-`, unpacked if it starts like gzip, xz or bzip2."""
    from lzma import LZMAError

    name = input_name(path)
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as raw:
            start = cast(BufferedReader, raw).peek(8)
            start = start[:3] + b"9" + start[4:] if start.startswith(b"BZh") else start
            module = next((m for magic, m in _COMPRESSORS.items() if start.startswith(magic)), None)
            yield raw if module is None else import_module(module).open(raw)
    except (EOFError, LZMAError, zlib.error) as error:
        raise InputError(f"cannot read {name}: it is cut short or damaged ({error})") from None
    except OSError as error:
        cause = "it is closed" if error.errno == errno.EBADF else error.strerror or error
        raise InputError(f"cannot read {name}: {cause}") from None


def input_name(path: str | Path) -> str:
    return "standard input" if path == "-" else str(path)


@contextmanager
def write_whole(path: str | Path) -> Iterator[BinaryIO]:
    """Yield a file that replaces `path` only if the block succeeds. `-` is standard output.

    The suffixes `.gz`, `.xz` and `.bz2` compress.
    """
    suffix = _suffix(path)
    try:
        with _opened(path) as raw, _compressed(raw, suffix) as stream:
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {_output_name(path)}: {error.strerror or error}") from error


def check_writable(path: str | Path) -> None:
    """Fail before long work starts if `write_whole(path)` is bound to fail after it."""
    _suffix(path)
    if (descriptor := descriptor_of(path)) is not None:
        if not is_open_for_writing(descriptor):
            raise InputError(f"cannot write {_output_name(path)}: it is closed")
        return
    target = Path(os.path.realpath(path))
    try:
        if target.is_dir():
            raise InputError(f"cannot write {path}: it is a folder")
        if not target.parent.is_dir() and not os.path.exists(path):
            raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    if not os.access(path if os.path.exists(path) else target.parent, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")


def check_folder(path: str | Path) -> None:
    """Fail before long work starts if the folder can be neither made nor written to."""
    if not str(path):
        raise InputError("the folder's name is empty")
    if descriptor_of(path) is not None:
        raise InputError(f"cannot write {_output_name(path)}: a folder is needed")
    nearest = Path(os.path.realpath(path))
    while not os.path.exists(nearest):
        if nearest == nearest.parent:
            raise InputError(f"cannot write {path}: there is no drive {nearest}")
        nearest = nearest.parent
    if not nearest.is_dir():
        raise InputError(f"cannot write {path}: {nearest.name} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")


def make_folder(path: str | Path) -> None:
    check_folder(path)
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error


def _output_name(path: str | Path) -> str:
    return "standard output" if path == "-" else str(path)


def _suffix(path: str | Path) -> str:
    suffix = Path(path).suffix.lower()
    if suffix in _OTHER_ARCHIVES:
        known = ", ".join(COMPRESSED_SUFFIXES)
        raise InputError(f"cannot write {path}: the compressed formats are {known}")
    return suffix


@contextmanager
def _opened(path: str | Path) -> Iterator[BinaryIO]:
    descriptor = descriptor_of(path)
    if descriptor is not None:
        with open(descriptor, "wb", closefd=False) as stream:
            yield stream
    elif os.path.exists(path) and not os.path.isfile(path):  # a pipe or device is not replaced
        with open(path, "wb") as stream:
            yield stream
    else:
        with unwinding_on_termination(), _staged(Path(path)) as staged:
            yield staged


@contextmanager
def _staged(path: Path) -> Iterator[BinaryIO]:
    target = Path(os.path.realpath(path))
    staging = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        with open(staging, "xb") as stream:
            yield stream
        if target.exists():
            staging.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(staging, target)
    finally:
        staging.unlink(missing_ok=True)


@contextmanager
def _compressed(raw: BinaryIO, suffix: str) -> Iterator[BinaryIO]:
    if suffix == ".gz":
        import gzip

        # No name and no time in the header: the same content gives the same bytes.
        with gzip.GzipFile("", "wb", compresslevel=6, fileobj=raw, mtime=0) as zipped:
            yield cast(BinaryIO, zipped)
    elif suffix == ".xz":
        import lzma

        with lzma.LZMAFile(raw, "wb", preset=2) as packed:
            yield cast(BinaryIO, packed)
    elif suffix == ".bz2":
        import bz2

        with bz2.BZ2File(raw, "wb") as squeezed:
            yield cast(BinaryIO, squeezed)
    else:
        yield raw
