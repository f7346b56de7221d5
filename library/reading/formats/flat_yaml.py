"""YAML that is only lines of `key: plain words`. Loading PyYAML would be a tenth of a short run."""

import re

from .nodes import Mapping, Node

_LINE = re.compile(r"(?:([a-z_]{1,99}): +(\w+(?: \w+)*) *|#[ -~]*)?", re.ASCII)


def parse_flat(text: str) -> Node | None:
    """What `parse_tree` would give. None for any other text, which is left to that."""
    pairs = []
    for number, line in enumerate(text.split("\n"), 1):
        if not (found := _LINE.fullmatch(line)):
            return None
        if found[1]:
            if "null" in (found[1], found[2].lower()):
                return None
            pairs.append((Node(number, found[1]), Node(number, found[2])))
    return Node(pairs[0][0].line, Mapping(pairs)) if pairs else None
