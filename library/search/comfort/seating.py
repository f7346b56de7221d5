"""A plan as each person's table at each dinner, and how comfortable that is."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, combinations
from operator import ne

from bdp_sat.problem.conditions.rules import Rules
from bdp_sat.problem.schedule import Schedule, Table, trim_dinner

#: `seats[person][dinner]` is a table or `OFF`. People are numbered as in `Rules`.
Seats = list[list[int]]
OFF = -1


def people_at(rules: Rules, table: Table) -> list[int]:
    return [*table.suppliers, *(rules.suppliers + k for k in table.customers)]


def to_seats(rules: Rules, schedule: Schedule) -> Seats:
    seats = [[OFF] * len(schedule) for _ in rules.people]
    for when, dinner in enumerate(schedule):
        for number, table in enumerate(dinner):
            for person in people_at(rules, table):
                seats[person][when] = number
    return seats


def to_schedule(rules: Rules, seats: Seats, held: Schedule) -> Schedule:
    schedule = list(held)
    for column in list(zip(*seats, strict=True))[len(held) :]:
        tables: list[tuple[list[int], list[int]]] = [([], []) for _ in range(max(column) + 1)]
        for person, number in enumerate(column):
            if number != OFF:
                side = rules.side(person)
                tables[number][side].append(person - side * rules.suppliers)
        schedule.append(trim_dinner([Table(tuple(left), tuple(right)) for left, right in tables]))
    return schedule


def table_changes(rules: Rules, seats: Seats, side: int) -> tuple[int, int]:
    """How often the side's people come back to another table, and how often they come back."""
    changes = returns = 0
    for row in seats[rules.suppliers :] if side else seats[: rules.suppliers]:
        tables = [table for table in row if table != OFF]
        changes += sum(map(ne, tables, tables[1:]))
        returns += len(tables[1:])
    return changes, returns


def evenings_off(seats: Iterable[Sequence[int]]) -> int:
    """Those between a person's first and last dinner."""
    stays = ([when for when, table in enumerate(row) if table != OFF] for row in seats)
    return sum(stay[-1] - stay[0] + 1 - len(stay) for stay in stays if stay)


def supplier_pairs(schedule: Schedule) -> Counter[tuple[int, int]]:
    tables = chain.from_iterable(schedule)
    return Counter(pair for table in tables for pair in combinations(sorted(table.suppliers), 2))
