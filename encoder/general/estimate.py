"""Roughly how many clauses the formula of a general event has, from its keys alone."""

from functools import partial
from math import comb

from bdp_sat.cards.cardinality import estimate_at_most
from bdp_sat.cards.weighted import estimate_weighted
from bdp_sat.encoder.spec import FormulaSpec


def estimate_led(spec: FormulaSpec) -> int:
    instance, at_most = spec.instance, partial(estimate_at_most, spec.cards)
    _, s, c, sigma, gamma = instance.parameters
    people, chairs = s + c, _chairs(spec)
    counts_seats = spec.counts_unmet or spec.max_changed is not None
    if chairs == 2 or (c and min(sigma, gamma) == 1):
        joins = (s * c or comb(s, 2)) if counts_seats else _meetings(spec)
    else:
        joins = comb(people, 2) - comb(c, 2) * (not counts_seats)
    each = max(joins // s, 1)
    # Every two who may join one leader need a clause, and two more if they are to meet.
    triangles = 0 if chairs == 2 else s * comb(each, 2) * (3 if sigma > 1 else 1)
    if sigma == 1 and instance.conditions.customers_meet is None:
        triangles = 0
    kinds = instance.tables if instance.conditions.hosts else len(set(instance.conditions.tables))
    limits = s * at_most(each, chairs - 1) * (1 if instance.conditions.hosts else max(kinds, 1))
    dinner = 9 * joins + triangles + limits * (1 + spec.counts_unmet) + at_most(s, instance.tables)
    return spec.planned * dinner + _shared(spec, joins)


def estimate_numbered(spec: FormulaSpec) -> int:
    instance, at_most = spec.instance, partial(estimate_at_most, spec.cards)
    people = instance.suppliers + instance.customers
    tables, pairs = min(instance.tables, people), comb(people, 2)
    limits = at_most(people, _chairs(spec)) * (1 + spec.counts_unmet)
    table = pairs + 2 * _meetings(spec) + limits + people * (4 + 9 * spec.symmetry)
    return spec.planned * tables * table + _shared(spec, pairs)


def _shared(spec: FormulaSpec, pairs: int) -> int:
    """The allowances, the sums over visits, and the goals."""
    instance, dinners, at_most = spec.instance, spec.planned, partial(estimate_at_most, spec.cards)
    people, meetings = instance.suppliers + instance.customers, _meetings(spec)
    total = pairs * at_most(dinners, 1) + meetings * (dinners + 1)
    total += dinners * at_most(people, instance.tables * _chairs(spec))
    total += people * at_most(dinners, dinners // 2) * (1 + 3 * spec.counts_breaks)
    if instance.conditions.weights:
        total += estimate_weighted(meetings, spec.max_missed)
    elif spec.max_missed:
        total += at_most(meetings, spec.max_missed)
    for limit in (spec.max_unmet, spec.max_breaks):
        total += at_most(people * dinners, limit) if limit else 0
    return total


def _chairs(spec: FormulaSpec) -> int:
    _, s, c, sigma, gamma = spec.instance.parameters
    by_role = min(sigma, s) + min(gamma, c)
    return min(by_role, spec.instance.conditions.most_seats or by_role)


def _meetings(spec: FormulaSpec) -> int:
    instance = spec.instance
    if instance.conditions.requests is not None:
        return len(instance.conditions.requests)
    return instance.suppliers * instance.customers or comb(instance.suppliers, 2)
