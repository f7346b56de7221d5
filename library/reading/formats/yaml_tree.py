"""YAML or JSON as a tree whose leaves stay text, so that `No` and `007` are never reinterpreted."""

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from bdp_sat.errors import InputError
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.values import as_number, quoted

from .nodes import MAX_DEPTH, Mapping, Node

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PLAIN_TAGS = (None, *(f"tag:yaml.org,2002:{kind}" for kind in ("str", "int", "seq", "map")))
_JSON_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"')
_HASH_IN_NAME = re.compile(r" +#(?: ?\d|\w)[^,\]]{0,40}")
_ODD_SPACES = re.compile(r"^[ \t\xa0]+(?:-[ \t\xa0]+)?|(?<=:)[\t\xa0][ \t\xa0]*", re.MULTILINE)


def parse_tree(text: str, source: str, inputs: Inputs) -> Node | None:
    """None for a file with nothing in it."""
    text = _json_as_yaml(text) or _ODD_SPACES.sub(lambda run: re.sub(r"\s", " ", run[0]), text)
    try:
        events = yaml.parse(text, _LOADER)
        builder = _Builder(events, text, source, inputs)
        documents = [
            builder.node(next(events), 1)
            for event in events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark or error.problem_mark
        problem = ", ".join(filter(None, (error.context, error.problem)))
        line = mark.line + 1 if mark else 1
        raise InputError(f"{source}, line {line}: not valid YAML or JSON: {problem}") from None
    except yaml.YAMLError:
        control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start() if control else 0) + 1
        raise InputError(f"{source}, line {line}: YAML allows no control characters") from None
    documents = [document for document in documents if document.value != ""]
    if len(documents) > 1:
        raise InputError(f"{source}, line {documents[1].line}: a second document; give only one")
    return documents[0] if documents else None


class _Builder:
    def __init__(self, events: Iterator[Any], text: str, source: str, inputs: Inputs) -> None:
        self._events, self._source, self._inputs = events, source, inputs
        self._lines = text.splitlines()
        self._aliases = set(re.findall(r"\*([\w-]+)", text))
        self._anchors: dict[str, Node] = {}

    def node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        place = f"{self._source}, line {line}"
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise InputError(f"{place}: unknown alias *{event.anchor}; put a name in quotes")
            return self._anchors[event.anchor]
        if event.tag not in _PLAIN_TAGS:
            raise InputError(f"{place}: the tag {event.tag} is not allowed; put a name in quotes")
        if depth > MAX_DEPTH:
            raise InputError(f"{place}: nested deeper than the limit of {MAX_DEPTH} levels")
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in ("", "~", "null", "Null", "NULL")
            node = Node(line, event.value, is_null, self._warning(event))
            if node.warning:
                self._inputs.note(f"{place}: {node.warning}")
        else:
            node = Node(line, self._collection(event, depth))
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _collection(self, event: Any, depth: int) -> list[Node] | Mapping:
        items = []
        while not isinstance(inner := next(self._events), yaml.CollectionEndEvent):
            items.append(self.node(inner, depth + 1))
        if isinstance(event, yaml.SequenceStartEvent):
            return items
        return Mapping(list(zip(items[::2], items[1::2], strict=True)))

    def _warning(self, event: Any) -> str:
        """YAML sees an anchor in `&Pizza Inc`, and a comment in `Store #1`."""
        if event.style or as_number(event.value) is not None:
            return ""
        typed, end = event.value, event.end_mark
        if event.anchor and event.anchor not in self._aliases:
            typed = f"&{event.anchor} {typed}".strip()
        line = self._lines[end.line] if end.line < len(self._lines) else ""
        if typed and (comment := _HASH_IN_NAME.match(line, end.column)):
            typed += comment[0]
        if typed == event.value:
            return ""
        return f"YAML reads {quoted(typed)} as {quoted(event.value)}; put a whole name in quotes"


def _json_as_yaml(text: str) -> str | None:
    """JSON is YAML but for its tabs, its surrogate pairs and some raw characters."""
    try:
        json.loads(text, parse_int=str)
    except (ValueError, RecursionError):
        return None

    def requote(string: re.Match[str]) -> str:
        escaped: str = json.loads(string[0]).encode("unicode_escape").decode()
        return '"' + escaped.replace('"', '\\"') + '"'

    return _JSON_STRING.sub(requote, text).replace("\t", " ")
