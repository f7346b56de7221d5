"""One page of a file of requests, with all that is needed to read it."""

from collections.abc import Iterable
from dataclasses import dataclass

from bdp_sat.reading.formats.pages import Page
from bdp_sat.reading.formats.workbooks.sheets import Record
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.values import as_key, listing, trim

from .marks import Marks


@dataclass(frozen=True)
class Options:
    """The keys beside `file`."""

    marks: Marks
    ignore_column: tuple[str, ...] = ()
    #: Whether the file may give weights and dinners. A bare file name gives neither.
    is_detailed: bool = False


@dataclass
class Source:
    page: Page
    options: Options
    directory: Directory
    inputs: Inputs

    def note(self, sentence: str) -> None:
        self.inputs.note(f"{self.page.name}: {sentence}")

    def ignores(self, at: int, title: str) -> bool:
        return any(
            as_key(one) in (as_key(title), str(at + 1)) for one in self.options.ignore_column
        )

    def shown(self, records: Iterable[Record]) -> list[Record]:
        """The rows that hold something, and that the sheet does not hide."""
        rows = [row for row in records if any(map(trim, row[1]))]
        if hidden := [str(number) for number, _ in rows if number in self.page.hidden_rows]:
            self.note(f"hidden rows were skipped: {listing(hidden, 30)}")
        return [row for row in rows if row[0] not in self.page.hidden_rows]
