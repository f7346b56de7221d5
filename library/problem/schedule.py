"""A schedule: a list of dinners, each a list of tables. People are indices from 0.

A table's number is its position, so an unused table before a used one is `EMPTY_TABLE`.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from .instance import Instance
from .tables import EMPTY_TABLE as EMPTY_TABLE
from .tables import Dinner as Dinner
from .tables import Schedule as Schedule
from .tables import Table as Table
from .tables import trim_dinner as trim_dinner


def tidy(dinners: Iterable[Iterable[Table]]) -> Schedule:
    """Sort people and tables, and drop the tables and dinners at which nobody meets.

    That renumbers both, so it suits plain instances only.
    """
    sorted_dinners = (
        sorted(
            Table(tuple(sorted(suppliers)), tuple(sorted(customers)))
            for suppliers, customers in dinner
            if suppliers and customers
        )
        for dinner in dinners
    )
    return [dinner for dinner in sorted_dinners if dinner]


def after_held(instance: Instance, later: Iterable[Iterable[Table]]) -> Schedule:
    """The held dinners, then the `later` ones, tidied with no table or dinner renumbered.

    A table at which only one role sits is cleared, unless a goal or the event has a use for it.
    """
    any_company = instance.one_role or instance.previous or instance.conditions.attend
    schedule = [
        trim_dinner(
            [
                Table(tuple(sorted(suppliers)), tuple(sorted(customers)))
                if any_company or (suppliers and customers)
                else EMPTY_TABLE
                for suppliers, customers in dinner
            ]
        )
        for dinner in later
    ]
    while schedule and not schedule[-1]:
        schedule.pop()
    return [*map(list, instance.conditions.held), *schedule]


def without_gaps(schedule: Schedule) -> Schedule:
    return [[table for table in dinner if table != EMPTY_TABLE] for dinner in schedule]


def seat_groups(instance: Instance, grouped: Iterable[Iterable[Table]]) -> Schedule:
    """Eq. 8: replace group `g`, seated as one customer, by customers `gγ` to `gγ + γ − 1`."""
    size, customers = instance.max_customers_per_table, instance.customers
    members = [
        tuple(range(first, min(first + size, customers))) for first in range(0, customers, size)
    ]
    return [
        [Table(suppliers, members[group]) for suppliers, (group,) in dinner] for dinner in grouped
    ]


def schedule_to_document(
    instance: Instance, schedule: Sequence[Sequence[Table]], numbered: bool = False
) -> list[list[dict[str, Any]]]:
    """Tables get their numbers if asked for, if there are conditions, or if some are unused."""
    from .documents.write_conditions import write_schedule

    numbered = numbered or not instance.is_plain or any(EMPTY_TABLE in one for one in schedule)
    return write_schedule(schedule, instance.references, numbered)
