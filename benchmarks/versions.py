"""Which code a tool runs, so that the rows of one version are never taken for another's."""

import hashlib
import subprocess
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from tiers import CP_SAT, HERE


class Version(NamedTuple):
    digest: str
    name: str


def program_version(program: Path) -> Version:
    """It follows the package's files: an uncommitted edit changes it, and new docs do not."""
    root = _package_root(program)
    folders = sorted(marker.parent for marker in root.glob("*/__init__.py")) if root else []
    if root is None or not folders:
        digest = _digest([program])
        return Version(digest, f"program {digest[:7]}")
    paths = (path for folder in folders for path in sorted(folder.rglob("*")))
    digest = _digest(path for path in paths if path.is_file() and path.suffix != ".pyc")
    if not (root / ".git").exists():
        return Version(digest, f"package {digest[:7]}")
    commit = _output("git", "-C", root, "log", "-1", "--format=%h", "--", *folders)
    edited = _output("git", "-C", root, "status", "--porcelain", "--", *folders)
    return Version(digest, f"commit {commit}" + f" with edits {digest[:7]}" * bool(edited))


@cache
def peer_version(peer: str) -> Version:
    package = "ortools" if peer == CP_SAT else "python-sat"
    name = f"{package} {metadata.version(package)}"
    return Version(_digest([HERE / "peer.py", HERE / "textbook.py"], name), name)


@cache
def _package_root(program: Path) -> Path | None:
    """The checkout or installed package that holds the program's folders."""
    python = program.resolve().with_name("python")
    question = "import bdp_sat.cli as cli; print(cli.__path__[0])"
    folder = _output(python, "-c", question) if python.exists() else ""
    return Path(folder).parent if folder else None


def _digest(files: Iterable[Path], start: str = "") -> str:
    digest = hashlib.sha256(start.encode())
    for path in files:
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:16]


def _output(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()
