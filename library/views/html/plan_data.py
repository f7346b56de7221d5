"""The plan as data for the page's scripts. Its size follows the seats."""

import json
from typing import Any

from bdp_sat.views.content.grid import APART, MISSED
from bdp_sat.views.content.handout import Handout, Sitting
from bdp_sat.views.content.itineraries import ABSENT, shortest_fold, standing
from bdp_sat.views.content.overview import Overview
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.wording.words import capital

from .page import escape
from .templates import ORGANISER_TEMPLATES, TEMPLATES


def search_data(handout: Handout) -> dict[str, Any]:
    """Plain text, for the search box."""
    dinners, timetable = range(1, len(handout.dinners) + 1), handout.timetable
    noun = handout.words.one("dinner")
    names = (timetable.name(n) if timetable else f"{noun} {n}" for n in dinners)
    return {
        "names": list(map(printable, handout.names)),
        "dinners": list(map(_by_position, handout.dinners)),
        "dinnerNames": list(map(printable, names)),
        "tableNames": {n: printable(handout.table_in_sentence(n)) for n in handout.tables},
    }


def folded_data(handout: Handout, slips: list[int], event: str) -> dict[str, Any]:
    """The templates, and what to fill them with. Each text is markup already."""
    times, standings = handout.dinner_names, [standing(handout, g) for g in handout.guests]
    kinds = {text: index for index, text in enumerate(dict.fromkeys(standings))}
    ways = (times.title, times.label, times.start, times.end, times.day)
    return {
        "templates": TEMPLATES,
        "sides": [(side.start, side.stop) for side in handout.sides],
        "roles": handout.roles,
        "sideHeadings": list(map(escape, handout.side_headings)),
        "standings": list(map(escape, kinds)),
        "standingOf": [kinds[text] for text in standings],
        "hosts": list(handout.hosts.items()),
        "slips": slips,
        "event": event,
        "when": escape(times.heading),
        "times": [[escape(way(n + 1)) for way in ways] for n in range(len(handout.dinners))],
        "tables": {
            table: [escape(handout.table_title(table)), escape(handout.table_label(table))]
            for table in handout.tables
        },
        "off": handout.off,
        "offHeading": capital(handout.off),
        "shortestFold": shortest_fold(handout),
        "held": handout.held,
    }


def organiser_data(overview: Overview, grid_blocks: list[range]) -> dict[str, Any]:
    requests: list[list[int]] = [[] for _ in overview.sides[0]]
    for one, other in sorted(overview.requests or ()):
        requests[one].append(other)
    return {
        "templates": TEMPLATES | ORGANISER_TEMPLATES,
        "absences": [(guest, sorted(away)) for guest, away in overview.absences.items()],
        "requests": None if overview.requests is None else requests,
        "apart": overview.apart,
        "acquainted": overview.acquainted,
        "marks": {"missed": MISSED, "apart": APART, "absent": ABSENT},
        "gridBlocks": [(block.start, block.stop) for block in grid_blocks],
    }


def data_script(data: dict[str, Any]) -> str:
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" id="plan">{text}</script>'


def _by_position(dinner: list[Sitting]) -> list[tuple[int, ...]]:
    tables: list[tuple[int, ...]] = [()] * (dinner[-1].table if dinner else 0)
    for sitting in dinner:
        tables[sitting.table - 1] = sitting.guests
    return tables
