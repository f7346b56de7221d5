"""Every engine. Of two that have done equal work, the earlier goes first."""

from . import exact, groups, people, restricted, symmetric

ENGINES = tuple(module.ENGINE for module in (groups, people, symmetric, exact, restricted))
