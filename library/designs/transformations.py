"""The paper's ways to turn one schedule into another. Eq. 8 is `problem.schedule.seat_groups`."""

from bdp_sat.problem.schedule import Schedule, Table


def spread_tables(schedule: Schedule, tables: int) -> Schedule:
    """Eq. 6: give each dinner as many evenings as it takes with this many tables."""
    return [
        dinner[first : first + tables]
        for dinner in schedule
        for first in range(0, len(dinner), tables)
    ]


def split_suppliers(schedule: Schedule, most: int) -> Schedule:
    """Eq. 7: repeat each dinner until its suppliers have come, `most` to a table."""
    return [
        [
            Table(suppliers[first : first + most], customers)
            for suppliers, customers in dinner
            if len(suppliers) > first
        ]
        for dinner in schedule
        for first in range(0, max((len(table.suppliers) for table in dinner), default=0), most)
    ]


def join_suppliers(parts: list[tuple[int, Schedule]]) -> Schedule:
    """Eq. 9: schedules for sets of suppliers, each given with its size, one after another."""
    joined: Schedule = []
    offset = 0
    for count, schedule in parts:
        joined += (
            [
                Table(tuple(offset + i for i in suppliers), customers)
                for suppliers, customers in dinner
            ]
            for dinner in schedule
        )
        offset += count
    return joined


def drop_people(schedule: Schedule, suppliers: int, customers: int) -> Schedule:
    """Keep the first so many of each role, and the tables and dinners at which they meet."""
    kept: Schedule = []
    for dinner in schedule:
        tables = (
            Table(
                tuple(i for i in table.suppliers if i < suppliers),
                tuple(k for k in table.customers if k < customers),
            )
            for table in dinner
        )
        if left := [table for table in tables if table.suppliers and table.customers]:
            kept.append(left)
    return kept
