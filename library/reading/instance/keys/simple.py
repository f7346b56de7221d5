"""The keys that hold one value, or lists of names."""

from collections.abc import Iterator

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.values import Attendance
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.reading.instance.file import Entry
from bdp_sat.reading.instance.room import parse_span
from bdp_sat.reading.labels.directory import has_left
from bdp_sat.reading.labels.index import folded
from bdp_sat.reading.values import as_key, as_number, listing, quoted, trim
from bdp_sat.reading.vocabulary.answers import is_nothing

from .event import Event, Fields
from .parties import require_one_role

_EVERYBODY = ("everybody", "everyone", "all", "people", "guests")


def hosts(entry: Entry, event: Event) -> Fields:
    directory, single = event.directory, "single hosts go under a table in the list of tables"
    if directory.has_one_role:
        raise entry.error(f"hosts needs two roles; {single}")
    kind = f"{' or '.join(map(directory.words.many, BOTH_ROLES))}; {single}"
    if (role := directory.role(entry.text(kind), entry.place)) is None:
        hint = directory.roles.near_miss(entry.text())
        raise entry.error(f"hosts is {quoted(entry.text())}{hint or f', but must be {kind}'}")
    return {"hosts": role}


def allowance(entry: Entry, event: Event) -> Fields:
    if event.instance.one_role != (entry.key == "people_meet"):
        own = "people_meet" if event.instance.one_role else "suppliers_meet and customers_meet"
        roles = "one role" if event.instance.one_role else "two roles"
        raise entry.error(f"an event of {roles} has {own}, and no {entry.key}")
    text = entry.text("a whole number, or any")
    if (most := as_number(text)) is None and as_key(text) != "any":
        raise entry.error(f"{entry.key} must be a whole number, or any, not {quoted(text)}")
    if most == 0 and event.instance.one_role:
        raise entry.error("people_meet must be at least 1, or nobody could meet")
    return {entry.key: most}


def minimize(entry: Entry, event: Event) -> Fields:
    if as_key(entry.text("breaks")) != "breaks":
        raise entry.error(f"minimize must be breaks, not {quoted(entry.text())}")
    return {"minimize": "breaks"}


def groups(entry: Entry, event: Event) -> Fields:
    example, found = "[[Ada, Bo], [Cy, Di]]", []
    for group in entry.items(f"a list of lists of names, like {example}", "an entry"):
        names = group.items(f"a list of names, as in {entry.key}: {example}", "a guest")
        if len(guests := event.guests(names, entry.key)) < 2:
            raise group.error(f"an entry of {entry.key} needs two or more different guests")
        guests = event.directory.staying(guests)
        if entry.key == "together":
            require_one_role(guests, event.directory, f"{group.place}: together")
        if len(guests) > 1:
            found.append(guests)
    return {entry.key: found}


def acquainted(entry: Entry, event: Event) -> Fields:
    """Lists of names, or one or more columns of the guest list."""
    columns = entry.one_or_more("a column of the guest list, or lists of names", "a column")
    if not all(column.is_text for column in columns):
        return groups(entry, event)
    return {"acquainted": [group for column in columns for group in _by_column(column, event)]}


def _by_column(column: Entry, event: Event) -> Iterator[list[Guest]]:
    if (listed := event.roster.listed) is None:
        example = "as in [[Ada, Bo], [Cy, Di]]"
        raise column.error(
            f"acquainted names a column, but no guest list is given; list names, {example}"
        )
    labelled, fillers = dict[str, tuple[str, list[Guest]]](), list[str]()
    for guest, cell in listed.cells(column.text(), "acquainted").items():
        for label in filter(None, map(trim, cell.split(";"))):
            if is_nothing(label):
                fillers.append(quoted(label))
            else:
                labelled.setdefault(folded(label).rstrip("."), (label, []))[1].append(guest)
    sizes = listing((f"{quoted(label)} ({len(some)})" for label, some in labelled.values()), 30)
    said = f"by {quoted(column.text())}, the groups are {sizes or 'none'}"
    event.inputs.note(f"{column.place}: {said}" + f"; no group: {listing(fillers)}" * bool(fillers))
    return (guests for _, guests in labelled.values() if len(set(guests)) > 1)


def attend(entry: Entry, event: Event) -> Fields:
    if entry.is_text:
        return {"attend": dict.fromkeys(event.instance.roles, _times(entry))}
    found: dict[Guest | Role, Attendance] = {}
    of_everybody: dict[Guest | Role, Attendance] = {}
    for one in entry.pairs("like {customers: all, Ada: 3..8}"):
        times = _times(one._replace(key="attend"))
        try:
            who = event.directory.guest_or_role(one.key, f"{one.place}: attend")
        except InputError:
            if as_key(one.key) not in _EVERYBODY:
                raise
            of_everybody = dict.fromkeys(event.instance.roles, times)
            continue
        if who in found:
            raise one.error(f"attend names {quoted(one.key)} twice")
        if not isinstance(who, Guest) or event.directory.staying([who]):
            found[who] = times
    return {
        "attend": found | {role: of_everybody[role] for role in of_everybody if role not in found}
    }


def _times(entry: Entry) -> Attendance:
    kind = "all, a number, or a range like 3..8"
    if as_key(text := entry.text(kind)) == "all":
        return "all"
    return parse_span(text, f"{entry.place}: attend", kind, exact=True)


def emails(entry: Entry, event: Event) -> Fields:
    """No condition. They add to those of the guest list, or replace them."""
    for one in entry.pairs("like {Ada: ada@example.org}"):
        guest = event.directory.require(one.key, f"{one.place}: emails")
        if one.text("an address") and not has_left(guest):
            event.emails[guest] = one.text()
    return {}


def declined(entry: Entry, event: Event) -> Fields:
    """No condition either: the pairs who said a plain no, as a file of requests would give them."""
    for pair in entry.items("a list of pairs of names", "an entry"):
        guests = event.guests(pair.items("two names", "a guest"), "declined")
        if len(guests) != 2:
            raise pair.error("an entry of declined needs two different guests")
        if not any(map(has_left, guests)):
            event.declined.append((guests[0], guests[1]))
    return {}
