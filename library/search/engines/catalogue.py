"""Every engine. Of two that have done equal work, the earlier goes first."""

from .events import meetings, missed_search, relabelled, seats, tiling
from .exact import bisection as exact
from .exact import missed_sat, restricted
from .plain import groups, people, plane
from .plain.symmetry import orbits, symmetric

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
