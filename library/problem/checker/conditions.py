"""The checker's part for conditions. It reads the keys themselves, to catch their compiler."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, zip_longest

from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import EMPTY_TABLE, Schedule

from .meetings import attendance_of, meetings_at
from .violations import Place, Violation, at, seated_guests, tables_of_two, who

_Tables = list[tuple[Place, set[Guest]]]


def check_held(instance: Instance, schedule: Schedule) -> Iterator[Violation]:
    for number, held in enumerate(instance.conditions.held, 1):
        planned = schedule[number - 1] if number <= len(schedule) else []
        for table, (before, now) in enumerate(zip_longest(held, planned, fillvalue=EMPTY_TABLE), 1):
            if list(map(sorted, before)) != list(map(sorted, now)):
                text = "it has been held, and the plan seats it differently"
                yield at(instance, (number, table), "held_changed", text)


def check_conditions(instance: Instance, schedule: Schedule) -> Iterator[Violation]:
    """All but the tables' limits and the meetings, which the plain rules cover."""
    tables, conditions = seated_guests(instance, schedule), instance.conditions
    for check in _CHECKS:
        for place, rule, text in check(instance, tables):
            yield at(instance, place, rule, text)
    yield from _check_dates(instance, schedule)
    allowances = (conditions.suppliers_meet, conditions.customers_meet)
    if instance.one_role:
        allowances = (conditions.people_meet, None)
    for role, most in zip(BOTH_ROLES, allowances, strict=True):
        if most is not None:
            yield from _check_allowance(instance, schedule, role, most)


def count_repeats(instance: Instance, schedule: Schedule) -> int:
    """For each two suppliers or people, the tables that they share beyond the first.

    For two who are acquainted, of any roles, it is every table. Parties and co-hosts are exempt.
    """
    circles: dict[Guest, set[int]] = {}
    for number, entry in enumerate(instance.conditions.acquainted):
        for guest in entry:
            circles.setdefault(guest, set()).add(number)
    shared = _shared_tables(instance, schedule, "supplier")
    repeats = sum(times > 1 for _, _, times in shared)
    exempt = _exemptions(instance) if circles else {}
    acquainted = Counter(
        (one, other)
        for _, guests in (seated_guests(instance, schedule) if circles else ())
        for one, other in combinations(sorted(guests & circles.keys()), 2)
        if circles[one] & circles[other] and exempt[one].isdisjoint(exempt[other])
    )
    # Of two suppliers, all tables but the first have been counted.
    return repeats + sum(
        1 if one.role == other.role == "supplier" else times
        for (one, other), times in acquainted.items()
    )


_Faults = Iterator[tuple[Place, str, str]]


def _check_numbers(instance: Instance, tables: _Tables) -> _Faults:
    for place, _ in tables:
        if place[1] > instance.tables:
            yield place, "no_such_table", f"the last table is number {instance.tables}"


def _check_hosts(instance: Instance, tables: _Tables) -> _Faults:
    hosted = _hosted_tables(instance)
    for place, guests in tables if hosted else ():
        for guest in sorted(guests & hosted.keys()):
            for own in hosted[guest] - {place[1]}:
                yield place, "host_away", f"{who(instance, *guest)} is a host of table {own}"


def _check_absences(instance: Instance, tables: _Tables) -> _Faults:
    absent = dict(instance.conditions.absent)
    for place, guests in tables if absent else ():
        for guest in sorted(guests & absent.keys()):
            if place[0] in absent[guest]:
                yield place, "absent", f"{who(instance, *guest)} is away then"


def _check_apart(instance: Instance, tables: _Tables) -> _Faults:
    rivals: dict[Guest, set[Guest]] = {}
    for entry in instance.conditions.apart:
        for guest in entry:
            rivals.setdefault(guest, set()).update(entry)
    for place, guests in tables if rivals else ():
        for one in sorted(guests & rivals.keys()):
            for other in sorted(guest for guest in guests & rivals[one] if guest > one):
                both = f"{who(instance, *one)} and {who(instance, *other)}"
                yield place, "not_apart", f"{both} must be kept apart"


