"""The worst ratios of upper to lower bound on a grid, for docs/theory/open-questions.md."""

from fractions import Fraction
from itertools import count, product
from math import isqrt

from bdp_sat import Instance, construct
from bdp_sat.bounds.counting import formula_bound
from bdp_sat.designs.algebra.fields import factorise
from bdp_sat.problem.instance import ceil_div


def proved_length(instance: Instance) -> int:
    """`U`, the length of the schedule in the proof."""
    t, s, _, sigma, _ = instance.parameters
    groups = instance.groups
    if groups == 1:
        return ceil_div(s, sigma)
    if groups >= s - 1:
        return max(s, groups, ceil_div(s * groups, t))
    least = max(ceil_div(s, sigma), isqrt(s - 1) + 2, groups)
    return next(p for p in count(least) if len(factorise(p)) == 1) * ceil_div(groups, t)


def grid() -> list[Instance]:
    """The last group has one customer, which makes the lower bound weakest."""
    ranges = range(1, 9), range(2, 41), range(2, 21), range(1, 13), (1, 5)
    return [
        Instance(t, s, gamma * (groups - 1) + 1, sigma, gamma)
        for t, s, groups, sigma, gamma in product(*ranges)
    ]


def main() -> None:
    lower = {instance: formula_bound(instance).value for instance in grid()}
    proved = {one: Fraction(proved_length(one), bound) for one, bound in lower.items()}
    ranked = sorted(proved, key=proved.__getitem__, reverse=True)
    print(f"{len(ranked):,} instances")
    print(f"proof: {proved_length(ranked[0])}/{lower[ranked[0]]} at {ranked[0]}")
    worst, report = Fraction(0), ""
    for instance in ranked:
        if proved[instance] <= worst:  # `construct` is never longer, so no later one is worse
            break
        dinners = len(construct(instance).schedule)
        if (ratio := Fraction(dinners, lower[instance])) > worst:
            worst, report = ratio, f"construct: {dinners}/{lower[instance]} at {instance}"
    print(report)


if __name__ == "__main__":
    main()
