"""Work as ordinary instance and result files, and the examples."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from bdp_sat import InputError, load_instance, load_result, render_result
from bdp_sat.cli.examples import example_files
from bdp_sat.system.files.text import read_text

from .events import Event, notes_of, read_event, self_contained
from .files import Files, laid_out, packed

_MOST_BYTES = 2**28
_SAVED = "event.yaml"
_COMMAND = f"# Open this file in the planner, or run: bdp-sat optimize {_SAVED}"
_UNFINISHED = "# It was saved while the planner still had a question about it."
#: The number of dinners is no key of an instance, so it stands in the comment with the command.
_DINNERS = re.compile(r"^#.*bdp-sat optimize .*--dinners (\d+)", re.MULTILINE)


def save(event: Event, files: Files, dinners: str | None) -> Files:
    comments = [_COMMAND + (f" --dinners {dinners}" if dinners and dinners.isdigit() else "")]
    try:
        read_event(event, files)
    except InputError:
        comments.append(_UNFINISHED)
    keys = yaml.safe_dump(event, allow_unicode=True, sort_keys=False, default_flow_style=None)
    return {_SAVED: packed("\n".join([*comments, keys])), **files}


def open_files(files: Files) -> dict[str, Any] | None:
    """The work that an instance with its files, or a result, holds. None if there is neither."""
    with laid_out(files):
        documents = [name for name in files if name.lower().endswith((".yaml", ".yml", ".json"))]
        results = [name for name in documents if _is_result(name)]
        instances = [name for name in documents if name not in results]
        if len(instances or results) > 1:
            raise InputError(f"open one event at a time: {' or '.join(instances or results)}")
        if instances:
            return _open_instance(Path(instances[0]))
        return _open_result(results[0]) if results else None


def open_example(name: str) -> dict[str, Any] | None:
    return open_files({file: packed(content) for file, content in example_files(name).items()})


def _is_result(name: str) -> bool:
    with suppress(ValueError, RecursionError):
        document = json.loads(read_text(name, _MOST_BYTES))
        return isinstance(document, dict) and "instance" in document
    return False


def _open_instance(path: Path) -> dict[str, Any]:
    text = read_text(path, _MOST_BYTES)
    if _UNFINISHED in text.splitlines()[:2]:
        event, notes = _keys(text), []
        if not event:
            load_instance(path)  # it says what is wrong with the file
    else:
        instance = load_instance(path)
        event, notes = self_contained(instance, _keys(text).get("held")), notes_of(instance)
    held = event.get("held")
    named = [path.parent / str(held.get("file"))] if isinstance(held, dict) else []
    dinners = _DINNERS.search(text)
    return {
        "event": event,
        "files": {one.name: packed(one.read_bytes()) for one in named if one.is_file()},
        "dinners": dinners and dinners[1],
        "notes": notes,
    }


def _keys(text: str) -> Event:
    with suppress(yaml.YAMLError, ValueError):
        if isinstance(keys := yaml.safe_load(text), dict):
            return keys
    return {}


def _open_result(name: str) -> dict[str, Any]:
    result = load_result(name)
    is_fixed = result.allows_missed and not result.instance.timetable
    return {
        "event": self_contained(result.instance),
        "dinners": str(result.asked_dinners) if is_fixed else None,
        "document": render_result(result, "json"),
        "notes": notes_of(result.instance),
    }
