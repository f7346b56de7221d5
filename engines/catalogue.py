"""Every engine. Of two that have done equal work, the earlier goes first."""

from . import (
    exact,
    groups,
    meetings,
    missed_sat,
    missed_search,
    orbits,
    people,
    plane,
    relabelled,
    restricted,
    seats,
    symmetric,
    tiling,
)

_FINDING = (
    groups,
    plane,
    orbits,
    people,
    symmetric,
    meetings,
    seats,
    relabelled,
    tiling,
    missed_search,
)
EXACT_ENGINES = (exact.ENGINE, missed_sat.ENGINE)
ENGINES = (*(module.ENGINE for module in _FINDING), *EXACT_ENGINES, restricted.ENGINE)
