"""A workbook of any kind."""

import io
from collections.abc import Iterator

from bdp_sat.errors import InputError
from bdp_sat.system.files.text import MEGABYTE

from .sheets import Merge, Scope, Sheet, require_few_cells, shown_value
from .signatures import is_old_workbook

#: A true workbook unpacks to far less than this many times its size.
_MOST_GROWTH = 200


def read_sheets(data: bytes, source: str, scope: Scope) -> list[Sheet]:
    """The visible sheets of an XLSX, ODS or XLS file."""
    kind = "XLS" if is_old_workbook(data) else "ODS" if b"opendocument" in data[:99] else "XLSX"
    try:
        return list((_old_sheets if kind == "XLS" else _zipped_sheets)(data, source, scope))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # whatever zip and XML readers raise, and calamine's panics
        cause = " ".join(str(error).split())[:100]
        raise InputError(f"{source} is not a readable {kind} workbook ({cause})") from None


def _zipped_sheets(data: bytes, source: str, scope: Scope) -> Iterator[Sheet]:
    import zipfile

    from .ods import ods_sheets
    from .xlsx import xlsx_sheets

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        most = min(scope.most_bytes, max(Scope.most_bytes, _MOST_GROWTH * len(data)))
        if sum(member.file_size for member in archive.infolist()) > most:
            limit = most // MEGABYTE
            raise InputError(f"{source} unpacks to more than the limit of {limit:,} MB")
        read = ods_sheets if "content.xml" in archive.namelist() else xlsx_sheets
        yield from read(archive, source, scope)


def _old_sheets(data: bytes, source: str, scope: Scope) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise InputError(f"{source} is encrypted; save it without a password")
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            stored = book.get_sheet_by_name(about.name)
            bottom, right = stored.end or (0, 0)
            require_few_cells((bottom + 1) * (right + 1), source, scope.most_cells)
            merges = [
                Merge(range(first[0] + 1, last[0] + 2), range(first[1], last[1] + 1))
                for first, last in stored.merged_cell_ranges or ()
            ]
            rows = (list(map(shown_value, row)) for row in stored.to_python(skip_empty_area=False))
            yield scope.fill(Sheet(about.name, merges=merges), enumerate(rows, 1), source)
