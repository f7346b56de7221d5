"""`cases.txt`: a line for each case, and under it a line for each renaming that its proof uses."""

import re
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from bdp_sat.encoder.itineraries.cases import Case
from bdp_sat.encoder.itineraries.symmetry import Renaming
from bdp_sat.errors import InputError
from bdp_sat.system.files.streams import open_input

LIST = "cases.txt"
_LINE = re.compile(rb"(rename )?([0-9]{1,9}(?: (?:/ )?[0-9]{1,9})*+)\r?\n?")
_LONGEST_LINE = 2**20


class Listed(NamedTuple):
    case: Case
    renamings: list[Renaming]


def case_lines(cases: Iterable[Listed]) -> bytes:
    lines = []
    for case, renamings in cases:
        lines += [_line(case), *(f"rename {_line(one)}" for one in renamings)]
    return "".join(lines).encode()


def _line(lists: Iterable[Iterable[int]]) -> str:
    return " / ".join(" ".join(str(n + 1) for n in numbers) for numbers in lists) + "\n"


def read_cases(folder: Path) -> list[Listed]:
    cases: list[Listed] = []
    with open_input(folder / LIST) as stream:
        for number, line in enumerate(iter(partial(stream.readline, _LONGEST_LINE), b""), 1):
            found = _LINE.fullmatch(line)
            if not found or (found[1] and (not cases or line.count(b"/") != 1)):
                raise InputError(f"{folder.name}/{LIST}, line {number} is no case or renaming")
            lists = tuple(tuple(int(n) - 1 for n in one.split()) for one in found[2].split(b"/"))
            if found[1]:
                cases[-1].renamings.append((lists[0], lists[1]))
            else:
                cases.append(Listed(lists, []))
    return cases
