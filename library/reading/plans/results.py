"""Result documents, read back."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from bdp_sat.bounds.counting import COUNTING_REASONS
from bdp_sat.bounds.events.goals import BREAKS_REASONS, UNMET_REASONS
from bdp_sat.bounds.events.missed import MISSED_REASONS
from bdp_sat.errors import BdpError, InputError
from bdp_sat.problem.documents.result import (
    CHANGE_KEYS,
    EVENT_RESULT_FORMAT,
    GOALS_RESULT_FORMAT,
    RESULT_FORMAT,
)
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.previous import Changes
from bdp_sat.problem.result import GoalBound, Result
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
#: Each goal of format 3, the field of its bound, and the counts that can give one.
_GOALS = {
    "unmet": ("unmet_bound", UNMET_REASONS),
    "missed_weight": ("weight_bound", MISSED_REASONS),
    "breaks": ("breaks_bound", BREAKS_REASONS),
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
    if document["format"] not in (RESULT_FORMAT, EVENT_RESULT_FORMAT, GOALS_RESULT_FORMAT):
        raise InputError(f"format {document['format']!r} is unknown to this release")
    instance = _with_emails(Instance.from_document(document["instance"]), document)
    if document["format"] != GOALS_RESULT_FORMAT:
        instance.refuse_format_3_keys(f"format {document['format']}")
    bound, reason = document.get("lower_bound"), document.get("lower_bound_reason")
    least = int(instance.is_plain)  # conditions may leave nobody to meet
    if type(bound) is not int or bound < least:
        raise InputError(f"lower_bound must be a whole number of at least {least}")
    if reason not in (*COUNTING_REASONS, "overlap", "unsat", "neighbour"):
        raise InputError(f"unknown lower_bound_reason {reason!r}")
    schedule = None if document.get("schedule") is None else _schedule(instance, document)
    unsatisfiable = document["status"] == "unsatisfiable"
    fields = _fields(document) | _goal_bounds(document)
    fields["changes"] = _changes(instance, document)
    fields["notes"] = tuple(dict.fromkeys([*instance.notes, *fields["notes"]]))
    result = Result(instance, schedule, bound, reason, unsatisfiable=unsatisfiable, **fields)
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


def _goal_bounds(document: dict[str, Any]) -> dict[str, Any]:
    bounds, counted = {}, document.get("missed_lower_bound")
    for goal, (field, counts) in _GOALS.items():
        if (key := f"{goal}_lower_bound") in document:
            value, reason = document[key], document.get(f"{key}_reason")
            if type(value) is not int or value < 0 or not isinstance(reason, str):
                raise InputError(f"{key} needs a whole number and a reason")
            if reason not in (*counts, "unsat") and (value, reason) != (0, "none"):
                raise InputError(f"unknown {key}_reason {reason!r}")
            bounds[field] = GoalBound(value, reason)
    if "weight_bound" in bounds and bounds["weight_bound"].value == counted:
        del bounds["weight_bound"]  # it is that bound again
    return bounds


def _changes(instance: Instance, document: dict[str, Any]) -> Changes | None:
    if CHANGE_KEYS[0] not in document:
        return None
    lists = [document.get(key, []) for key in CHANGE_KEYS]
    if not all(isinstance(names, list) and _are_texts(names) for names in lists):
        raise InputError(f"{', '.join(CHANGE_KEYS)} must be lists of guests")
    changed, new, outdated = (tuple(map(instance.guest, names)) for names in lists)
    given_up, revision = document.get("given_up", {}), document.get("revision", 1)
    lists = [*given_up.values(), [revision]] if isinstance(given_up, dict) else [None]
    if not all(map(_are_counts, lists)):
        raise InputError("given_up must list dinners for each name, and revision must be a number")
    lost = tuple((instance.guest(name), tuple(dinners)) for name, dinners in given_up.items())
    return Changes(changed, new, outdated, lost, revision)


def _are_counts(values: object) -> bool:
    return isinstance(values, list) and all(type(one) is int and 0 < one < 2**31 for one in values)


def _with_emails(instance: Instance, document: dict[str, Any]) -> Instance:
    if not (emails := document.get("emails")):
        return instance
    if not isinstance(emails, dict) or not _are_texts(emails.values()):
        raise InputError("emails must give an address for each name")
    return replace(instance, emails={instance.guest(name): one for name, one in emails.items()})


def _are_texts(values: Iterable[object]) -> bool:
    return all(isinstance(value, str) for value in values)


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
    for key in ("repeats", *_GOALS):
        if key in document and document[key] not in (None, found := getattr(result, key)):
            raise InputError(f"{key} is {document[key]!r}, but the schedule has {found}")
    if (missed := document.get("missed")) is not None:
        label, other = result.instance.label, result.instance.roles[-1]
        pairs = [[label("supplier", i), label(other, k)] for i, k in result.missed]
        if not isinstance(missed, list) or sorted(map(repr, missed)) != sorted(map(repr, pairs)):
            raise InputError(f"missed does not list the {len(pairs)} meetings that are missed")
