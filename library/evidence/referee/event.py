"""An event's conditions, read from the keys themselves.

docs/theory/event-bounds.md defines the terms.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain, permutations, product

from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.problem.instance import Instance

OTHER: dict[Role, Role] = {"supplier": "customer", "customer": "supplier"}


class Event:
    """What binds the dinners after the held ones. An allowance of None has no limit."""

    def __init__(self, instance: Instance) -> None:
        self.instance, conditions = instance, instance.conditions
        guests = instance.guests
        self.guests = {role: [one for one in guests if one.role == role] for role in BOTH_ROLES}
        self.held = len(conditions.held)
        self.held_tables = [
            [Guest(role, n) for role, people in zip(BOTH_ROLES, table, strict=True) for n in people]
            for table in chain(*conditions.held)
        ]
        self.party = {guest: frozenset([guest]) for guest in guests}
        for entry in conditions.together:
            party = frozenset(chain(*(self.party[guest] for guest in entry)))
            self.party.update(dict.fromkeys(party, party))
        self.away: dict[Guest, set[int]] = defaultdict(set)
        for guest, dinners in conditions.absent:
            for member in self.party[guest]:
                self.away[member].update(dinners)
        self.limits = self._limits()
        self._hosts = self._hosts_by_table()
        self.tables = self._open_tables()
        self.allowance = {
            "supplier": conditions.suppliers_meet,
            "customer": conditions.customers_meet,
        }
        #: For each guest, the others of their role with whom they have another allowance.
        self.exceptions = self._exceptions()

    def needs(self, complete: bool) -> dict[Guest, set[Guest]]:
        """Whom each guest has yet to meet. In a complete plan, whole parties meet each other."""
        conditions = self.instance.conditions
        if conditions.requests is None:
            needs = {guest: set(self.guests[OTHER[guest.role]]) for guest in self.party}
        else:
            needs = {guest: set() for guest in self.party}
            for i, k in conditions.requests:
                needs[Guest("supplier", i)].add(Guest("customer", k))
                needs[Guest("customer", k)].add(Guest("supplier", i))
        for excused in (*conditions.apart, *self.held_tables):
            for guest in excused:
                needs[guest].difference_update(excused)
        if not (complete and conditions.together):
            return needs
        for party in set(self.party.values()):
            parties = {self.party[other] for member in party for other in needs[member]}
            needs.update({member: set(chain(*parties)) for member in party})
        return needs

    def is_plain_for(self, role: Role) -> bool:
        """Whether every plan obeys the four plain rules, with `role` as the suppliers."""
        instance, conditions = self.instance, self.instance.conditions
        everybody = instance.suppliers * instance.customers
        return (
            (conditions.requests is None or len(set(conditions.requests)) == everybody)
            and all(len({guest.role for guest in entry}) <= 1 for entry in conditions.apart)
            and self.allowance[role] in (0, 1)
            and not any(None in self.exceptions[guest].values() for guest in self.guests[role])
            and self._held_is_plain(role)
        )

    def _held_is_plain(self, role: Role) -> bool:
        t, _, _, sigma, gamma = self.instance.parameters
        for dinner in self.instance.conditions.held:
            if sum(any(table) for table in dinner) > t:
                return False
            for side, limit in enumerate((sigma, gamma)):
                seated = [person for table in dinner for person in table[side]]
                if len(set(seated)) < len(seated) or any(len(one[side]) > limit for one in dinner):
                    return False
        shared = Counter(chain(*(permutations(table, 2) for table in self.held_tables)))
        return all(times == 1 for (one, _), times in shared.items() if one.role == role)

    def _limits(self) -> list[dict[Role, int]]:
        t, s, c, sigma, gamma = self.instance.parameters
        conditions = self.instance.conditions
        if conditions.tables:
            return [
                {"supplier": table.max_suppliers or sigma, "customer": table.max_customers or gamma}
                for table in conditions.tables
            ]
        # Of equal tables, no more than these can have a meeting at one dinner.
        useful = len(self.guests[conditions.hosts]) if conditions.hosts else min(s, c)
        return [{"supplier": sigma, "customer": gamma} for _ in range(min(t, useful))]

    def _hosts_by_table(self) -> dict[int, set[Guest]]:
        conditions = self.instance.conditions
        hosts = defaultdict(set, {n: set(table.hosts) for n, table in enumerate(conditions.tables)})
        for guest in self.guests[conditions.hosts] if conditions.hosts else ():
            hosts[guest.person % self.instance.tables].add(guest)
        return hosts

    def _open_tables(self) -> dict[Guest, frozenset[int]]:
        fitting = {
            (role, size): frozenset(n for n, limit in enumerate(self.limits) if limit[role] >= size)
            for role, size in {(guest.role, len(party)) for guest, party in self.party.items()}
        }
        tables = {guest: fitting[guest.role, len(party)] for guest, party in self.party.items()}
        for table, hosts in self._hosts.items():
            for member in chain(*(self.party[host] for host in hosts)):
                tables[member] &= {table}
        return tables

    def _exceptions(self) -> dict[Guest, dict[Guest, int | None]]:
        exceptions: dict[Guest, dict[Guest, int | None]] = defaultdict(dict)
        for one, other in _pairs_of_a_role([*self._hosts.values(), *set(self.party.values())]):
            exceptions[one][other] = None
        for one, other in _pairs_of_a_role(self.instance.conditions.apart):
            exceptions[one][other] = 0
        for one, other in _pairs_of_a_role(map(set, self.held_tables)):
            if left := exceptions[one].get(other, self.allowance[one.role]):
                exceptions[one][other] = left - 1
        return exceptions


def _pairs_of_a_role(groups: Iterable[Iterable[Guest]]) -> Iterable[tuple[Guest, Guest]]:
    for group, role in product(groups, BOTH_ROLES):
        yield from permutations([guest for guest in group if guest.role == role], 2)
