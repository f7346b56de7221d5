"""Nobody gets a seat without a wanted meeting, unless their party or a goal asks for it."""

from collections import Counter
from itertools import combinations

from .conditions.rules import compile_rules
from .instance import Instance
from .schedule import Schedule, Table, after_held


def without_idle_seats(instance: Instance, schedule: Schedule, dinners: int | None) -> Schedule:
    """A valid schedule that is no worse in any goal. `dinners` is their fixed number.

    A second meeting is a wanted one only where it can close a break.
    """
    plan = _Plan(instance, schedule, len(schedule) if dinners is None else dinners)
    while plan.clear():
        pass
    return after_held(instance, plan.dinners())


class _Plan:
    def __init__(self, instance: Instance, schedule: Schedule, dinners: int) -> None:
        self._rules = rules = compile_rules(instance)
        self._conditions = instance.conditions
        self._tables = [
            [{*left, *(rules.suppliers + k for k in right)} for left, right in dinner]
            for dinner in schedule[rules.held :]
        ]
        #: The seats that each has beyond their lower number.
        self._spare = Counter(one for dinner in self._tables for table in dinner for one in table)
        self._spare.subtract({one: rules.least_visits(one, dinners) for one in self._spare})
        self._idle = self._idle_parties()

    def clear(self) -> bool:
        """Whether any seat could go."""
        before = self._spare.total()
        for (dinner, number), parties in self._idle.items():
            table, seats = self._tables[dinner][number], self._conditions.seats_at(number)
            least = seats.least if seats else 0
            free = [one for one in parties if one[0] in table and self._can_go(one)]
            all_go = sum(map(len, free)) == len(table)
            for party in free:
                if all_go or len(table) - len(party) >= least:
                    table.difference_update(party)
                    self._spare.subtract(party)
        return self._spare.total() < before

    def dinners(self) -> Schedule:
        s = self._rules.suppliers
        return [
            [
                Table(tuple(p for p in table if p < s), tuple(p - s for p in table if p >= s))
                for table in dinner
            ]
            for dinner in self._tables
        ]

    def _can_go(self, party: tuple[int, ...]) -> bool:
        return all(self._spare[person] > 0 for person in party)

    def _idle_parties(self) -> dict[tuple[int, int], list[tuple[int, ...]]]:
        """By place. A seat of the previous plan is not idle: its loss would be a change."""
        rules, idle = self._rules, {}
        party_of = {person: party for party in rules.parties for person in party}
        met: set[tuple[int, int]] = set()
        for dinner, tables in enumerate(self._tables):
            for number, table in enumerate(tables):
                place = rules.held + dinner, number
                busy = {one for one in table if place in rules.previous.get(one, ())}
                for pair in combinations(sorted(table), 2):
                    wanted = rules.wanted if rules.counts_breaks else rules.needs
                    if pair[1] in wanted[pair[0]] and pair not in met:
                        busy.update(pair)
                        if rules.one_role and not rules.counts_breaks:
                            met.add(pair)
                if parties := {party_of[one] for one in table} - {party_of[one] for one in busy}:
                    idle[dinner, number] = sorted(parties)
        return idle
