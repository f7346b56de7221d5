"""The instances of a sweep: ranges of values, or the rows of a file."""

import re
from collections.abc import Mapping, Sequence
from itertools import product
from math import prod
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.reading.formats.rows import Columns, read_rows
from bdp_sat.reading.instance.load import FLAGS
from bdp_sat.reading.values import PARAMETER_KEYS, parse_count, quoted
from bdp_sat.system.files.streams import input_name
from bdp_sat.system.files.text import MAX_TYPED_BYTES, read_bytes

MAX_INSTANCES = 1_000_000

_RANGE = re.compile(r"([0-9]{1,18})(?:\s*\.\.\s*([0-9]{1,18}))?")


def parse_values(text: str) -> list[int]:
    """Read `3`, `4..12`, `2,3` or a mix of them."""
    values: dict[int, None] = {}
    for part in text.split(","):
        match = _RANGE.fullmatch(part.strip())
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= first <= last:
            raise InputError(
                f"{quoted(part)} is not a whole number of at least 1, or a rising range like 4..12"
            )
        _require_few(len(values) + last - first + 1)
        values.update(dict.fromkeys(range(first, last + 1)))
    return list(values)


def grid(ranges: Mapping[str, Sequence[int] | None], path: str | Path | None) -> list[Instance]:
    """Every combination of the ranges, with each row of the file for the other parameters."""
    given = {key: values for key, values in ranges.items() if values is not None}
    rest = [key for key in PARAMETERS if key not in given]
    if path is None and rest:
        wanted = ", ".join(f"{key} ({FLAGS[key]})" for key in rest)
        raise InputError(f"give a CSV file of instances, or values for {wanted}")
    rows: list[dict[str, Sequence[int]]] = [{}]
    if path is not None:
        source = input_name(path)
        if not rest:
            raise InputError(f"the flags set all five parameters, and leave nothing to {source}")
        found = read_rows(
            read_bytes(path, MAX_TYPED_BYTES), source, Columns(PARAMETER_KEYS, [rest])
        )
        rows = [{key: [parse_count(cells[key], key, at)] for key in rest} for at, cells in found]
        if not rows:
            raise InputError(f"{source} lists no instances")
    _require_few(len(rows) * prod(map(len, given.values())))
    axes = ([(row | given)[key] for key in PARAMETERS] for row in rows)
    return [
        Instance(t, s, c, sigma, gamma) for one in axes for t, s, c, sigma, gamma in product(*one)
    ]


def _require_few(count: int) -> None:
    if count > MAX_INSTANCES:
        raise InputError(f"{count:,} instances are more than the limit of {MAX_INSTANCES:,}")
