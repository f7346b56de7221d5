"""The lines of a journal, read strictly. docs/reference/cubes.md describes them."""

import json
from base64 import b64decode, b64encode
from collections import defaultdict
from hashlib import sha256
from typing import Any, BinaryIO

from bdp_sat.encoder.header import header_lines
from bdp_sat.encoder.itineraries.variables import CaseSpec
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError

from .tree import Cube, halves

_FORMAT = 1
_START = b'{"journal": "bdp-sat cubes", '
#: Far more than any formula has that can be split to some purpose. Solvers allocate for each.
_MOST_VARIABLES = 10**8

#: Each cube that is not split: None if it is open, or else its proof, which may be empty.
Leaves = dict[Cube, bytes | None]


def fingerprint(spec: FormulaSpec, purpose: str = "") -> str:
    facts = [line for line in header_lines(spec) if line.startswith("bdp ")]
    if isinstance(spec, CaseSpec):
        facts.append(json.dumps(spec.case))
    return sha256("\n".join([purpose, *facts]).encode()).hexdigest()[:24]


def first_line(subject: str) -> bytes:
    return _START + b'"format": %d, "subject": "%s"}\n' % (_FORMAT, subject.encode())


def split_line(formula: str, cube: Cube, literal: int) -> bytes:
    return _line({"formula": formula, "cube": cube, "split": literal})


def refuted_line(formula: str, cube: Cube, proof: bytes | None) -> bytes:
    return _line({"formula": formula, "cube": cube, "proof": b64encode(proof or b"").decode()})


def _line(document: dict[str, Any]) -> bytes:
    return json.dumps(document).encode() + b"\n"


def require_journal(start: bytes, name: str) -> None:
    """`start` is the first line. An empty file may become a journal."""
    if start and not start.startswith(_START):
        raise InputError(f"{name} is not a journal of cubes, and is left as it is")


def scan(stream: BinaryIO, subject: str, name: str) -> tuple[dict[str, Leaves], int]:
    """The leaves of each formula, and where the last whole line ends."""
    forest: dict[str, Leaves] = defaultdict(lambda: {(): None})
    wanted, first = first_line(subject), stream.readline(1000)
    require_journal(first, name)
    if first != wanted:
        if wanted.startswith(first):
            return forest, 0
        known = first.startswith(wanted.partition(b'"subject"')[0])
        other = "another formula or search" if known else "another version of bdp-sat"
        raise InputError(f"{name} is the journal of {other}, and is left as it is")
    end = len(first)
    for number, line in enumerate(stream, 2):
        if not line.endswith(b"\n"):
            break  # a kill cut it short
        try:
            _replay(json.loads(line), forest)
        except (ValueError, RecursionError):
            raise InputError(f"{name}, line {number} is damaged") from None
        end += len(line)
    return forest, end


def _replay(document: object, forest: dict[str, Leaves]) -> None:
    """Only a leaf can be split or refuted, so no line can take a cube out of the cover."""
    match document:
        case {"formula": str(formula), "cube": list(literals), **event} if len(event) == 1:
            cube, leaves = tuple(map(_literal, literals)), forest[formula]
        case _:
            raise ValueError
    if cube not in leaves:
        raise ValueError
    if isinstance(proof := event.get("proof"), str):
        leaves[cube] = b64decode(proof, validate=True)
        return
    literal = _literal(event.get("split"))
    if literal in cube or -literal in cube:
        raise ValueError
    del leaves[cube]
    leaves.update(dict.fromkeys(halves(cube, literal)))


def _literal(value: object) -> int:
    if type(value) is not int or not 0 < abs(value) < _MOST_VARIABLES:
        raise ValueError
    return value
