"""Knowing a workbook by its first bytes, without loading any reader."""

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def is_old_workbook(data: bytes) -> bool:
    """XLS, of which we see the values but neither their formats nor which rows are hidden."""
    return data.startswith(_OLD_EXCEL)
