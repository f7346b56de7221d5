"""A guest list as columns, once its header has been found."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from bdp_sat.errors import InputError
from bdp_sat.reading.formats.pages import Page
from bdp_sat.reading.formats.rows import cell_at
from bdp_sat.reading.formats.workbooks.sheets import Record, require_few_cells
from bdp_sat.reading.values import (
    as_key,
    as_number,
    as_phrase,
    listing,
    parted,
    quoted,
    suggestion,
    trim,
)

_FEW_VALUES = 6


@dataclass(eq=False)
class Column:
    title: str
    cells: list[str]

    @cached_property
    def phrase(self) -> str:
        return as_phrase(parted(self.title))

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def values(self) -> list[str]:
        return list(dict.fromkeys(self.filled))

    def __str__(self) -> str:
        return quoted(self.title)

    def with_values(self, most: int = _FEW_VALUES) -> str:
        return f"{self} ({listing(map(quoted, self.values), most) or 'empty'})"


class Listing:
    """The rows of one page that hold something."""

    def __init__(self, page: Page, titles: Sequence[str], records: Iterable[Record]) -> None:
        self.page, self.titles = page, [trim(title) for title in titles]
        self.records = [(number, cells) for number, cells in records if any(map(trim, cells))]
        used = {at for _, cells in self.records for at, cell in enumerate(cells) if cell}
        used.update(at for at, title in enumerate(self.titles) if title)
        require_few_cells(len(used) * len(self.records) // 4, page.source)
        self.columns = [
            Column(
                cell_at(self.titles, at) or f"column {at + 1}",
                [cell_at(cells, at) for _, cells in self.records],
            )
            for at in sorted(used)
        ]

    @property
    def rows(self) -> range:
        return range(len(self.records))

    @cached_property
    def conditions(self) -> list[Column]:
        return self.headed("absent", "party", "table")

    def place(self, row: int) -> str:
        return self.page.place(self.records[row][0])

    def only(self, rows: Iterable[int]) -> "Listing":
        return Listing(self.page, self.titles, [self.records[row] for row in rows])

    def without(self, titles: Sequence[str]) -> "Listing":
        """With these columns emptied, so that the others keep their numbers."""
        gone = {column.title for title in titles for column in self.find(title)}
        places = {at for at, title in enumerate(self.titles) if title in gone}

        def emptied(cells: Sequence[str]) -> list[str]:
            return ["" if at in places else cell for at, cell in enumerate(cells)]

        records = ((number, emptied(cells)) for number, cells in self.records)
        return Listing(self.page, emptied(self.titles), records)

    def headed(self, *keys: str) -> list[Column]:
        return [column for column in self.columns if as_key(column.title) in keys]

    def find(self, title: str) -> list[Column]:
        exact = [column for column in self.columns if column.title == trim(title)]
        phrase = as_phrase(parted(title))
        loose = [one for one in self.columns if one.phrase and one.phrase == phrase]
        return exact or self.headed(as_key(title)) or loose

    def column(self, title: str, option: str) -> Column:
        """The one that an option names, by its header or its number."""
        found, number = self.find(title), as_number(title)
        if not found and number and number <= len(self.titles):
            cells = [cell_at(cells, number - 1) for _, cells in self.records]
            found = [column for column in self.columns if column.cells == cells][:1]
        if len(found) > 1:
            problem = f"{len(found)} columns are headed {quoted(title)}; give {option} a number"
            raise InputError(f"{self.page.name}: {problem}")
        if not found:
            raise self.no_column(title, option)
        return found[0]

    def no_column(self, title: str, option: str) -> InputError:
        hint = suggestion(title, (column.title for column in self.columns), 0.7)
        problem = f"there is no column {quoted(title)} for {option}"
        return InputError(f"{self.page.name}: {problem}{hint or f'; {self.overview()}'}")

    def overview(self) -> str:
        """The columns, with the values of those that sort the rows into a few kinds."""
        few = min(_FEW_VALUES, max(2, len(self.records) - 1))
        shown = (
            column.with_values() if len(column.values) <= few else str(column)
            for column in self.columns
            if column.filled
        )
        return f"the columns are {listing(shown, 30) or 'empty'}"
