"""Keeping a name from being computed by a spreadsheet, and getting it back."""

import re

#: A spreadsheet may split a line at a semicolon, tab or line break, even one between our quotes.
_CELL_START = r"^(?='*[=+\-@\t\r])|(?<=[;\t\r\n])(?='*[ \"]*[=+\-@])"
_FORMULA, _ESCAPE = re.compile(_CELL_START), re.compile(f"(?:{_CELL_START})'")


def escape_cell(text: str) -> str:
    """An apostrophe before anything that a spreadsheet would compute."""
    return _FORMULA.sub("'", text)


def unescape_cell(text: str) -> str:
    return _ESCAPE.sub("", text)
