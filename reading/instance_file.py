"""The keys and values of a YAML or JSON instance."""

from pathlib import Path

from ..problem.errors import InputError
from ..problem.files import input_name
from ..problem.instance import PARAMETERS, Role
from ..problem.text import MAX_TYPED_BYTES, decode_text, read_bytes
from . import yaml_tree
from .values import PARAMETER_KEYS, ROLES, Guests, as_key, parse_count, quoted, suggestion, trim

_KEYS = {**PARAMETER_KEYS, "name": "name", "guests": "guests"}

#: A count, or the names of that many people.
_Values = dict[str, int | tuple[str, ...]]


def read_instance_file(path: str | Path) -> tuple[_Values, dict[str, str]]:
    """The parameters that the file sets, and its `name` and `guests`."""
    source, data = input_name(path), read_bytes(path, MAX_TYPED_BYTES)
    if Path(path).suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise InputError(f"{source} is not a YAML or JSON instance; a guest list needs --guests")
    tree = yaml_tree.parse_tree(decode_text(data, source), source)
    if tree is None:
        raise InputError(f"{source} is empty; `bdp-sat init` writes an instance to start from")
    if not isinstance(tree.value, yaml_tree.Mapping):
        raise InputError(f"{source}, line {tree.line}: expected lines such as 'tables: 2'")
    values: _Values = {}
    texts: dict[str, str] = {}
    lines: dict[str, int] = {}
    guests = Guests()
    for label, node in tree.value.pairs:
        place = f"{source}, line {label.line}"
        key = _key(label, place)
        if key in lines:
            raise InputError(f"{place}: {key} is given twice (see line {lines[key]})")
        lines[key] = label.line
        if isinstance(node.value, list) and key in ROLES:
            values[key] = _names(node.value, ROLES[key], guests, source, place)
        elif not isinstance(node.value, str):
            kind = "a count or a list of names" if key in ROLES else "a single value"
            raise InputError(f"{place}: {key} must be {kind}")
        elif key in PARAMETERS:
            values[key] = parse_count(node.value, key, place)
        elif key == "name" or trim(node.value):
            texts[key] = trim(node.value)
        else:
            raise InputError(f"{place}: guests must name a file")
    if "guests" in lines and (both := sorted(lines.keys() & ROLES)):
        raise InputError(f"{source}, line {lines['guests']}: give guests or {both[0]}, not both")
    return values, texts


def _key(label: yaml_tree.Node, place: str) -> str:
    if not isinstance(label.value, str):
        raise InputError(f"{place}: a key must be a word")
    key = as_key(label.value)
    if key not in _KEYS:
        hint = suggestion(key, _KEYS) or f"; the keys are name, guests, {', '.join(PARAMETERS)}"
        raise InputError(f"{place}: unknown key {quoted(label.value)}{hint}")
    return _KEYS[key]


def _names(
    items: list[yaml_tree.Node], role: Role, guests: Guests, source: str, place: str
) -> tuple[str, ...]:
    if not items:
        raise InputError(f"{place}: the list of {role}s is empty")
    for line, name in items:
        if not isinstance(name, str):
            raise InputError(
                f"{source}, line {line}: a {role} must be a name; put a name that holds "
                "a colon or brackets in quotes"
            )
        guests.add(role, name, f"{source}, line {line}")
    return tuple(guests.names[role])
