"""A result for the terminal. The colours are there for the caller to strip."""

from collections.abc import Iterator, Sequence

from click import style

from bdp_sat.problem.result import Result
from bdp_sat.views.content.handout import Handout
from bdp_sat.views.wording.figures import Line, figures, missed_lines
from bdp_sat.views.wording.room import describe, describe_conditions
from bdp_sat.views.wording.sentences import headline, remarks, verdict

from .escapes import printable
from .parts import TEXT_PARTS
from .wrapping import wrap

_STATUS_COLOURS = {"optimal": "green", "unsatisfiable": "red"}
#: More missed meetings than that are cut down to the first few guests, and a few names each.
_MOST_MISSED_IN_FULL, _FEW_GUESTS, _FEW_NAMES = 40, 8, 4


def result_text(result: Result, parts: Sequence[str], width: int | None = None) -> str:
    instance = result.instance
    title = instance.name and style(printable(instance.name), bold=True)
    opening = filter(None, [title, describe(instance), describe_conditions(instance)])
    lines = [*(line for text in opening for line in wrap(text, width)), ""]
    if result.schedule is not None:
        lines += _plan(Handout(result), parts, width)
    closing = [_status(result), *map(printable, [verdict(result), *remarks(result)])]
    return "\n".join([*lines, *(line for text in closing for line in wrap(text, width))]) + "\n"


def _plan(handout: Handout, parts: Sequence[str], width: int | None) -> Iterator[str]:
    for part in parts:
        yield from TEXT_PARTS[part](handout, width)
    total = len(handout.result.missed)
    limits = (total, total) if total <= _MOST_MISSED_IN_FULL else (_FEW_GUESTS, _FEW_NAMES)
    if missed := missed_lines(handout, *limits):
        yield style("Missed meetings", bold=True)
        yield from _sentences(missed, "  {} {}", width)
    yield from _sentences(figures(handout), "{}: {}", width)


def _sentences(lines: list[Line], pattern: str, width: int | None) -> Iterator[str]:
    for line in lines:
        yield from wrap(printable(pattern.format(*line)), width, "    ")
    yield ""


def _status(result: Result) -> str:
    colour = _STATUS_COLOURS.get(result.status, "yellow")
    sources = f"lower bound {result.lower_bound}: {result.lower_bound_reason}"
    if result.missed and result.missed_lower_bound:
        sources = f"at least {result.missed_lower_bound}: {result.missed_lower_bound_reason}"
    sources += f"; schedule: {result.found_by}" if result.found_by else ""
    return f"{style(printable(headline(result)), fg=colour, bold=True)} ({printable(sources)})"
