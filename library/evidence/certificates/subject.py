"""The event that a certificate is about: its conditions spelt out, and compared with the user's."""

import json
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance

#: These change how a plan is shown, and not which plans there are.
_ONLY_WORDING = ("name", "words", "timetable")
#: Guests are dealt round the tables in order, if they are hosts.
_GUEST_LISTS = ("suppliers", "customers", "people")
_UNORDERED = ("requests", "apart", "together", "acquainted")
_MOST_ENTRIES = 12


def stated_conditions(instance: Instance) -> list[str]:
    """A line for each key, as in an instance file. Only the end of a long list is left out."""
    return [f"{key}: {_shortened(value)}" for key, value in instance.condition_keys().items()]


def require_same_event(certified: Instance, own: Instance) -> None:
    ours, theirs = _meaning(certified), _meaning(own)
    for key in {**ours, **theirs}:
        if ours.get(key) != theirs.get(key):
            raise InputError(
                f"it is about another event: under {key!r} it has "
                f"{_beyond(ours.get(key), theirs.get(key))}, and yours has "
                f"{_beyond(theirs.get(key), ours.get(key))}"
            )


def _meaning(instance: Instance) -> dict[str, Any]:
    """Its document, without what cannot matter."""
    document = instance.to_document()
    unordered = _UNORDERED + _GUEST_LISTS * ("hosts" not in document)
    return {
        key: _sorted(value) if key in unordered else value
        for key, value in document.items()
        if key not in _ONLY_WORDING
    }


def _sorted(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _sorted(value[key]) for key in sorted(value)}
    return sorted(map(_sorted, value), key=repr) if isinstance(value, list) else value


def _beyond(value: Any, other: Any) -> str:
    """The entries of `value` that `other` lacks."""
    if isinstance(value, dict) and isinstance(other, dict):
        value = {key: entry for key, entry in value.items() if other.get(key) != entry}
    elif isinstance(value, list) and isinstance(other, list):
        known = set(map(repr, other))
        if sorted(map(repr, value)) != sorted(map(repr, other)) and len(known) == len(other):
            value = [entry for entry in value if repr(entry) not in known]
    else:
        return "nothing" if value is None else _shortened(value)
    return _shortened(value) if value else "nothing in its place"


def _shortened(value: Any) -> str:
    if not isinstance(value, list | dict):
        return str(value)
    shown = (
        dict([*value.items()][:_MOST_ENTRIES]) if isinstance(value, dict) else value[:_MOST_ENTRIES]
    )
    more = f" and {len(value) - len(shown):,} more" * (len(value) > len(shown))
    text = json.dumps(shown, ensure_ascii=False)
    return (text if len(text) < 1000 else f"{text[:1000]} ...") + more
