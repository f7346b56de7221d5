"""The page's files, which travel as base64 by name, on the disk that the readers expect."""

import io
from base64 import b64decode, b64encode
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

Files = dict[str, str]


@contextmanager
def laid_out(files: Files) -> Iterator[None]:
    """In a folder of their own, so that messages give their bare names."""
    with TemporaryDirectory() as folder, chdir(folder):
        for name, content in files.items():
            Path(Path(name).name).write_bytes(b64decode(content))
        yield


def packed(content: str | bytes) -> str:
    return b64encode(content.encode() if isinstance(content, str) else content).decode()


def zipped(files: Mapping[str, bytes]) -> str:
    stream = io.BytesIO()
    with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed(stream.getvalue())
