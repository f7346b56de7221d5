"""The conditions, compiled into the four things that encoders, bounds and engines need to know.

Those are how many tables each two people share, the places open to each person, each table's
limits, and the parties. The suppliers are people 0 to s − 1, and customer k is person s + k.
Dinners and tables count from 0. The checker and the referee do not use any of this.
"""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, combinations, permutations

from bdp_sat.problem.guests import Guest
from bdp_sat.problem.instance import Instance

from .collisions import CollisionError, require_satisfiable

#: The allowance of two people who may share any number of tables.
ANY = 2**30


@dataclass
class Rules:
    """What the dinners after the held ones must obey. Treat it as read-only: it is cached."""

    suppliers: int
    customers: int
    #: How many dinners have been held. The first one left to plan has this index.
    held: int
    #: For each person, the people of the other role whom they have yet to meet.
    needs: list[set[int]]
    #: `most[p][q]`: how many more tables the two may share.
    most: "list[array[int]]"
    #: The dinners closed to each person, and the tables open to them. A party's members agree.
    away: list[frozenset[int]]
    open_tables: list[tuple[int, ...]]
    #: Each table's most suppliers and customers. Tables that nobody could need are left out.
    limits: list[tuple[int, int]]
    #: Everybody is in one party, mostly alone. They are sorted, so the suppliers' come first.
    parties: list[tuple[int, ...]]

    @property
    def people(self) -> range:
        return range(self.suppliers + self.customers)

    @property
    def meetings(self) -> int:
        """How many meetings have yet to take place."""
        return sum(map(len, self.needs[: self.suppliers]))

    def side(self, person: int) -> int:
        """0 for a supplier and 1 for a customer: an index into a table, or its limits."""
        return int(person >= self.suppliers)

    def person(self, guest: Guest) -> int:
        return guest.person + self.suppliers * (guest.role == "customer")

    def guest(self, person: int) -> Guest:
        if self.side(person):
            return Guest("customer", person - self.suppliers)
        return Guest("supplier", person)


@lru_cache(maxsize=4)
def compile_rules(instance: Instance) -> Rules:
    """It takes time and memory in the square of the guests, also for a plain instance.

    Conditions that no number of dinners can satisfy raise `CollisionError`.
    """
    rules = _with_allowances(instance)
    for apply in (_requests, _hosts, _together, _apart, _absent, _held):
        apply(instance, rules)
    _unite_parties(rules)
    require_satisfiable(instance, rules)
    return rules


def _with_allowances(instance: Instance) -> Rules:
    t, s, c, sigma, gamma = instance.parameters
    conditions = instance.conditions
    limits = [
        (min(table.max_suppliers or sigma, s), min(table.max_customers or gamma, c))
        for table in conditions.tables
    ]
    dealt = {"supplier": s, "customer": c, None: min(s, c)}[conditions.hosts]
    limits = limits or [(min(sigma, s), min(gamma, c))] * min(t, dealt)
    among = [
        ANY if most is None else min(most, ANY)
        for most in (conditions.suppliers_meet, conditions.customers_meet)
    ]
    supplier, customer = array("i", [among[0]] * s + [1] * c), array("i", [1] * s + [among[1]] * c)
    return Rules(
        suppliers=s,
        customers=c,
        held=len(conditions.held),
        needs=[set() for _ in range(s + c)],
        most=[(supplier if person < s else customer)[:] for person in range(s + c)],
        away=[frozenset()] * (s + c),
        open_tables=[tuple(range(len(limits)))] * (s + c),
        limits=limits,
        parties=[(person,) for person in range(s + c)],
    )


def _requests(instance: Instance, rules: Rules) -> None:
    s = rules.suppliers
    if instance.conditions.requests is None:
        sides = set(rules.people[s:]), set(rules.people[:s])
        rules.needs = [sides[rules.side(person)].copy() for person in rules.people]
    for i, k in instance.conditions.requests or ():
        rules.needs[i].add(s + k)
        rules.needs[s + k].add(i)


def _hosts(instance: Instance, rules: Rules) -> None:
    conditions = instance.conditions
    dealt = (guest for guest in instance.guests if guest.role == conditions.hosts)
    hosted = {guest: guest.person % instance.tables for guest in dealt}
    for table, spec in enumerate(conditions.tables):
        for guest in spec.hosts:
            if (first := hosted.setdefault(guest, table)) != table:
                text = f"{instance.call(guest)} is a host of tables {first + 1} and {table + 1}"
                raise CollisionError(text, ("tables", "hosts"))
    alike: dict[tuple[int, str], list[int]] = {}
    for guest, table in hosted.items():
        rules.open_tables[rules.person(guest)] = (table,)
        alike.setdefault((table, guest.role), []).append(rules.person(guest))
    for hosts in alike.values():
        _allow(rules, hosts, ANY)


def _together(instance: Instance, rules: Rules) -> None:
    party_of = dict(enumerate(rules.parties))
    for entry in instance.conditions.together:
        party = tuple(sorted({*chain(*(party_of[rules.person(guest)] for guest in entry))}))
        party_of.update(dict.fromkeys(party, party))
    rules.parties = sorted(set(party_of.values()))
    for party in rules.parties:
        _allow(rules, party, ANY)


def _apart(instance: Instance, rules: Rules) -> None:
    for entry in instance.conditions.apart:
        people = [rules.person(guest) for guest in entry]
        _allow(rules, people, 0)
        if instance.conditions.requests is None:  # a request stands, and collides
            for person in people:
                rules.needs[person].difference_update(people)


def _absent(instance: Instance, rules: Rules) -> None:
    for guest, dinners in instance.conditions.absent:
        rules.away[rules.person(guest)] = frozenset(dinner - 1 for dinner in dinners)


def _held(instance: Instance, rules: Rules) -> None:
    for suppliers, customers in chain(*instance.conditions.held):
        for one, other in permutations({*suppliers, *(rules.suppliers + k for k in customers)}, 2):
            rules.needs[one].discard(other)
            if 0 < rules.most[one][other] < ANY:
                rules.most[one][other] -= 1


def _unite_parties(rules: Rules) -> None:
    """A party goes only where all of its members may, and where it fits."""
    for party in (party for party in rules.parties if len(party) > 1):
        away = frozenset[int]().union(*(rules.away[person] for person in party))
        side = rules.side(party[0])
        tables = {table for table, limit in enumerate(rules.limits) if limit[side] >= len(party)}
        tables.intersection_update(*(rules.open_tables[person] for person in party))
        if not all(rules.most[one][other] for one, other in combinations(party, 2)):
            tables.clear()
        for person in party:
            rules.away[person], rules.open_tables[person] = away, tuple(sorted(tables))


def _allow(rules: Rules, people: Iterable[int], most: int) -> None:
    for one, other in permutations(people, 2):
        rules.most[one][other] = most
