"""The dinners at which a wanted meeting can take place, and the meetings that compete for them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, reduce
from operator import or_

from bdp_sat.problem.conditions.compiled import Pair, Rules

from .demands import Window
from .masks import Periods

#: Each is compared with all the others, so only the commonest dates are tried for the room.
_MOST_DATES = 100


def pair_windows(rules: Rules, periods: Periods, pairs: Iterable[Pair]) -> Iterator[int]:
    """For each pair, the periods in which both can come, and which their request allows."""
    mask = cache(periods.mask)
    present = [periods.all & ~mask(away) for away in rules.away]
    for one, other in pairs:
        dates = rules.dates.get((one, other))
        yield present[one] & present[other] & (periods.all if dates is None else mask(dates))


def windows_by_person(rules: Rules, periods: Periods) -> dict[int, Counter[int]]:
    """Of the dated meetings that are still needed."""
    pairs = [pair for pair in rules.dates if pair[1] in rules.needs[pair[0]]]
    windows = defaultdict[int, Counter[int]](Counter)
    for pair, window in zip(pairs, pair_windows(rules, periods, pairs), strict=True):
        for person in pair:
            windows[person][window] += 1
    return windows


def dated_windows(rules: Rules, periods: Periods) -> list[Window]:
    dinners, found, ends = cache(periods.dinners), [], Counter[int]()
    for person, own in windows_by_person(rules, periods).items():
        ends.update(own)
        for window in {*own, reduce(or_, own)}:
            found.append(Window(_inside(own, window), dinners(window), person))
    for dates, _ in Counter(rules.dates.values()).most_common(_MOST_DATES):
        window = periods.mask(dates)
        found.append(Window(_inside(ends, window) // 2, dinners(window)))
    return found


def _inside(windows: Counter[int], outer: int) -> int:
    return sum(times for window, times in windows.items() if not window & ~outer)
