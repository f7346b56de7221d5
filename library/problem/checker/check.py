"""The rule checker. It shares no logic with the encoders, the constructions or the search."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from bdp_sat.errors import BdpError
from bdp_sat.problem.guests import Role
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Dinner, Schedule

from .conditions import check_conditions, check_held
from .meetings import never_met
from .violations import Place, at, known_people, say, when, who
from .violations import Violation as Violation


class InvalidScheduleError(BdpError):
    """A schedule that was about to be used breaks a rule."""


def check_schedule(
    instance: Instance, schedule: Schedule, *, allow_missed: bool = False
) -> list[Violation]:
    """Every broken rule; an empty list for a valid schedule."""
    return list(violations(instance, schedule, allow_missed))


def require_valid(instance: Instance, schedule: Schedule, allow_missed: bool = False) -> None:
    for violation in violations(instance, schedule, allow_missed):
        raise InvalidScheduleError(f"the schedule breaks a rule: {violation.message}")


def violations(
    instance: Instance, schedule: Schedule, allow_missed: bool = False
) -> Iterator[Violation]:
    """The broken rules, found one at a time. What the held dinners broke is `held_notes`."""
    yield from check_held(instance, schedule)
    held = len(instance.conditions.held)
    for violation in _broken_rules(instance, schedule, allow_missed):
        if violation.dinner is None or violation.dinner > held:
            yield violation


def held_notes(instance: Instance) -> list[str]:
    """A sentence for each rule that the held dinners broke."""
    held = [list(dinner) for dinner in instance.conditions.held]
    broken = _broken_rules(instance, held, allow_missed=True) if held else ()
    return [f"Already held, against the rules: {violation.message}." for violation in broken]


def missed_meetings(instance: Instance, schedule: Schedule) -> list[tuple[int, int]]:
    """The pairs who must meet and never do, as in requests. `Instance.pair` gives the guests."""
    return list(never_met(instance, schedule))


def _broken_rules(
    instance: Instance, schedule: Schedule, allow_missed: bool
) -> Iterator[Violation]:
    for number, dinner in enumerate(schedule, 1):
        yield from _check_room(instance, number, dinner)
        yield from _check_seats(instance, number, dinner, "supplier")
        yield from _check_seats(instance, number, dinner, "customer")
    yield from _check_meetings(instance, schedule, allow_missed)
    if instance.is_plain:
        yield from _check_supplier_pairs(instance, schedule)
    else:
        yield from check_conditions(instance, schedule)


def _check_room(instance: Instance, number: int, dinner: Dinner) -> Iterator[Violation]:
    used = sum(1 for table in dinner if table.suppliers or table.customers)
    if used > instance.tables:
        message = f"{when(instance, number)} uses {used} tables, but the limit is {instance.tables}"
        yield Violation("too_many_tables", message, number)


def _check_seats(
    instance: Instance, number: int, dinner: Dinner, role: Role
) -> Iterator[Violation]:
    if role == "supplier":
        side, count, limit = 0, instance.suppliers, instance.max_suppliers_per_table
    else:
        side, count, limit = 1, instance.customers, instance.max_customers_per_table
    listed = [getattr(table, f"max_{role}s") for table in instance.conditions.tables]
    seated: dict[int, int] = {}
    for table_number, table in enumerate(dinner, 1):
        place, people = (number, table_number), table[side]
        seats = listed[table_number - 1] if table_number <= len(listed) else limit
        if not instance.one_role and len(people) > seats:
            text = f"{instance.words.count(len(people), role)} ({_names(instance, role, people)})"
            yield at(instance, place, f"too_many_{role}s", f"{text}, but the limit is {seats}")
        for person in people:
            if not 0 <= person < count:
                text = f"there is no {instance.words.one(role)} {person + 1}"
                yield at(instance, place, "unknown_person", text)
            elif person in seated:
                text = f"{who(instance, role, person)} already sits at table {seated[person]}"
                yield at(instance, place, "two_seats", text)
            else:
                seated[person] = table_number


def _check_meetings(
    instance: Instance, schedule: Schedule, allow_missed: bool
) -> Iterator[Violation]:
    met: dict[int, dict[int, Place]] = {}
    for place, suppliers, customers in known_people(instance, schedule):
        for supplier in suppliers:
            seen = met.setdefault(supplier, {})
            for customer in customers:
                if customer in seen:
                    pair, before = _pair(instance, supplier, customer), seen[customer]
                    text = f"{pair} already met at {say(instance, before)}"
                    yield at(instance, place, "met_twice", text)
                else:
                    seen[customer] = place
    for supplier, customer in () if allow_missed else never_met(instance, schedule):
        yield Violation("never_met", f"{_pair(instance, supplier, customer)} never meet")


def _check_supplier_pairs(instance: Instance, schedule: Schedule) -> Iterator[Violation]:
    tables = [(place, people) for place, people, _ in known_people(instance, schedule)]
    tables = [(place, people) for place, people in tables if len(people) > 1]
    repeating = _with_repeated_company([suppliers for _, suppliers in tables])
    shared: dict[tuple[int, int], Place] = {}
    for place, suppliers in tables:
        for pair in combinations(sorted(suppliers & repeating), 2):
            if shared.setdefault(pair, place) != place:
                first, second = (instance.label("supplier", one) for one in pair)
                both = f"{instance.words.many('supplier')} {first} and {second}"
                text = f"{both} already sat together at {say(instance, shared[pair])}"
                yield at(instance, place, "suppliers_together_twice", text)


def _with_repeated_company(tables: list[set[int]]) -> set[int]:
    """The suppliers who see another twice, found without listing the pairs of every table."""
    visits: dict[int, set[int]] = {}
    for number, suppliers in enumerate(tables):
        for supplier in suppliers:
            visits.setdefault(supplier, set()).add(number)

    def overlap(sets: list[set[int]]) -> bool:
        """Whether two of these sets, which all have one member in common, have a second."""
        return len(set().union(*sets)) - 1 < sum(map(len, sets)) - len(sets)

    def work(sets: Iterable[set[int]]) -> int:
        return sum(len(one) ** 2 for one in sets)

    # Two suppliers share two tables exactly when two tables share two suppliers.
    if work(tables) <= work(visits.values()):
        return {one for one, seen in visits.items() if overlap([tables[n] for n in seen])}
    return set().union(*(table for table in tables if overlap([visits[one] for one in table])))


def _pair(instance: Instance, *people: int) -> str:
    return " and ".join(who(instance, *guest) for guest in instance.pair(*people))


def _names(instance: Instance, role: Role, people: Sequence[int]) -> str:
    count = instance.suppliers if role == "supplier" else instance.customers
    return ", ".join(
        str(instance.label(role, person) if 0 <= person < count else person + 1)
        for person in people
    )
