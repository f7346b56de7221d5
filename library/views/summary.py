"""All that a view says about a result in words, as data."""

from dataclasses import dataclass, replace

from bdp_sat.problem.result import Result

from .content.overview import Overview
from .content.times import when
from .wording.figures import Line, figures
from .wording.guests import change_lines, missed_lines, shortfall_lines
from .wording.room import describe, describe_conditions
from .wording.sentences import headline, remarks, verdict


@dataclass(frozen=True)
class Summary:
    """For the organiser. Each text is plain, and has yet to be escaped for a page."""

    title: str | None
    #: The guests and the room.
    event: str
    when: str | None
    conditions: str | None
    status: str
    headline: str
    #: Whether a better plan can exist, and why.
    verdict: str
    remarks: tuple[str, ...]
    #: The rest are pairs of a label, guest or table, and what there is to say.
    figures: tuple[Line, ...] = ()
    shortfalls: tuple[Line, ...] = ()
    missed: tuple[Line, ...] = ()
    changes: tuple[Line, ...] = ()


def summarize(result: Result) -> Summary:
    """A very long list of missed meetings is cut short."""
    return summary_of(Overview(result))


def summary_of(overview: Overview, most_guests: int = 100, most_names: int = 30) -> Summary:
    """The two limits are for the list of missed meetings."""
    result, instance = overview.result, overview.instance
    summary = Summary(
        title=instance.name,
        event=describe(instance),
        when=when(instance),
        conditions=describe_conditions(instance),
        status=result.status,
        headline=headline(result),
        verdict=verdict(result),
        remarks=tuple(remarks(result)),
    )
    if result.schedule is None:
        return summary
    return replace(
        summary,
        figures=tuple(figures(overview)),
        shortfalls=tuple(shortfall_lines(overview)),
        missed=tuple(missed_lines(overview, most_guests, most_names)),
        changes=tuple(change_lines(overview)),
    )
