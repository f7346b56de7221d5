"""A result in any of its forms."""

from collections.abc import Iterable

from click import unstyle

from bdp_sat.errors import InputError
from bdp_sat.problem.result import Result

from .content.parts import USUAL_PARTS, chosen_parts
from .data import json_text, result_csv
from .text.result import result_text

FORMATS = ("text", "json", "csv", "html")
FORMATS_WITH_PARTS = ("text", "html", "xlsx")
ORDERS = ("dinner", "person")


def render_result(
    result: Result,
    format: str = "text",
    *,
    by: str = "dinner",
    colour: bool = False,
    parts: str | Iterable[str] | None = None,
    width: int | None = None,
) -> str:
    """`by` orders the text and the CSV. `parts` chooses what the text or the page holds.

    Text is wrapped at `width` columns.
    """
    if format == "xlsx":
        raise InputError("a workbook is not text: use write_workbook")
    if format not in FORMATS or by not in ORDERS:
        raise InputError(f"cannot render as {format!r} by {by!r}")
    if parts is not None and format not in FORMATS_WITH_PARTS:
        raise InputError(f"{format} always holds the whole plan, and has no parts")
    if format == "json":
        return json_text(result.to_document())
    if format == "csv":
        return result_csv(result, by)
    if format == "html":
        from .html.plan import plan_page

        return plan_page(result, chosen_parts(USUAL_PARTS if parts is None else parts))
    usual = "guests" if by == "person" else "dinners"
    text = result_text(result, chosen_parts(usual if parts is None else parts), width)
    return text if colour else unstyle(text)
