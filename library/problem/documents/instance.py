"""Between an instance's document and the arguments of `Instance`, but for the conditions."""

from collections.abc import Mapping
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import CONDITION_KEYS, FORMAT_3_KEYS, PARAMETERS
from bdp_sat.problem.conditions.values import NO_LIMIT
from bdp_sat.problem.guests import BOTH_ROLES, Words
from bdp_sat.problem.timetable import Timetable


def write_fields(fields: Mapping[str, Any], condition_keys: dict[str, Any]) -> dict[str, Any]:
    document: dict[str, Any] = {} if fields["name"] is None else {"name": fields["name"]}
    suppliers, customers = (
        list(fields[f"{role}_names"] or ()) or fields[f"{role}s"] for role in BOTH_ROLES
    )
    words = vars(fields["words"])
    if fields["one_role"]:
        document.update(tables=fields["tables"], people=suppliers)
        words = {"person": words["supplier"], "dinner": words["dinner"]}
    else:
        document.update((key, fields[key]) for key in PARAMETERS)
        document.update(suppliers=suppliers, customers=customers)
    document.update(condition_keys)
    if own_words := {noun: word for noun, word in words.items() if word != noun}:
        document["words"] = own_words
    if timetable := fields["timetable"]:
        document["timetable"] = timetable.to_document()
    return document


def has_conditions(document: dict[str, Any]) -> bool:
    keys = document.keys() & {*CONDITION_KEYS, *FORMAT_3_KEYS}
    return bool(keys) or isinstance(document.get("tables"), list)


def read_fields(document: dict[str, Any]) -> dict[str, Any]:
    """`Instance` checks their types."""
    fields: dict[str, Any] = {key: document.get(key) for key in (*PARAMETERS, "name")}
    if not isinstance(fields["name"], str | None):
        raise InputError("the instance's name is not text")
    if one_role := "people" in document:
        for key in sorted(document.keys() & PARAMETERS[1:]):
            raise InputError(f"the instance has both 'people' and {key!r}")
        fields.update(suppliers=document["people"], customers=0, one_role=True)
    elif "seats" in document or isinstance(fields["tables"], list):
        fields.update((key, NO_LIMIT) for key in PARAMETERS[3:] if key not in document)
    for role in BOTH_ROLES:
        if isinstance(people := fields[f"{role}s"], list):
            fields[f"{role}s"], fields[f"{role}_names"] = len(people), tuple(people)
    if isinstance(fields["tables"], list):
        fields["tables"] = len(fields["tables"])
    words, nouns = document.get("words", {}), ("person",) if one_role else BOTH_ROLES
    if not isinstance(words, dict) or not words.keys() <= {*nouns, "dinner"}:
        raise InputError("the instance's 'words' is damaged")
    fields["words"] = Words.of_people(**words) if one_role else Words(**words)
    if "timetable" in document:
        fields["timetable"] = Timetable.from_document(document["timetable"])
    return fields
