"""A broken rule, and how the checker words it."""

from collections.abc import Iterator
from dataclasses import dataclass

from bdp_sat.problem.guests import Guest, Role
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule

Place = tuple[int, int]  # dinner and table, both from 1


@dataclass(frozen=True)
class Violation:
    """One broken rule. `dinner` and `table` count from 1; `message` names them and the people."""

    rule: str
    message: str
    dinner: int | None = None
    table: int | None = None


def known_people(
    instance: Instance, schedule: Schedule
) -> Iterator[tuple[Place, set[int], set[int]]]:
    """Each table's suppliers and customers, without any who are not in the instance."""
    for dinner_number, dinner in enumerate(schedule, 1):
        for table_number, (suppliers, customers) in enumerate(dinner, 1):
            yield (
                (dinner_number, table_number),
                {person for person in suppliers if 0 <= person < instance.suppliers},
                {person for person in customers if 0 <= person < instance.customers},
            )


def tables_of_two(
    instance: Instance, schedule: Schedule, role: Role
) -> Iterator[tuple[Place, set[int]]]:
    """The same for one role, at the tables that have two or more of it."""
    side, count = (0, instance.suppliers) if role == "supplier" else (1, instance.customers)
    for dinner_number, dinner in enumerate(schedule, 1):
        for table_number, table in enumerate(dinner, 1):
            if len(table[side]) > 1:
                yield (dinner_number, table_number), {p for p in table[side] if 0 <= p < count}


def seated_guests(instance: Instance, schedule: Schedule) -> list[tuple[Place, set[Guest]]]:
    """The same as guests, for the tables that are used."""
    everybody, s = instance.guests, instance.suppliers
    return [
        (place, {*(everybody[i] for i in left), *(everybody[s + k] for k in right)})
        for place, left, right in known_people(instance, schedule)
        if left or right
    ]


def at(instance: Instance, place: Place, rule: str, text: str) -> Violation:
    return Violation(rule, f"{say(instance, place)}: {text}", *place)


def say(instance: Instance, place: Place) -> str:
    return f"{when(instance, place[0])}, table {place[1]}"


def when(instance: Instance, dinner: int) -> str:
    timetable = instance.timetable
    start = f" ({timetable.name(dinner)})" if timetable and dinner <= len(timetable) else ""
    return f"{instance.words.one('dinner')} {dinner}{start}"


def who(instance: Instance, role: Role, person: int) -> str:
    return f"{instance.words.one(role)} {instance.label(role, person)}"
