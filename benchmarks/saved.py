"""The measured rows: one line of JSON each, on disk as soon as it is known."""

import csv
import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from report import ROOT
from tiers import HERE

from bdp_sat.system.files.journal import JournalFile, locked_journal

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
    #: In a replan, the guests.
    changed: int = 0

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
    return _rows(path.read_bytes(), path)


def _rows(content: bytes, path: Path) -> list[Row]:
    """A last line without its end was cut short by a kill, and does not count."""
    rows = []
    for number, line in enumerate(content.split(b"\n")[:-1], 1):
        try:
            fields = json.loads(line)
            rows.append(Row(**fields | {"outcome": Outcome(**fields["outcome"])}))
        except (ValueError, TypeError, KeyError):
            raise SavedRowsError(f"{path}, line {number} is not a benchmark row") from None
    return rows


@contextmanager
def open_saved(path: Path) -> Iterator[tuple[list[Row], JournalFile]]:
    """The rows so far, and the file for `save`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with locked_journal(path, "benchmark") as file:
        content = file.stream.read()
        rows = _rows(content, path)
        file.keep(content.rfind(b"\n") + 1)
        yield rows, file


def save(row: Row, file: JournalFile) -> None:
    file.append(json.dumps(row._asdict() | {"outcome": row.outcome._asdict()}).encode() + b"\n")


def earlier_peer_rows() -> Iterator[Row]:
    """Runs of the peers, which take an hour and do not depend on our search."""
    with open(HERE / "earlier-peers.csv", newline="") as file:
        for row in csv.DictReader(file):
            limit, upper = float(row["limit"]), int(row["upper"]) if row["upper"] else None
            outcome = Outcome(int(row["lower"]), upper, float(row["seconds"] or limit))
            yield Row(row["tier"], row["name"], row["tool"], limit, EARLIER, EARLIER, outcome)
