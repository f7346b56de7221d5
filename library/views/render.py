"""A result in any of its forms."""

from collections.abc import Iterable

from click import unstyle

from bdp_sat.errors import InputError
from bdp_sat.problem.result import Result

from .content.handout import Handout
from .content.overview import Overview
from .content.parts import AUDIENCES, USUAL_PARTS, chosen_parts, usual_audience
from .data import json_text, result_csv
from .text.result import guests_text, organiser_text

FORMATS = ("text", "json", "csv", "html")
FORMATS_WITH_PARTS = ("text", "html", "xlsx")
FORMATS_FOR_GUESTS = ("text", "html")
ORDERS = ("dinner", "person")


def render_result(
    result: Result,
    format: str = "text",
    *,
    by: str = "dinner",
    colour: bool = False,
    parts: str | Iterable[str] | None = None,
    width: int | None = None,
    audience: str | None = None,
) -> str:
    """`by` orders the text and the CSV. `parts` chooses what the text or the page holds.

    Text is wrapped at `width` columns. For the `audience` "guests" it holds nothing private.
    """
    if format == "xlsx":
        raise InputError("a workbook is not text: use write_workbook")
    if format not in FORMATS or by not in ORDERS:
        raise InputError(f"cannot render as {format!r} by {by!r}")
    if parts is not None and format not in FORMATS_WITH_PARTS:
        raise InputError(f"{format} always holds the whole plan, and has no parts")
    check_audience(audience, format)
    if format == "json":
        return json_text(result.to_document())
    if format == "csv":
        return result_csv(result, by)
    if parts is None:
        usual = USUAL_PARTS if format == "html" else "guests" if by == "person" else "dinners"
        parts = "guests" if audience == "guests" else usual
    chosen = chosen_parts(parts, audience)
    for_guests = (audience or usual_audience(format, chosen)) == "guests"
    # Without a plan there is nothing to hand out, and the organiser has to hear why.
    view = Handout(result) if for_guests and result.schedule is not None else Overview(result)
    if format == "html":
        return _page(view, chosen)
    if isinstance(view, Overview):
        text = organiser_text(view, chosen, width)
    else:
        text = guests_text(view, chosen, width)
    return text if colour else unstyle(text)


def _page(view: Handout, parts: tuple[str, ...]) -> str:
    from .html.organiser import OrganiserPage
    from .html.plan import GuestsPage

    page = OrganiserPage(view, parts) if isinstance(view, Overview) else GuestsPage(view, parts)
    return page.html()


def check_audience(audience: str | None, format: str) -> None:
    if audience not in (None, *AUDIENCES):
        raise InputError(f"a view is for the organiser or for guests, not for {audience!r}")
    if audience == "guests" and format not in FORMATS_FOR_GUESTS:
        raise InputError(f"{format} is for the organiser: guests get text or html")
