"""Howell designs as schedules: a row is a dinner, a column a group, a symbol a supplier."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from bdp_sat.designs.algebra.symmetry import BaseTable, Shape, Symmetry
from bdp_sat.designs.transformations import drop_people
from bdp_sat.problem.schedule import Schedule

from . import room
from .latin import orthogonal_pair

#: Written by benchmarks/scripts/howell_starters.py.
STARTERS = Path(__file__).with_name("howell-starters.json")


def howell_design(side: int, symbols: int) -> Schedule | None:
    """H(side, symbols); None if it does not exist or is past the range that we can build."""
    if symbols % 2 or not symbols // 2 <= side < symbols:
        return None
    return algebraic_design(side, symbols) or _stored_design(side, symbols)


def howell_schedule(suppliers: int, groups: int) -> Schedule | None:
    """Prop. 6: max(G, ⌈s/2⌉) dinners of pairs, on min(G, ⌈s/2⌉) tables."""
    half = (suppliers + 1) // 2
    design = orthogonal_pair(half, groups) if groups < half else None
    design = design or howell_design(max(groups, half), 2 * half)
    return design and drop_people(design, suppliers, groups)


def algebraic_design(side: int, symbols: int) -> Schedule | None:
    if symbols == 2 * side:
        return orthogonal_pair(side, side)
    return room.room_square(side) if symbols == side + 1 and side in room.SIDES else None


def _stored_design(side: int, symbols: int) -> Schedule | None:
    starter = _starters().get(f"{side},{symbols}")
    if starter is None:
        return None
    symmetry = Symmetry(tuple(starter["moduli"]), Shape(*starter["fixed"]))
    base = (BaseTable(dinner, group, tuple(pair)) for dinner, group, *pair in starter["base"])
    return symmetry.develop(Shape(symbols, side, side), base)


@cache
def _starters() -> dict[str, Any]:
    starters: dict[str, Any] = json.loads(STARTERS.read_text("ascii"))
    return starters
