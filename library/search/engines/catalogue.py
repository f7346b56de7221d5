"""Every engine. Of two that have done equal work, the earlier goes first."""

from collections.abc import Iterable

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance

from .events import goal_search, pair_dates, tiling
from .events.groups import descent as meetings
from .events.groups import relabelled
from .events.seats import descent as seats
from .exact import bisection as exact
from .exact import grouped, later_goals
from .mixing import starts, symmetric
from .plain import groups, plane
from .plain.symmetry import orbits

_FINDING = (
    groups,
    plane,
    orbits,
    starts,
    symmetric,
    meetings,
    seats,
    relabelled,
    tiling,
    pair_dates,
    goal_search,
)
ENGINES = (
    *(module.ENGINE for module in _FINDING),
    exact.ENGINE,
    grouped.ENGINE,
    later_goals.ENGINE,
)
NAMES = tuple(dict.fromkeys(engine.name for engine in ENGINES))


def choose_engines(
    asked: str | Iterable[str], instance: Instance, dinners: int | None
) -> tuple[str, ...]:
    """The names that `--engines` stands for. A leading minus leaves one out."""
    words = asked.replace(",", " ").split() if isinstance(asked, str) else list(asked)
    for word in words:
        if str(word).removeprefix("-") not in NAMES:
            raise InputError(f"--engines: there is no {word!r}; choose from {', '.join(NAMES)}")
    named = [word for word in words if word in NAMES] or (NAMES if words else ())
    suitable = [one.name for one in ENGINES if one.suits(instance, dinners)]
    chosen = tuple(name for name in suitable if name in named and f"-{name}" not in words)
    if not chosen:
        raise InputError(
            f"--engines leaves none that suits this question; choose from {', '.join(suitable)}"
        )
    return chosen
