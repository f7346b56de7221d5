"""The tree of a YAML or JSON document. It needs no parser, so flags alone never load one."""

from itertools import chain
from typing import NamedTuple

from bdp_sat.errors import InputError

MAX_DEPTH = 32
MAX_VALUES = 2_000_000


class Node(NamedTuple):
    """An alias is its anchor's node again, and never a copy."""

    line: int
    value: "str | list[Node] | Mapping"
    is_null: bool = False
    #: Why the value may not be all that was typed.
    warning: str = ""


class Mapping(NamedTuple):
    pairs: list[tuple[Node, Node]]  # not a dict, which would hide a repeated key


def require_small(node: Node, what: str, place: str) -> None:
    """Aliases can make a short file stand for more values than anybody could walk through."""
    sizes: dict[int, int] = {}

    def size(one: Node, depth: int) -> int:
        if depth > MAX_DEPTH:
            raise InputError(f"{place}: nested deeper than the limit of {MAX_DEPTH} levels")
        if not isinstance(one.value, str) and id(one) not in sizes:
            inner = chain(*one.value.pairs) if isinstance(one.value, Mapping) else one.value
            sizes[id(one)] = 1 + sum(size(item, depth + 1) for item in inner)
        return sizes.get(id(one), 1)

    if size(node, 1) > MAX_VALUES:
        raise InputError(f"{place}: {what} holds more than the limit of {MAX_VALUES:,} values")
