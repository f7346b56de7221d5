"""Which exact formulas to put to the solver, and how likely any is to be decided."""

from dataclasses import replace
from typing import NamedTuple

from bdp_sat.encoder.company.slack import tight_slacks
from bdp_sat.encoder.itineraries.fit import itineraries_spec
from bdp_sat.encoder.size import clauses_at_once, estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.search import tuning
from bdp_sat.search.engines.settings import Settings


class Choice(NamedTuple):
    spec: FormulaSpec
    #: Its part of the time for this number of dinners.
    part: float


def choices(settings: Settings, instance: Instance, dinners: int) -> list[Choice]:
    """The formulas worth asking, in the order to ask them. None is above the clause limit."""
    matrix = settings.exact_spec(instance, dinners)
    if settings.encoding is not None or not instance.is_plain:
        wanted = [Choice(suiting(settings, matrix), 1)]
    else:
        company = settings.exact_spec(instance, dinners, "company")
        part = _company_part(company)
        if estimate_clauses(matrix) <= tuning.SAT_TINY_CLAUSES:
            part = min(part, 0.5)
        wanted = [Choice(matrix, 1 - part), Choice(company, part)]
        if part > 0.5:
            wanted.reverse()
        if first := _counting_spec(settings, instance, dinners):
            rest = [Choice(spec, share * (1 - tuning.SAT_FIRST_PART)) for spec, share in wanted]
            wanted = [Choice(first, tuning.SAT_FIRST_PART), *rest]
    fitting = [one for one in wanted if fits(settings, one.spec)]
    if len(fitting) == 1:
        return [Choice(fitting[0].spec, 1)]
    return [one for one in fitting if one.part]


def _counting_spec(settings: Settings, instance: Instance, dinners: int) -> FormulaSpec | None:
    """These two reason about tables without naming suppliers, which pays with few customers."""
    if itineraries_spec(instance, dinners):
        return settings.exact_spec(instance, dinners, "itineraries")
    t, s, c, _, gamma = instance.parameters
    few = (
        3 <= instance.groups <= tuning.SAT_CELLS_GROUPS
        and c <= tuning.SAT_CELLS_CUSTOMERS
        and dinners <= tuning.SAT_FEW_DINNERS
    )
    if few and t > 1 and gamma > 1 and s in tuning.SAT_CELLS_SUPPLIERS:
        return settings.exact_spec(instance, dinners, "cells")
    return None


def suiting(settings: Settings, spec: FormulaSpec) -> FormulaSpec:
    """The same question in `tables` if that is smaller, as it is for a few large tables."""
    if settings.encoding is not None or not spec.is_general or spec.encoding == "tables":
        return spec
    numbered = replace(spec, encoding="tables", version=None)
    return min(spec, numbered, key=estimate_clauses)


def fits(settings: Settings, spec: FormulaSpec) -> bool:
    """An outside solver gets all cases in one formula, and a bundled one a few at a time."""
    if not spec.supports("cases") or not isinstance(settings.solver, str):
        return estimate_clauses(spec) <= settings.clause_limit
    at_once = clauses_at_once(spec) <= settings.clause_limit
    return at_once and estimate_clauses(spec) <= settings.max_clauses


def best_spec(settings: Settings, instance: Instance, dinners: int) -> FormulaSpec:
    """The one formula most likely to be refuted. Only if none fits is it above the limit."""
    fitting = choices(settings, instance, dinners)
    if not fitting:
        return settings.exact_spec(instance, dinners)
    return max(fitting, key=lambda one: (one.part, one.spec.encoding == "company")).spec


def promise(settings: Settings, instance: Instance, dinners: int) -> float:
    """From nearly 0 to 1: how much the exact formula deserves of its full share of the time."""
    spec = best_spec(settings, instance, dinners)
    if spec.supports("cases") and fits(settings, spec):
        return 1
    if spec.encoding == "company" and instance.suppliers <= tuning.SAT_COMPANY_SUPPLIERS:
        return 1
    clauses = max(estimate_clauses(spec), 1)
    odds = min(
        tuning.SAT_PROMISING_CLAUSES / clauses,
        (tuning.SAT_PROMISING_SUPPLIERS / instance.suppliers) ** 2,
    )
    if (
        instance.is_plain
        and instance.groups <= tuning.SAT_FEW_GROUPS
        and dinners <= tuning.SAT_FEW_DINNERS
    ):
        odds = tuning.SAT_FEW_GROUPS_CLAUSES / clauses
    return max(min(odds, 1) ** 2, tuning.SAT_LEAST_PROMISE)


def _company_part(spec: FormulaSpec) -> float:
    """`company` gains where counting is nearly tight, and the more so with spare dinners."""
    t, s, _, sigma, _ = spec.seated.parameters
    if t == 1:
        return 1
    if s > tuning.SAT_COMPANY_SUPPLIERS or not tight_slacks(spec):
        return 0
    evenings_off = spec.dinners - max(spec.seated.groups, ceil_div(s, sigma))
    return tuning.SAT_COMPANY_PART if evenings_off < 2 else tuning.SAT_COMPANY_LOOSE_PART
