"""The seat bound: how often customers must attend. docs/theory/bounds.md has the proof."""

from bisect import bisect_left
from math import isqrt

from bdp_sat.problem.instance import Instance, ceil_div


def seats(instance: Instance) -> int:
    _, s, c, sigma, gamma = instance.parameters
    top = min(sigma, s)
    if c <= gamma:
        return ceil_div(s, top)
    # Up to √s a fuller table costs nothing, so the smaller values of z cannot be the minimum.
    first = min(isqrt(s), top)
    best = _dinners_needed(instance, first)
    for z in range(first + 1, top + 1):
        if z >= best:
            break
        best = min(best, _dinners_needed(instance, z))
    return best


def pairs_in_even_split(people: int, parts: int) -> int:
    """The fewest pairs that share a part."""
    size, larger = divmod(people, parts)
    return parts * size * (size - 1) // 2 + larger * size


def _dinners_needed(instance: Instance, z: int) -> int:
    """The bound for schedules whose fullest table holds `z` suppliers."""
    t, s, c, _, gamma = instance.parameters
    fewest = ceil_div(s, z)
    # How many customers must attend how often: those at the fullest table, and the others.
    classes = ((gamma, fewest), (c - gamma, max(fewest, z)))

    def excess_pairs(level: int) -> int:
        seen = sum(count * pairs_in_even_split(s, max(least, level)) for count, least in classes)
        return seen - gamma * s * (s - 1) // 2

    level = bisect_left(range(s), True, fewest, key=lambda level: excess_pairs(level) <= 0)
    attendances = sum(count * max(least, level) for count, least in classes)
    if level > fewest:  # some may stay one below the level
        step = pairs_in_even_split(s, level - 1) - pairs_in_even_split(s, level)
        attendances -= -excess_pairs(level) // step
    return max(level, z, ceil_div(attendances, t * gamma))
