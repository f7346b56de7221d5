"""A schedule as each guest lives it."""

from collections.abc import Iterator
from typing import NamedTuple

from ..problem.instance import Instance, Role
from ..problem.schedule import Schedule, Table
from .words import guest_name

# Longer runs of evenings off become one line, or a large plan would be mostly those.
_LONGEST_LISTED_BREAK = 12


class Evening(NamedTuple):
    #: A dinner's number, or a range of them.
    when: str
    #: None on an evening off.
    table: int | None = None
    company: tuple[str, ...] = ()


class Itinerary(NamedTuple):
    role: Role
    person: int
    name: str
    evenings: list[Evening]


def seated(table: Table) -> Iterator[tuple[Role, int]]:
    yield from (("supplier", person) for person in table.suppliers)
    yield from (("customer", person) for person in table.customers)


def itineraries(instance: Instance, schedule: Schedule) -> Iterator[Itinerary]:
    visits: dict[tuple[Role, int], list[tuple[int, int, Table]]] = {}
    for number, dinner in enumerate(schedule, 1):
        for position, table in enumerate(dinner, 1):
            for guest in seated(table):
                visits.setdefault(guest, []).append((number, position, table))
    everybody = Table(tuple(range(instance.suppliers)), tuple(range(instance.customers)))
    names = {guest: guest_name(instance, *guest) for guest in seated(everybody)}
    for guest, name in names.items():
        evenings: list[Evening] = []
        last = 0
        for number, position, table in visits[guest]:
            evenings += _break(last + 1, number - 1)
            company = tuple(names[other] for other in seated(table) if other != guest)
            evenings.append(Evening(str(number), position, company))
            last = number
        yield Itinerary(*guest, name, evenings + _break(last + 1, len(schedule)))


def _break(first: int, last: int) -> list[Evening]:
    if last - first >= _LONGEST_LISTED_BREAK:
        return [Evening(f"{first}-{last}")]
    return [Evening(str(number)) for number in range(first, last + 1)]
