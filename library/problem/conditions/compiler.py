"""From the keys of an event to its `Rules`: a step for each key."""

from array import array
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Set
from itertools import chain, combinations

from bdp_sat.problem.guests import Guest
from bdp_sat.problem.instance import Instance

from .collisions import CollisionError
from .compiled import ANY, Pair, Rules, without
from .dinner_sets import NO_DINNERS
from .room import bare_room


class Compiler:
    def __init__(self, instance: Instance, least_tables: int) -> None:
        self._instance, self._conditions = instance, instance.conditions
        self._rules = bare_room(instance, least_tables)
        self._own_rows: set[int] = set()
        #: For some, people with whom they may share no table, other than all of their role.
        self.barred: dict[int, set[int]] = {}

    def compile(self) -> Rules:
        self._requests()
        self._hosts()
        self._together()
        self._apart()
        self._acquainted()
        self._absent()
        self._held()
        self._attend()
        self._unite_parties()
        return self._rules

    def _requests(self) -> None:
        rules, conditions = self._rules, self._conditions
        s, shift = rules.suppliers, 0 if rules.one_role else rules.suppliers
        rules.weights = {(i, shift + k): weight for (i, k), weight in conditions.weights}
        rules.dates = {(i, shift + k): at.shifted(-1) for (i, k), at in conditions.request_dinners}
        if conditions.requests is not None:
            partners = _partners((i, shift + k) for i, k in conditions.requests)
            rules.wanted = [frozenset(partners.get(person, ())) for person in rules.people]
            return
        others = frozenset(rules.people[shift:]), frozenset(rules.people[:s])
        excused = self._circles((*conditions.apart, *conditions.acquainted))
        for person in rules.people:
            everybody, but = others[rules.side(person)], excused.get(person, {person})
            rules.wanted.append(everybody if everybody.isdisjoint(but) else without(everybody, but))

    def _hosts(self) -> None:
        instance, rules = self._instance, self._rules
        dealt = (guest for guest in instance.guests if guest.role == self._conditions.hosts)
        hosted = {guest: guest.person % instance.tables for guest in dealt}
        for table, spec in enumerate(self._conditions.tables):
            for guest in spec.hosts:
                if (first := hosted.setdefault(guest, table)) != table:
                    text = f"{instance.call(guest)} is a host of tables {first + 1} and {table + 1}"
                    raise CollisionError(text, ("tables", "hosts"))
        alike: dict[tuple[int, str], list[int]] = {}
        for guest, table in hosted.items():
            rules.open_tables[rules.person(guest)] = (table,)
            alike.setdefault((table, guest.role), []).append(rules.person(guest))
        for hosts in alike.values():
            self._allow(hosts, ANY)

    def _together(self) -> None:
        rules = self._rules
        party_of = dict(enumerate(rules.parties))
        for entry in self._conditions.together:
            party = tuple(sorted({*chain(*(party_of[rules.person(guest)] for guest in entry))}))
            party_of.update(dict.fromkeys(party, party))
        rules.parties = sorted(set(party_of.values()))
        for party in rules.parties:
            self._allow(party, ANY)

    def _apart(self) -> None:
        for entry in self._conditions.apart:
            people = set(map(self._rules.person, entry))
            self._allow(people, 0)
            self._rules.rivals.append(frozenset(people))
            for person in people:
                self.barred.setdefault(person, set()).update(people - {person})

    def _acquainted(self) -> None:
        circles = self._circles(self._conditions.acquainted)
        self._rules.acquainted = {one: without(known, {one}) for one, known in circles.items()}

    def _absent(self) -> None:
        for guest, dinners in self._conditions.absent:
            self._rules.away[self._rules.person(guest)] = dinners.shifted(-1)

    def _held(self) -> None:
        rules, met = self._rules, []
        visits: Counter[int] = Counter()
        for dinner, table, people in self._held_tables():
            visits.update(people)
            if people and (seats := self._conditions.seats_at(table)):
                rules.held_unmet += max(seats.least - len(people), 0)
            for pair in combinations(sorted(people), 2):
                met.append(pair)
                for one, other in (pair, pair[::-1]):
                    self._use_allowance(one, other)
                    if rules.counts_breaks and other in rules.wanted[one]:
                        rules.held_busy.setdefault(one, set()).add(dinner)
        rules.needs, rules.held_visits = less_pairs(rules.wanted, met), dict(visits)

    def _attend(self) -> None:
        rules, attend = self._rules, dict(self._conditions.attend)
        for person, guest in enumerate(self._instance.guests if attend else ()):
            times = attend.get(guest) or attend.get(guest.role)
            if times == "all":
                rules.attend_all[person] = rules.away[person]
            elif times:
                left = times.most - rules.held_visits.get(person, 0)
                rules.most_visits[person] = min(max(left, 0), ANY)
                if times.least:
                    rules.attend_least[person] = times.least

    def _unite_parties(self) -> None:
        """A party goes only where all of its members may, and where it fits."""
        rules = self._rules
        for party in (party for party in rules.parties if len(party) > 1):
            away, side = NO_DINNERS, rules.side(party[0])
            for person in party:
                away |= rules.away[person]
            tables = {n for n, limit in enumerate(rules.limits) if limit[side] >= len(party)}
            tables.intersection_update(*(rules.open_tables[person] for person in party))
            if not all(rules.most[one][other] for one, other in combinations(party, 2)):
                tables.clear()
            visits = min(rules.most_visits[person] for person in party)
            for person in party:
                rules.away[person], rules.open_tables[person] = away, tuple(sorted(tables))
                rules.most_visits[person] = visits

    def _held_tables(self) -> Iterator[tuple[int, int, set[int]]]:
        s = self._rules.suppliers
        for dinner, tables in enumerate(self._conditions.held):
            for table, (suppliers, customers) in enumerate(tables):
                yield dinner, table, {*suppliers, *(s + k for k in customers)}

    def _circles(self, entries: Iterable[Iterable[Guest]]) -> dict[int, frozenset[int]]:
        """For everybody in an entry, all who are in one with them, themselves included."""
        circles: dict[int, frozenset[int]] = {}
        for entry in entries:
            people = frozenset(map(self._rules.person, entry))
            for person in people:
                circles[person] = circles[person] | people if person in circles else people
        return circles

    def _allow(self, people: Collection[int], most: int) -> None:
        for one in people if len(people) > 1 else ():
            row = self._own_row(one)
            for other in people:
                if other != one:
                    row[other] = most

    def _use_allowance(self, one: int, other: int) -> None:
        if 0 < (most := self._rules.most[one][other]) < ANY:
            self._own_row(one)[other] = most - 1
            if most == 1:
                self.barred.setdefault(one, set()).add(other)

    def _own_row(self, person: int) -> "array[int]":
        """All of a role share one row of `most` until theirs differs."""
        if person not in self._own_rows:
            self._own_rows.add(person)
            self._rules.most[person] = self._rules.most[person][:]
        return self._rules.most[person]


def _partners(pairs: Iterable[Pair]) -> dict[int, set[int]]:
    partners: dict[int, set[int]] = {}
    for one, other in pairs:
        partners.setdefault(one, set()).add(other)
        partners.setdefault(other, set()).add(one)
    return partners


def less_pairs(needs: list[Set[int]], pairs: Iterable[Pair]) -> list[Set[int]]:
    gone = _partners(pairs)
    return [without(own, gone[one]) if one in gone else own for one, own in enumerate(needs)]