def _check_parties(instance: Instance, tables: _Tables) -> _Faults:
    party_of = _parties(instance)
    for place, guests in tables if party_of else ():
        for party in sorted({party_of[guest] for guest in guests & party_of.keys()}, key=min):
            if not party <= guests:
                here, missing = (who(instance, *min(s)) for s in (party & guests, party - guests))
                yield place, "party_split", f"{here} comes together with {missing}, who is not here"


def _check_chairs(instance: Instance, tables: _Tables) -> _Faults:
    for place, guests in tables:
        if (seats := instance.conditions.seats_at(place[1] - 1)) and len(guests) > seats.most:
            yield place, "too_many_guests", f"{len(guests)} guests, but it seats {seats.most}"


def _check_attendance(instance: Instance, tables: _Tables) -> _Faults:
    most = {guest: span.most for guest, span in attendance_of(instance).items() if span != "all"}
    visits: Counter[Guest] = Counter()
    for place, guests in tables if most else ():
        for guest in sorted(guests & most.keys()):
            visits[guest] += 1
            if visits[guest] > most[guest]:
                limit = instance.words.count(most[guest], "dinner")
                yield place, "attends_too_often", f"{who(instance, *guest)} attends at most {limit}"


_CHECKS = (
    *(_check_numbers, _check_hosts, _check_absences, _check_apart, _check_parties),
    *(_check_chairs, _check_attendance),
)


def _check_dates(instance: Instance, schedule: Schedule) -> Iterator[Violation]:
    dated = dict(instance.conditions.request_dinners)
    for place, pair in meetings_at(instance, schedule) if dated else ():
        if pair in dated and place[0] not in dated[pair]:
            both = " and ".join(who(instance, *guest) for guest in instance.pair(*pair))
            text = f"{both} have a request for other {instance.words.many('dinner')}"
            yield at(instance, place, "wrong_dinner", text)


def _check_allowance(
    instance: Instance, schedule: Schedule, role: Role, most: int
) -> Iterator[Violation]:
    for place, pair, times in _shared_tables(instance, schedule, role):
        if times > most:
            first, second = (instance.label(role, person) for person in pair)
            text = f"{instance.words.many(role)} {first} and {second} sit together"
            text += f" {times} times, but the limit is {most}" if most else ", but may not"
            rule = "people" if instance.one_role else f"{role}s"
            yield at(instance, place, f"{rule}_together_twice", text)


def _shared_tables(
    instance: Instance, schedule: Schedule, role: Role
) -> Iterator[tuple[Place, tuple[int, int], int]]:
    """Each time that two of a role who are not exempt share a table, and the count so far."""
    exempt = {one.person: why for one, why in _exemptions(instance).items() if one.role == role}
    times: Counter[tuple[int, int]] = Counter()
    for place, people in tables_of_two(instance, schedule, role):
        for pair in combinations(sorted(people), 2):
            if exempt[pair[0]].isdisjoint(exempt[pair[1]]):
                times[pair] += 1
                yield place, pair, times[pair]


def _exemptions(instance: Instance) -> dict[Guest, set[object]]:
    """The tables that each guest hosts, and their party. Two with one in common are exempt."""
    hosted, party_of = _hosted_tables(instance), _parties(instance)
    return {
        guest: {party_of.get(guest, guest), *(f"{guest.role} {n}" for n in hosted.get(guest, ()))}
        for guest in instance.guests
    }


def _hosted_tables(instance: Instance) -> dict[Guest, set[int]]:
    hosted = {
        guest: {guest.person % instance.tables + 1}
        for guest in instance.guests
        if guest.role == instance.conditions.hosts
    }
    for number, table in enumerate(instance.conditions.tables, 1):
        for guest in table.hosts:
            hosted.setdefault(guest, set()).add(number)
    return hosted


def _parties(instance: Instance) -> dict[Guest, frozenset[Guest]]:
    party_of: dict[Guest, frozenset[Guest]] = {}
    for entry in instance.conditions.together:
        party = frozenset(entry).union(*(party_of.get(guest, ()) for guest in entry))
        party_of.update(dict.fromkeys(party, party))
    return party_of
