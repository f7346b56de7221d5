"""The rules that an event starts from, before its guests' own conditions."""

from array import array

from bdp_sat.problem.instance import Instance

from .compiled import ANY, Rules
from .dinner_sets import NO_DINNERS


def bare_room(instance: Instance, least_tables: int) -> Rules:
    """The room and the allowances, with nobody wanted, absent or bound to a table yet."""
    _, s, c, sigma, gamma = instance.parameters
    conditions = instance.conditions
    tables = range(max(_useful_tables(instance), least_tables))
    spans = list(map(conditions.seats_at, tables))
    by_role = [
        (one.max_suppliers or sigma, one.max_customers or gamma) for one in conditions.tables
    ]
    chairs = [span.most if span else ANY for span in spans]
    limits = [
        (min(left, s, most), min(right, c, most))
        for (left, right), most in zip(
            by_role or [(sigma, gamma)] * len(tables), chairs, strict=True
        )
    ]
    first = conditions.people_meet if instance.one_role else conditions.suppliers_meet
    among = [ANY if most is None else min(most, ANY) for most in (first, conditions.customers_meet)]
    supplier, customer = array("i", [among[0]] * s + [1] * c), array("i", [1] * s + [among[1]] * c)
    return Rules(
        suppliers=s,
        customers=c,
        held=len(conditions.held),
        needs=[],
        most=[supplier] * s + [customer] * c,
        away=[NO_DINNERS] * (s + c),
        open_tables=[tuple(tables)] * (s + c),
        limits=limits,
        parties=[(person,) for person in range(s + c)],
        chairs=[min(most, sum(limit)) for most, limit in zip(chairs, limits, strict=True)],
        least_chairs=[span.least if span else 0 for span in spans],
        most_visits=[ANY] * (s + c),
        counts_breaks=conditions.minimize == "breaks",
    )


def _useful_tables(instance: Instance) -> int:
    t, s, c, _, _ = instance.parameters
    conditions = instance.conditions
    if conditions.tables:
        return t
    if conditions.attend:  # somebody may have to sit alone
        return min(t, s + c)
    if instance.one_role:
        return min(t, max(s // 2, 1))
    return min(t, {"supplier": s, "customer": c, None: min(s, c)}[conditions.hosts])
