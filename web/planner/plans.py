"""A plan that has been found: its views, its hand-outs, and moves by hand."""

import json
from collections.abc import Callable
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

import bdp_sat
from bdp_sat import Result, render_result
from bdp_sat.evidence.certificates.stored import ON_TRUST, confirm_stored
from bdp_sat.reading.plans.results import result_from_document
from bdp_sat.reading.plans.schedules import schedule_from_document
from bdp_sat.search.given import judge_given

from .files import Files, laid_out, packed, zipped

_PLAN = "the plan"


@lru_cache(maxsize=2)
def _read(document: str, found_here: bool) -> Result:
    result = result_from_document(json.loads(document), _PLAN)
    return result if found_here else confirm_stored(result)


def warm_up_desk() -> None:
    """So that the first plan need not wait for its views to be imported."""
    render_result(bdp_sat.optimize(bdp_sat.Instance(1, 1, 1, 1, 1), time_limit=0), "html")


def view(document: str, found_here: bool) -> dict[str, Any]:
    result = _read(document, found_here)
    instance, dinners = result.instance, result.asked_dinners or result.dinners or 0
    timetable, word = instance.timetable, instance.words.one("dinner").capitalize()
    return {
        "summary": asdict(bdp_sat.summarize(result)),
        "page": result.schedule and render_result(result, "html"),
        "dinners": [
            timetable.name(number) if timetable else f"{word} {number}"
            for number in range(1, dinners + 1)
        ],
        "is_on_trust": any(ON_TRUST in note for note in result.notes),
        "is_replanned": result.changes is not None,
    }


def move(document: str, schedule: object) -> dict[str, Any]:
    """What `schedule` breaks that the plan did not, and its result if it obeys every rule."""
    before = _read(document, True)  # only its instance and its seats are used
    instance, read = before.instance, schedule_from_document(before.instance, schedule, _PLAN)
    broken = [one.message for one in read.violations(instance, allow_missed=True)]
    known = {one.message for one in bdp_sat.check_schedule(instance, before.schedule or [])}
    lost = [one.message for one in read.violations(instance) if one.message not in known]
    result = None if broken else judge_given(instance, read.schedule, before.asked_dinners)
    return {
        "broken": broken,
        "lost": [message for message in lost if message not in broken],
        "document": result and render_result(result, "json"),
    }


def certificate(result: Result) -> str:
    with laid_out({}):
        bdp_sat.write_certificate(result, "certificate")
        paths = sorted(path for path in Path("certificate").rglob("*") if path.is_file())
        return zipped({path.as_posix(): path.read_bytes() for path in paths})


def _for_guests(parts: str | None) -> Callable[[Result], str]:
    return lambda result: packed(render_result(result, "html", audience="guests", parts=parts))


_HAND_OUTS: dict[str, Callable[[Result], str]] = {
    "slips.html": _for_guests("guests"),
    "changed-slips.html": _for_guests("changed"),
    "table-cards.html": _for_guests("cards"),
    "guests.html": _for_guests(None),
    "each-guest.zip": lambda result: zipped(bdp_sat.guest_files(result)),
    "organiser.html": lambda result: packed(render_result(result, "html")),
    "plan.xlsx": lambda result: packed(bdp_sat.workbook_bytes(result)),
    "plan.csv": lambda result: packed(render_result(result, "csv")),
    "plan.json": lambda result: packed(render_result(result, "json")),
    "certificate.zip": certificate,
}


def hand_out(document: str, found_here: bool, name: str) -> Files:
    return {name: _HAND_OUTS[name](_read(document, found_here))}
