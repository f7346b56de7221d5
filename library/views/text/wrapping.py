"""Fitting text to a terminal: as wide as it draws each character, and never inside a word."""

from collections.abc import Iterable, Sequence

from click import unstyle


def width_of(text: str) -> int:
    if "\x1b" in text:
        text = unstyle(text)
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    return max(int(wcswidth(text)), 0)


def wrap(text: str, width: int | None, indent: str = "") -> list[str]:
    """Lines after the first start with `indent`. A word that is too long has a line to itself."""
    if width is None or width_of(text) <= width:
        return [text]
    words = text.lstrip(" ")
    first, *rest = words.split(" ")
    return fill([text[: len(text) - len(words)] + first, *rest], width, indent)


def fill(pieces: Iterable[str], width: int | None, indent: str = "") -> list[str]:
    """The pieces with spaces between them, on as few lines as keep each piece whole."""
    if width is None:
        return [" ".join(pieces)]
    lines: list[str] = []
    used = 0
    for piece in pieces:
        size = width_of(piece)
        if lines and used + 1 + size <= width:
            lines[-1] += " " + piece
            used += 1 + size
        elif piece or not lines:
            lines.append(indent * bool(lines) + piece)
            used = width_of(lines[-1])
    return [line.rstrip(" ") for line in lines]


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The rows with their cells aligned."""
    widths = column_widths(rows)
    return [aligned(row, widths) for row in rows]


def column_widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(width_of, set(column))) for column in zip(*rows, strict=True)]


def aligned(row: Sequence[str], widths: Sequence[int]) -> str:
    cells = (cell + " " * (width - width_of(cell)) for cell, width in zip(row, widths, strict=True))
    return "  ".join(cells).rstrip()


def narrowed(widths: Sequence[int], least: Sequence[int], room: int) -> list[int]:
    """Take from the widest column until all fit, but leave each its `least`."""
    widths = list(widths)
    for _ in range(sum(widths) + 2 * (len(widths) - 1) - room):
        spare = [n for n, width in enumerate(widths) if width > least[n]]
        if not spare:
            break
        widths[max(spare, key=widths.__getitem__)] -= 1
    return widths
