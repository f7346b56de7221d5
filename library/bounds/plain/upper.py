"""The paper's upper-bound formulas. Some are false, so only `designs` gives real upper bounds."""

from collections.abc import Callable

from bdp_sat.problem.instance import Instance, ceil_div

#: The (m, 2n) with n ≤ m < 2n for which no Howell design H(m, 2n) exists.
MISSING_HOWELL_DESIGNS = frozenset({(2, 4), (3, 4), (5, 6), (5, 8)})


def ub1(instance: Instance) -> int:
    return _from_pairs(instance, min(instance.groups, instance.suppliers))


def ub1_improved(instance: Instance) -> int | None:
    s, groups = instance.suppliers, instance.groups
    return _from_pairs(instance, min(groups, ceil_div(s, 2))) if s > groups else None


def ub2(instance: Instance) -> int | None:
    t, s, _, sigma, _ = instance.parameters
    full, groups = ceil_div(s, sigma), instance.groups
    if full > groups:
        return None
    return ceil_div(full, t) * (1 - sigma + sigma * max(groups, 2 * full))


def ub2_split(instance: Instance) -> int | None:
    t, s, _, sigma, _ = instance.parameters
    full, groups = ceil_div(s, sigma), instance.groups
    if full <= groups:
        return None
    whole, rest = divmod(full, groups)
    each = ceil_div(groups, t) * (1 - sigma + 2 * sigma * groups)
    return whole * each + ceil_div(rest, t) * (1 - sigma + 2 * sigma * max(groups, 2 * rest))


def prop5(instance: Instance) -> int:
    s, groups = instance.suppliers, instance.groups
    return max(s, groups, ceil_div(s * groups, instance.tables))


def prop7(instance: Instance) -> int | None:
    t, s, _, sigma, _ = instance.parameters
    half, groups = ceil_div(s, 2), instance.groups
    if sigma < 2 or t < half or 2 * groups < 3 * s:
        return None
    return ceil_div(groups * s - 1, half) + 3 - 2 * half if s % 2 else 2 * groups - s + 1


UPPER_FORMULAS: dict[str, Callable[[Instance], int | None]] = {
    formula.__name__: formula for formula in (ub1, ub1_improved, ub2, ub2_split, prop5, prop7)
}


def upper_formulas(instance: Instance) -> dict[str, int | None]:
    """Every formula by name; None where one does not apply. None of them knows any condition."""
    if not instance.is_plain:
        return dict.fromkeys(UPPER_FORMULAS)
    return {name: formula(instance) for name, formula in UPPER_FORMULAS.items()}


def missing_design(instance: Instance, name: str) -> tuple[int, int] | None:
    """The Howell design that the named formula's proof needs here, if it does not exist."""
    s, groups = instance.suppliers, instance.groups
    symbols = s + s % 2
    if instance.max_suppliers_per_table == 1:
        return None
    if name == "prop7":
        needed = (symbols - 1, symbols)
    elif name in ("ub1", "ub1_improved") and s > groups and (groups, s) != (2, 4):
        needed = (groups, symbols)
    else:
        return None
    return needed if needed in MISSING_HOWELL_DESIGNS else None


def _from_pairs(instance: Instance, width: int) -> int:
    t, s, _, sigma, _ = instance.parameters
    dinners = 3 if (instance.groups, s) == (2, 4) else max(instance.groups, ceil_div(s, 2))
    return ceil_div(2, sigma) * ceil_div(width, t) * dinners
