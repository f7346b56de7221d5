"""A file's suffix promises a format, so nothing is written under another format's suffix."""

from collections.abc import Collection
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.system.files.streams import COMPRESSED_SUFFIXES

#: Formats that Python's table of media types lacks, in some or all of its versions.
_MORE_FORMATS = """
    ics ical ifb vcs vcard msg mbox xlsx xlsm xlsb xltx ods fods ots numbers dif slk tab parquet
    docx docm odt fodt pages rtf md markdown rst adoc org typ epub pptx odp xps xhtml webp
    yaml yml toml jsonl ndjson sql sqlite db cnf wcnf icnf dimacs drat lrat
"""
#: These media types promise nothing.
_NO_FORMATS = (None, "text/plain", "application/octet-stream")


def suffix_of(path: str) -> str:
    """In lower case, without its dot, and from before a suffix that compresses."""
    name = Path(path.lower())
    return Path(name.stem if name.suffix in COMPRESSED_SUFFIXES else name).suffix[1:]


def refuse_other_formats(path: str | None, own: Collection[str], instead: str) -> None:
    """A suffix that names no format, such as `.out`, is as good as one of our `own`."""
    if not (suffix := suffix_of(path or "")) or suffix in own:
        return
    from mimetypes import MimeTypes

    known = MimeTypes().guess_type(f"file.{suffix}", strict=False)[0] not in _NO_FORMATS
    if known or suffix in _MORE_FORMATS.split():
        raise InputError(f"cannot write {path}: {instead}")
