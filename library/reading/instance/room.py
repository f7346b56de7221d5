"""The room: how many tables there are, their limits and their chairs."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import TableSpec
from bdp_sat.problem.conditions.values import Span
from bdp_sat.problem.instance import PARAMETERS
from bdp_sat.reading.inputs import Inputs, about
from bdp_sat.reading.values import MAX_NAME_LENGTH, as_number, name_key, quoted

from .file import Entry
from .tables import LIMITS, listed_tables

FLAGS = dict(zip(PARAMETERS, ("-t", "-s", "-c", "--sigma", "--gamma"), strict=True))

_SEATS = "a number, or a range like 4..10"


class Room(NamedTuple):
    #: Under their long keys: the number of tables and the limits, as far as they are given.
    counts: dict[str, int]
    #: Empty where the tables are only counted. Their hosts come later.
    specs: tuple[TableSpec, ...]
    seats: Span | None

    @property
    def has_seats(self) -> bool:
        return bool(self.seats or (self.specs and all(spec.seats for spec in self.specs)))


def read_room(
    entries: Mapping[str, Entry],
    given: Mapping[str, int],
    seats_flag: str | None,
    one_role: bool,
    inputs: Inputs,
) -> Room:
    """`given` are the flags' counts."""
    counts = {key: entries[key].count() for key in LIMITS if key in entries} | dict(given)
    for key in (key for key in LIMITS if key in counts and one_role):
        problem = "is for two roles; people have seats"
        if key in given:
            raise InputError(f"{FLAGS[key]} {problem}, as in --seats 8")
        raise entries[key].error(f"{key} {problem}, as in 'seats: 8'")
    seats = _seats(entries["seats"]) if "seats" in entries else None
    if seats_flag is not None:
        seats = parse_span(seats_flag, "--seats", _SEATS, exact=False)
    if (entry := entries.get("tables")) is None or not entry.is_list:
        stated = {"tables": entry.count("a count or a list of tables")} if entry else {}
        return Room(stated | counts, (), seats)
    with about("tables"):
        specs = _specs(entry, counts, seats, one_role)
    if counts.setdefault("tables", len(specs)) != len(specs):
        problem = f"{len(specs)} tables are listed, but {FLAGS['tables']} is {counts['tables']}"
        raise entry.error(f"{problem}; change the list instead")
    flagged = {FLAGS[key]: limit for key, limit in LIMITS.items() if key in given}
    for flag, limit in (flagged | ({"--seats": "seats"} if seats_flag else {})).items():
        if own := sum(getattr(spec, limit) is not None for spec in specs):
            kept = f"the {own} of {len(specs)} tables that state their own {limit}"
            inputs.note(f"{entry.place}: {flag} does not change {kept}")
    return Room(counts, specs, seats)


def parse_span(text: str, what: str, kind: str, exact: bool) -> Span:
    """If not `exact`, a single number is only the most, and at least 1."""
    ends = [as_number(end) for end in re.split(r"\.\.\.?|…|-|–| to ", text, maxsplit=1)]
    least, most = ends[0] if exact or len(ends) > 1 else 0, ends[-1]
    if least is None or most is None or not (exact or most):
        raise InputError(f"{what} must be {kind}, not {quoted(text)}")
    if least > most:
        raise InputError(f"{what} is {least}..{most}, but the lower number comes first")
    return Span(least, most)


def _seats(entry: Entry) -> Span:
    with about(entry.top):
        return parse_span(entry.text(_SEATS), f"{entry.place}: seats", _SEATS, exact=False)


def _specs(
    entry: Entry, counts: Mapping[str, int], seats: Span | None, one_role: bool
) -> tuple[TableSpec, ...]:
    specs, lines = [], dict[str, int]()
    for number, (item, keys) in enumerate(listed_tables(entry), 1):
        name = keys["name"].name() if "name" in keys else ""
        if len(name) > MAX_NAME_LENGTH:
            raise item.error(f"a name is longer than {MAX_NAME_LENGTH:,} characters")
        if name and (key := name_key(name).casefold()) in lines:
            raise item.error(f"two tables are called {quoted(name)} (see line {lines[key]})")
        lines[name_key(name).casefold()] = item.line
        own = _seats(keys["seats"]) if "seats" in keys else None
        if one_role and not (own or seats):
            raise item.error(f"table {number} has no seats, and there is no key seats")
        for key, limit in LIMITS.items():
            if one_role and limit in keys:
                raise keys[limit].error(f"{limit} is for two roles; a table of people has seats")
            if not (limit in keys or key in counts or own or seats):
                raise item.error(f"table {number} has no {limit}, and there is no {key}")
        most = [keys[limit].count() if limit in keys else None for limit in LIMITS.values()]
        specs.append(TableSpec(name or None, most[0], most[1], seats=own))
    return tuple(specs)
