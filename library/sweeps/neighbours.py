"""Which instances of a sweep can lend each other a schedule or a bound."""

from collections.abc import Collection
from itertools import pairwise, permutations

from bdp_sat.problem.instance import PARAMETERS, Instance

_COMPARE_ALL = 200


def neighbours(instances: Collection[Instance]) -> dict[Instance, list[Instance]]:
    """The next instances along each parameter. Knowledge travels further step by step.

    That keeps a sweep's time linear. In a short list every comparable pair is linked.
    """
    near: dict[Instance, list[Instance]] = {instance: [] for instance in instances}
    if len(near) <= _COMPARE_ALL:
        pairs = [pair for pair in permutations(near, 2) if pair[0].is_no_harder_than(pair[1])]
    else:
        lines: dict[tuple[int, ...], list[Instance]] = {}
        for instance in sorted(near, key=lambda instance: instance.parameters):
            for axis in range(len(PARAMETERS)):
                others = instance.parameters[:axis] + instance.parameters[axis + 1 :]
                lines.setdefault((axis, *others), []).append(instance)
        pairs = [(one, other) for line in lines.values() for one, other in pairwise(line)]
    for one, other in pairs:
        near[one].append(other)
        near[other].append(one)
    return near


def easiest_first(instance: Instance) -> tuple[int, ...]:
    """Bounds are dearer than schedules, and they pass from easier instances to harder ones."""
    t, s, c, sigma, gamma = instance.parameters
    return s, c, -gamma, -sigma, -t
