"""The rows and columns of a guest list that `--only` and `--ignore-column` leave."""

import re
from collections.abc import Mapping, Sequence

from bdp_sat.errors import InputError
from bdp_sat.reading.values import name_key, quoted

from .columns import Column, Listing

_LABELS = re.compile(r":::|[;,|]")


def without_columns(sheets: Sequence[Listing], titles: Sequence[str]) -> list[Listing]:
    """Each title must head a column on one of the sheets."""
    for title in titles:
        if not any(sheet.find(title) for sheet in sheets):
            raise sheets[0].no_column(title, "--ignore-column")
    return [sheet.without(titles) if titles else sheet for sheet in sheets]


def chosen_rows(sheets: Sequence[Listing], only: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """For each sheet and row, the `--only` that it fails, or nothing."""
    failed = [[""] * len(sheet.rows) for sheet in sheets]
    for title, values in only.items():
        columns = [sheet.column(title, "--only") for sheet in sheets]
        held = {cell: _parts(cell) for column in columns for cell in column.cells}
        for value in values:
            if not any(_folded(value) in parts for parts in held.values()):
                whole = Column(columns[0].title, list(held)).with_values(12)
                problem = f"--only asks for {quoted(value)}, which no row has in {whole}"
                raise InputError(f"{sheets[0].page.source}: {problem}")
        wanted = set(map(_folded, values))
        for column, reasons in zip(columns, failed, strict=True):
            for row, cell in enumerate(column.cells):
                if wanted.isdisjoint(held[cell]):
                    reasons[row] = f"{column} is not {' or '.join(map(quoted, values))}"
    return failed


def _folded(text: str) -> str:
    return name_key(text).casefold()


def _parts(cell: str) -> set[str]:
    """An address book puts all of a contact's labels into one cell."""
    return {_folded(cell), *filter(None, map(_folded, _LABELS.split(cell)))}
