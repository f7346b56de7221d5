"""The sheets of a workbook, as the text that a spreadsheet shows."""

import io
from collections.abc import Iterator
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.reading.values import Unreadable
from bdp_sat.system.files.text import MEGABYTE

from .number_formats import plain_number

MAX_UNPACKED_BYTES = 32 * MEGABYTE
MAX_CELLS = 2_000_000

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Record = tuple[int, list[str]]  # a row with its number


class Sheet(NamedTuple):
    title: str
    records: list[Record]
    hidden_rows: frozenset[int] = frozenset()


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def is_old_workbook(data: bytes) -> bool:
    """XLS, of which we see the values but neither their formats nor which rows are hidden."""
    return data.startswith(_OLD_EXCEL)


def read_sheets(data: bytes, source: str) -> list[Sheet]:
    """The visible sheets of an XLSX, ODS or XLS file."""
    kind = "XLS" if is_old_workbook(data) else "ODS" if b"opendocument" in data[:99] else "XLSX"
    try:
        return list(_old_sheets(data, source)) if kind == "XLS" else _zipped_sheets(data, source)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # whatever zip and XML readers raise, and calamine's panics
        cause = " ".join(str(error).split())[:100]
        raise InputError(f"{source} is not a readable {kind} workbook ({cause})") from None


def require_few_cells(cells: int, source: str) -> None:
    if cells > MAX_CELLS:
        raise InputError(f"{source} has more than the limit of {MAX_CELLS:,} cells")


def shown_value(value: object) -> str:
    if isinstance(value, str):
        return value.replace("\r\n", "\n")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return plain_number(value)
    return Unreadable(f"a date or time ({value})")


def _zipped_sheets(data: bytes, source: str) -> list[Sheet]:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // MEGABYTE
            raise InputError(f"{source} unpacks to more than the limit of {limit} MB")
        if "content.xml" in archive.namelist():
            from .ods import ods_sheets

            return list(ods_sheets(archive.read("content.xml"), source))
    from .xlsx import xlsx_sheets

    return xlsx_sheets(data, source)


def _old_sheets(data: bytes, source: str) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise InputError(f"{source} is encrypted; save it without a password")
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            bottom, right = sheet.end or (0, 0)
            require_few_cells((bottom + 1) * (right + 1), source)
            rows = enumerate(sheet.to_python(skip_empty_area=False), 1)
            yield Sheet(about.name, [(number, list(map(shown_value, row))) for number, row in rows])
