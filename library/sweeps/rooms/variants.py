"""An event with another number of tables, seats or dinners."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.values import Span
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result

MAX_ROOMS = 1_000

Values = int | Iterable[int] | None


@dataclass(frozen=True)
class Room:
    """One row of a comparison. Without a `result` it has a `problem`, or was not tried."""

    #: As it was given, in its own room.
    event: Instance
    tables: int
    #: None where they stay as the event has them.
    seats: int | None
    #: None where the fewest are wanted.
    dinners: int | None
    result: Result | None = None
    problem: str | None = None
    #: The problem is ours, such as a crash, and not the room's.
    failed: bool = False

    def instance(self) -> Instance:
        """The event in this room. Raises InputError if it cannot be put there."""
        event, conditions = self.event, self.event.conditions
        if listed := conditions.tables:
            for number, table in enumerate(listed[self.tables :], self.tables + 1):
                if table.hosts:
                    host = event.call(table.hosts[0])
                    raise InputError(f"table {table.name or number} is needed: {host} hosts it")
            added = [replace(listed[-1], name=None, hosts=())] * (self.tables - len(listed))
            conditions = replace(conditions, tables=(*listed[: self.tables], *added))
        if self.seats is not None:
            least = min(conditions.seats.least, self.seats) if conditions.seats else 0
            conditions = replace(conditions, seats=Span(least, self.seats))
        timetable = event.timetable
        if timetable and (self.dinners or 0) > len(timetable):
            timetable = None
        return replace(event, tables=self.tables, conditions=conditions, timetable=timetable)


def variants(
    events: Sequence[Instance], tables: Values, seats: Values, dinners: Values
) -> list[Room]:
    """Every combination, in rising order."""
    axes = _values("tables", tables), _values("seats", seats), _values("dinners", dinners)
    if not events:
        raise InputError("there is no event to compare rooms for")
    if (count := len(events) * prod(map(len, axes))) > MAX_ROOMS:
        raise InputError(f"{count:,} rooms are more than the limit of {MAX_ROOMS:,}")
    listed = events[0].conditions.tables
    if seats is not None and listed and all(table.seats for table in listed):
        raise InputError("every table states its own seats, so --seats would change nothing")
    return [
        Room(event, t or event.tables, chairs, d or event.fixed_dinners(None))
        for t, event, chairs, d in product(axes[0], events, *axes[1:])
    ]


def assumptions(rooms: Sequence[Room]) -> Iterator[str]:
    """What the rooms take for granted, in sentences."""
    event, most_seats = rooms[-1].event, rooms[-1].seats
    words, listed = event.words, event.conditions.tables
    if listed and rooms[-1].tables > len(listed):
        yield "A further table is like the last one listed, without its hosts."
    if listed and rooms[0].tables < len(listed):
        yield "With fewer tables, the last ones listed are left out."
    if most_seats and (own := sum(table.seats is not None for table in listed)):
        yield f"The seats stay as they are at the {own} of {len(listed)} tables with their own."
    _, s, c, sigma, gamma = event.parameters
    if most_seats and not event.one_role and sigma + gamma < min(most_seats, s + c):
        limits = f"{words.count(sigma, 'supplier')} and {words.count(gamma, 'customer')}"
        yield f"A table takes at most {limits}, however many seats it has: see --sigma and --gamma."


def _values(key: str, given: Values) -> Sequence[int | None]:
    if given is None:
        return [None]
    values = list(given) if isinstance(given, Iterable) else [given]
    if not values or not all(type(value) is int and value >= 1 for value in values):
        raise InputError(f"{key} must be whole numbers of at least 1, not {given!r}")
    return sorted(set(values))
