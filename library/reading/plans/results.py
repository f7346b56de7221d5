"""Result documents, read back."""

from pathlib import Path
from typing import Any

from bdp_sat.bounds.counting import COUNTING_REASONS
from bdp_sat.bounds.events.missed import MISSED_REASONS
from bdp_sat.errors import BdpError, InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import EVENT_RESULT_FORMAT, RESULT_FORMAT, Result
from bdp_sat.problem.schedule import EMPTY_TABLE, Schedule
from bdp_sat.reading.formats.documents import load_json
from bdp_sat.system.files.streams import input_name

from .schedules import schedule_from_document

_OPTIONAL: dict[str, tuple[type, ...]] = {
    "found_by": (str,),
    "asked_dinners": (int,),
    "restricted": (str,),
    "neighbour_reason": (str,),
    "time_limit": (int, float),
    "seconds": (int, float),
    "interrupted": (bool,),
    "missed_lower_bound": (int,),
    "missed_lower_bound_reason": (str,),
    "complete_dinners": (int,),
}


def load_result(path: str | Path) -> Result:
    """A saved result. Its schedule is checked again; its lower bound is taken as stated."""
    return result_from_document(load_json(path), input_name(path))


def result_from_document(document: object, source: str = "the document") -> Result:
    if not isinstance(document, dict) or not {"format", "instance", "status"} <= document.keys():
        raise InputError(f"{source} is not a result: it lacks 'format', 'instance' or 'status'")
    try:
        return _result(document)
    except BdpError as error:
        raise InputError(f"{source}: {error}") from None


def _result(document: dict[str, Any]) -> Result:
    if document["format"] not in (RESULT_FORMAT, EVENT_RESULT_FORMAT):
        raise InputError(f"format {document['format']!r} is unknown to this release")
    instance = Instance.from_document(document["instance"])
    bound, reason = document.get("lower_bound"), document.get("lower_bound_reason")
    least = int(instance.is_plain)  # conditions may leave nobody to meet
    if type(bound) is not int or bound < least:
        raise InputError(f"lower_bound must be a whole number of at least {least}")
    if reason not in (*COUNTING_REASONS, "unsat", "neighbour"):
        raise InputError(f"unknown lower_bound_reason {reason!r}")
    schedule = None if document.get("schedule") is None else _schedule(instance, document)
    unsatisfiable = document["status"] == "unsatisfiable"
    result = Result(
        instance, schedule, bound, reason, unsatisfiable=unsatisfiable, **_fields(document)
    )
    _require_consistent(result, document)
    return result


def _fields(document: dict[str, Any]) -> dict[str, Any]:
    fields = {key: document[key] for key in _OPTIONAL if document.get(key) is not None}
    for key, value in fields.items():
        if type(value) not in _OPTIONAL[key] or (type(value) is int and value < 0):
            raise InputError(f"{key} has a value of the wrong kind")
    if (reason := fields.get("missed_lower_bound_reason")) not in (*MISSED_REASONS, "unsat", None):
        raise InputError(f"unknown missed_lower_bound_reason {reason!r}")
    notes = document.get("notes", [])
    if not isinstance(notes, list) or not all(isinstance(note, str) for note in notes):
        raise InputError("notes must be a list of sentences")
    if document.get("neighbour") is not None:
        fields["neighbour"] = Instance.from_document(document["neighbour"])
    return {**fields, "notes": tuple(notes)}


def _schedule(instance: Instance, document: dict[str, Any]) -> Schedule:
    schedule, strangers = schedule_from_document(instance, document["schedule"], "schedule")
    if strangers:
        raise InputError(strangers[0].message)
    if document["format"] == RESULT_FORMAT:
        tables = (table for dinner in schedule for table in dinner if table != EMPTY_TABLE)
        if not (all(schedule) and all(map(all, tables))):
            raise InputError("the schedule has an empty dinner or table")
    return schedule


def _require_consistent(result: Result, document: dict[str, Any]) -> None:
    """What the document states and we work out again must agree."""
    for key in ("status", "dinners"):
        if document.get(key) != getattr(result, key):
            raise InputError(
                f"{key} is {document.get(key)!r}, but the schedule and the bound "
                f"make it {getattr(result, key)!r}"
            )
    if document.get("repeats") not in (None, result.repeats):
        raise InputError(
            f"repeats is {document['repeats']!r}, but the schedule has {result.repeats}"
        )
    if (missed := document.get("missed")) is not None:
        label = result.instance.label
        found = [[label("supplier", i), label("customer", k)] for i, k in result.missed]
        if not isinstance(missed, list) or sorted(map(repr, missed)) != sorted(map(repr, found)):
            raise InputError(f"missed does not list the {len(found)} meetings that are missed")
