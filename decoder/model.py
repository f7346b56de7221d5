"""Reading a schedule off a model."""

from collections.abc import Container

from bdp_sat.encoder.lookup import encoding_of
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.checker.check import violations
from bdp_sat.problem.idle import without_idle_seats
from bdp_sat.problem.schedule import Schedule, Table, after_held, seat_groups, tidy


def schedule_from_model(spec: FormulaSpec, true: Container[int]) -> Schedule:
    """The seating that the `true` variables describe. It still has to pass the checker."""
    dinners = encoding_of(spec).dinners(spec, true)
    if spec.is_general:
        schedule = after_held(spec.instance, dinners)
        if next(violations(spec.instance, schedule, allow_missed=True), None):
            return schedule  # for the checker to reject
        return without_idle_seats(spec.instance, schedule, spec.dinners)
    if not spec.instance.is_plain:
        return after_held(spec.instance, dinners)
    schedule = tidy(dinners)
    if not spec.grouped:
        return schedule
    # A false model may seat two groups together: give each a table, for the checker to reject.
    return seat_groups(
        spec.instance,
        (
            [Table(suppliers, (group,)) for suppliers, groups in dinner for group in groups]
            for dinner in schedule
        ),
    )
