"""The examples in instances/, which are installed with the package."""

import re
from functools import cache
from importlib.resources import files
from itertools import takewhile
from pathlib import PurePath

from bdp_sat.errors import InputError
from bdp_sat.reading.values import quoted, suggestion

_INSTANCES, _LISTS = (".yaml",), (".csv", ".json")
#: It holds results, and is left out of a wheel.
_NO_EXAMPLE = "atlas.csv"


def descriptions() -> dict[str, str]:
    """Each instance's name, and the comment with which it starts."""
    return {
        PurePath(name).stem: _first_comment(content.decode())
        for name, content in _contents().items()
        if name.endswith(_INSTANCES)
    }


def example_files(wanted: str) -> dict[str, bytes]:
    """The example's own file, and then those that it needs. `wanted` may lack the suffix."""
    contents = _contents()
    spellings = (wanted + suffix for suffix in ("", *_INSTANCES, *_LISTS))
    needed = [name for name in spellings if name in contents][:1]
    if not needed:
        hint = suggestion(wanted, list(descriptions())) or "; --list shows them"
        raise InputError(f"no example {quoted(wanted)}{hint}")
    for name in needed:
        text = re.sub(r"(?m)(^| )#.*", "", contents[name].decode())
        named = set(re.findall(r"[\w.-]+", text))
        needed += [other for other in contents if other in named and other not in needed]
    return {name: contents[name] for name in needed}


@cache
def _contents() -> dict[str, bytes]:
    found = sorted(files("bdp_sat.examples").iterdir(), key=lambda file: file.name)
    return {
        file.name: file.read_bytes()
        for file in found
        if file.name.endswith(_INSTANCES + _LISTS) and file.name != _NO_EXAMPLE
    }


def _first_comment(text: str) -> str:
    lines = takewhile(lambda line: line.startswith("#"), text.splitlines())
    return " ".join(line.lstrip("# ") for line in lines)
