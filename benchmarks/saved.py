"""The measured rows: one line of JSON each, on disk as soon as it is known."""

import csv
import fcntl
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TextIO

from report import ROOT
from tiers import HERE, PLAIN_LIMITS

SAVED = ROOT / "build" / "bench.jsonl"
EARLIER = "an earlier run"


class Outcome(NamedTuple):
    """The interval is of dinners, or of missed meetings where the dinners are fixed."""

    lower: int = 0
    #: None without a plan.
    upper: int | None = None
    seconds: float = 0
    megabytes: float = 0
    repeats: int = 0
    failure: str = ""

    @property
    def closed(self) -> bool:
        return self.lower == self.upper

    def __str__(self) -> str:
        if self.upper is None:
            return "failed" if self.failure else "no plan"
        if self.closed:
            return f"{self.upper} in {self.seconds:.2f} s"
        return f"{self.lower}–{self.upper}"


class Row(NamedTuple):
    tier: str
    name: str
    tool: str
    limit: float
    #: A hash of the tool's code, and what people call that code.
    digest: str
    version: str
    outcome: Outcome


class SavedRowsError(Exception):
    pass


def read_saved(path: Path) -> list[Row]:
    """A last line without its end was cut short by a kill, and does not count."""
    rows = []
    for number, line in enumerate(path.read_bytes().split(b"\n")[:-1], 1):
        try:
            fields = json.loads(line)
            rows.append(Row(**fields | {"outcome": Outcome(**fields["outcome"])}))
        except (ValueError, TypeError, KeyError):
            raise SavedRowsError(f"{path}, line {number} is not a benchmark row") from None
    return rows


@contextmanager
def open_saved(path: Path) -> Iterator[tuple[list[Row], TextIO]]:
    """The rows so far, and the file for `save`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(path, "a", encoding="utf-8") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SavedRowsError(f"another benchmark is writing {path}") from None
        rows = read_saved(path)
        file.truncate(path.read_bytes().rfind(b"\n") + 1)
        yield rows, file


def save(row: Row, file: TextIO) -> None:
    print(json.dumps(row._asdict() | {"outcome": row.outcome._asdict()}), file=file, flush=True)
    os.fsync(file.fileno())


def earlier_peer_rows() -> Iterator[Row]:
    """The peers on the plain tiers, which take an hour and do not depend on our search."""
    with open(HERE / "earlier-peers.csv", newline="") as file:
        for row in csv.DictReader(file):
            limit = PLAIN_LIMITS[row["tier"]]
            outcome = Outcome(int(row["lower"]), int(row["upper"]), float(row["seconds"] or limit))
            yield Row(row["tier"], row["name"], row["tool"], limit, EARLIER, EARLIER, outcome)
