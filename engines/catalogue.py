"""Every engine. Of two that have done equal work, the earlier goes first."""

from . import exact, groups, people, plane, restricted, symmetric

ENGINES = tuple(module.ENGINE for module in (groups, plane, people, symmetric, exact, restricted))
EXACT_ENGINES = (exact.ENGINE,)
