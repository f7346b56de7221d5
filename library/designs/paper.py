"""The schedules behind the paper's formulas. In each, a whole group sits as one customer.

Each returns None where its formula does not apply or it needs a Howell design that we lack.
"""

from bdp_sat.bounds.plain import upper
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.problem.schedule import Schedule, Table

from .families.howell import howell_schedule
from .transformations import drop_people, join_suppliers, split_suppliers, spread_tables


def one_table(instance: Instance) -> Schedule:
    """For c ≤ γ: all customers together, and the suppliers in turn."""
    everybody = Table(tuple(range(instance.suppliers)), (0,))
    return split_suppliers([[everybody]], instance.max_suppliers_per_table)


def prop5(instance: Instance) -> Schedule:
    """One supplier a table."""
    return _sit_alone(instance.tables, instance.suppliers, range(instance.groups))


def prop7(instance: Instance) -> Schedule | None:
    """A Room square uses up all pairs, and the other groups meet the suppliers one by one."""
    if upper.prop7(instance) is None:
        return None
    s = instance.suppliers
    served = s - 1 + s % 2
    square = howell_schedule(s, served)
    return square and square + _sit_alone(instance.tables, s, range(served, instance.groups))


def ub1(instance: Instance) -> Schedule | None:
    """Also ub1_improved: the same schedule, with its empty tables left out of the count."""
    t, s, _, sigma, _ = instance.parameters
    groups = instance.groups
    wide = howell_schedule(s, groups) if s > groups else _sit_alone(s, s, range(groups))
    return wide and spread_tables(split_suppliers(wide, sigma), t)


def ub2(instance: Instance) -> Schedule | None:
    if upper.ub2(instance) is None:
        return None
    return _one_full_dinner(instance, instance.suppliers)


def ub2_split(instance: Instance) -> Schedule | None:
    """Eq. 10: ub2 for each set of σG suppliers."""
    if upper.ub2_split(instance) is None:
        return None
    size = instance.max_suppliers_per_table * instance.groups
    whole, rest = divmod(instance.suppliers, size)
    parts = [(size, _one_full_dinner(instance, size))] * whole
    return join_suppliers([*parts, (rest, _one_full_dinner(instance, rest))] if rest else parts)


def _sit_alone(tables: int, suppliers: int, groups: range) -> Schedule:
    """Each supplier visits the groups on consecutive evenings, from evenly staggered starts."""
    length = max(suppliers, len(groups), ceil_div(suppliers * len(groups), tables))
    dinners: Schedule = [[] for _ in range(length if groups else 0)]
    seats = [(group,) for group in groups]
    for supplier in range(suppliers):
        alone = (supplier,)
        for evening, group in enumerate(seats, supplier * length // suppliers):
            dinners[evening % length].append(Table(alone, group))
    return dinners


def _one_full_dinner(instance: Instance, suppliers: int) -> Schedule:
    """The first groups get one dinner of full tables. At all other tables a supplier is alone."""
    sigma = min(instance.max_suppliers_per_table, suppliers)
    full = ceil_div(suppliers, sigma)
    padded = full * sigma
    wide = [[Table(tuple(range(g * sigma, (g + 1) * sigma)), (g,)) for g in range(full)]]
    wide += (
        [Table(((g * sigma + step) % padded,), (g,)) for g in range(full)]
        for step in range(sigma, padded)
    )
    wide += _sit_alone(full, suppliers, range(full, instance.groups))
    return spread_tables(drop_people(wide, suppliers, instance.groups), instance.tables)
