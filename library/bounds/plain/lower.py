"""The lower bounds of the paper's Theorem 2, in whole numbers throughout."""

from math import isqrt

from bdp_sat.problem.instance import Instance, ceil_div


def lb1(instance: Instance) -> int:
    """A customer meets at most σ suppliers a dinner."""
    return ceil_div(instance.suppliers, instance.max_suppliers_per_table)


def lb2(instance: Instance) -> int:
    """A supplier meets at most γ customers a dinner."""
    return instance.groups


def lb3(instance: Instance) -> int:
    """Each supplier needs G seats, and a dinner has tσ."""
    t, s, _, sigma, _ = instance.parameters
    return ceil_div(s * instance.groups, t * sigma)


def lb4(instance: Instance) -> int | None:
    """Whoever misses a table meets its suppliers one by one. None unless c > γ."""
    t, s, c, _, gamma = instance.parameters
    if c <= gamma:
        return None
    squared_seats = s * c * c if 2 * gamma <= c else 4 * s * gamma * (c - gamma)
    return ceil_div(isqrt(squared_seats - 1) + 1, t * gamma)


def lb5(instance: Instance) -> int:
    """Full tables use up supplier pairs."""
    t, s, _, sigma, _ = instance.parameters
    groups = instance.groups
    if sigma == 1:
        return 0
    # The term for j + 1 is at least the term for j exactly while G(j − 1) ≤ s − 1.
    j = min((s - 1) // groups + 2, sigma)
    return max(0, ceil_div(s * (2 * groups * (j - 1) - (s - 1)), t * j * (j - 1)))
