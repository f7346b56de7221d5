"""A result for the terminal. The colours are there for the caller to strip."""

from collections.abc import Iterable, Iterator, Sequence

from click import style

from bdp_sat.problem.result import Result
from bdp_sat.views.content.handout import Handout
from bdp_sat.views.content.overview import Overview
from bdp_sat.views.summary import Summary, summary_of
from bdp_sat.views.wording.figures import Line
from bdp_sat.views.wording.goals import missed_limit

from .escapes import printable
from .parts import part_lines
from .wrapping import wrap

_STATUS_COLOURS = {"optimal": "green", "unsatisfiable": "red"}
#: More missed meetings than that are cut down to the first few guests, and a few names each.
_MOST_MISSED_IN_FULL, _FEW_GUESTS, _FEW_NAMES = 40, 8, 4


def organiser_text(overview: Overview, parts: Sequence[str], width: int | None = None) -> str:
    result, total = overview.result, len(overview.result.missed)
    limits = (total, total) if total <= _MOST_MISSED_IN_FULL else (_FEW_GUESTS, _FEW_NAMES)
    summary = summary_of(overview, *limits)
    title = summary.title and style(printable(summary.title), bold=True)
    opening = [title, summary.when and printable(summary.when), summary.event, summary.conditions]
    lines = [*_wrapped(opening, width), ""]
    if result.schedule is not None:
        lines += (line for part in parts for line in part_lines(overview, part, width))
        lines += _section("Missed meetings", summary.missed, "  {} {}", width)
        lines += _section("Short of seats", summary.shortfalls, "  {} {}", width)
        lines += _section("Changes", summary.changes, "  {}: {}", width)
        lines += _section(None, summary.figures, "{}: {}", width)
    closing = [_status(result, summary), *map(printable, [summary.verdict, *summary.remarks])]
    return "\n".join([*lines, *_wrapped(closing, width)]) + "\n"


def guests_text(handout: Handout, parts: Sequence[str], width: int | None = None) -> str:
    lines = [*_wrapped(map(printable, handout.about), width), ""] if handout.about else []
    body = [line for part in parts for line in part_lines(handout, part, width)]
    return "\n".join([*lines, *(body or ["There is nothing to hand out.", ""])])


def _wrapped(texts: Iterable[str | None], width: int | None) -> Iterator[str]:
    return (line for text in texts if text for line in wrap(text, width))


def _section(
    title: str | None, lines: Sequence[Line], pattern: str, width: int | None
) -> Iterator[str]:
    if lines and title:
        yield style(title, bold=True)
    for line in lines:
        yield from wrap(printable(pattern.format(*line)), width, "    ")
    if lines:
        yield ""


def _status(result: Result, summary: Summary) -> str:
    colour = _STATUS_COLOURS.get(result.status, "yellow")
    sources = f"lower bound {result.lower_bound}: {_spoken(result.lower_bound_reason)}"
    if result.missed and result.missed_weight_lower_bound:
        sources = f"{missed_limit(result)}: {_spoken(result.missed_weight_bound.reason)}"
    sources += f"; schedule: {result.found_by}" if result.found_by else ""
    return f"{style(printable(summary.headline), fg=colour, bold=True)} ({printable(sources)})"


def _spoken(reason: str) -> str:
    """The stored name of this one bound means nothing to an organiser."""
    return "busiest guests" if reason == "diary" else reason
