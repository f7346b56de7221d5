"""The one way in from JavaScript: a call and its answer are both JSON."""

import json
from collections.abc import Callable
from importlib import import_module

from bdp_sat.errors import BdpError

#: The module of each function that the page may call. The solver's worker loads only its own.
_MODULES = {
    "events": ("check", "preview", "read_guests", "resolve"),
    "plans": ("warm_up_desk", "view", "move", "hand_out"),
    "saving": ("open_example", "open_files", "save"),
    "searches": ("warm_up", "plan", "compare"),
}
_HOME = {name: module for module, names in _MODULES.items() for name in names}


def answer(call: str, report: Callable[[str], None]) -> str:
    asked = json.loads(call)
    name, given = asked["name"], asked["given"]
    if asked["reports"]:
        given["report"] = lambda progress: report(json.dumps(progress))
    function = getattr(import_module(f".{_HOME[name]}", __package__), name)
    try:
        return json.dumps({"value": function(**given)})
    except BdpError as error:
        return json.dumps({"refusal": {"message": str(error), "key": getattr(error, "key", None)}})
