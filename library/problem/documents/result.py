"""A result as its JSON document. `reading/plans/results.py` reads it back.

Each `result` is a `Result`, which calls this file and so cannot be imported here.
"""

from typing import Any

from bdp_sat.problem.schedule import schedule_to_document

RESULT_FORMAT = 1
#: Of a result with conditions, for a fixed number of dinners, or from replanning.
EVENT_RESULT_FORMAT = 2
#: Of a result whose instance has `format_3_keys`, or a timetable.
GOALS_RESULT_FORMAT = 3
#: The document's names for the lists of guests in `Changes`.
CHANGE_KEYS = ("changed", "new_slips", "outdated_slips")


def format_of(result: Any) -> int:
    if result.instance.format_3_keys or result.instance.timetable:
        return GOALS_RESULT_FORMAT
    event = result.allows_missed or result.changes or not result.instance.is_plain
    return EVENT_RESULT_FORMAT if event else RESULT_FORMAT


def write_result(result: Any) -> dict[str, Any]:
    version = format_of(result)
    event = version != RESULT_FORMAT
    document: dict[str, Any] = {
        "format": version,
        "instance": result.instance.to_document(),
        "status": result.status,
        "dinners": result.dinners,
        "lower_bound": result.lower_bound,
        "lower_bound_reason": result.lower_bound_reason,
        "found_by": result.found_by,
    }
    optional = {
        "asked_dinners": result.asked_dinners,
        "restricted": result.restricted,
        "notes": list(result.notes),
        "neighbour": result.neighbour and result.neighbour.to_document(),
        "neighbour_reason": result.neighbour_reason,
        "interrupted": result.interrupted,
    }
    document.update((key, value) for key, value in optional.items() if value)
    if result.seconds is not None:
        document.update(time_limit=result.time_limit, seconds=round(result.seconds, 3))
    if result.allows_missed:
        document.update(_missed_keys(result))
    if version == GOALS_RESULT_FORMAT:
        document.update(_goal_keys(result))
    name = result.instance.references.of_guest
    if changes := result.changes:
        for key, guests in zip(CHANGE_KEYS, changes[:3], strict=True):
            document[key] = list(map(name, guests))
        document["given_up"] = {name(guest): list(at) for guest, at in changes.given_up}
        document["revision"] = changes.revision
    if emails := result.instance.emails:
        document["emails"] = {name(guest): address for guest, address in emails.items()}
    if event and result.schedule is not None:
        document["repeats"] = result.repeats
    seating = result.seating
    document["schedule"] = seating and schedule_to_document(result.instance, seating, event)
    return document


def _missed_keys(result: Any) -> dict[str, Any]:
    label, other = result.instance.label, result.instance.roles[-1]
    missed = [[label("supplier", i), label(other, k)] for i, k in result.missed]
    return {
        "complete_dinners": result.complete_dinners,
        "missed_lower_bound": result.missed_lower_bound,
        "missed_lower_bound_reason": result.missed_lower_bound_reason,
        "missed": None if result.schedule is None else missed,
    }


def _goal_keys(result: Any) -> dict[str, Any]:
    conditions = result.instance.conditions
    document: dict[str, Any] = {}
    for goal, bound, applies in (
        ("unmet", result.unmet_bound, conditions.has_lower_numbers),
        ("missed_weight", result.missed_weight_bound, result.allows_missed),
        ("breaks", result.breaks_bound, conditions.minimize),
    ):
        if applies:
            document[goal] = getattr(result, goal)
            document[f"{goal}_lower_bound"] = bound.value
            document[f"{goal}_lower_bound_reason"] = bound.reason
    if conditions.has_lower_numbers:
        document["shortfalls"] = [one.to_document(result.instance) for one in result.shortfalls]
    return document
