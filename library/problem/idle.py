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
    if _has_no_idle_seats(instance):
        return after_held(instance, schedule[len(instance.conditions.held) :])
    plan = _Plan(instance, schedule, len(schedule) if dinners is None else dinners)
    while plan.clear():
        pass
    return after_held(instance, plan.dinners())


def _has_no_idle_seats(instance: Instance) -> bool:
    """Where every supplier is to meet every customer, only a table of one role is idle."""
    if instance.one_role or instance.previous or instance.conditions.attend:
        return False
    wanted = compile_rules(instance).wanted
    return sum(map(len, wanted)) == 2 * instance.suppliers * instance.customers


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
        changed = instance.previous.changes(schedule).changed if instance.previous else ()
        self._unchanged = rules.previous.keys() - map(rules.person, changed)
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
        """By place. A guest whose plan is as it was keeps every seat: a loss would be a change."""
        rules, idle = self._rules, {}
        party_of = {person: party for party in rules.parties for person in party}
        met: set[tuple[int, int]] = set()
        for dinner, tables in enumerate(self._tables):
            for number, table in enumerate(tables):
                busy = table & self._unchanged
                for pair in combinations(sorted(table), 2):
                    wanted = rules.wanted if rules.counts_breaks else rules.needs
                    if pair[1] in wanted[pair[0]] and pair not in met:
                        busy.update(pair)
                        if rules.one_role and not rules.counts_breaks:
                            met.add(pair)
                if parties := {party_of[one] for one in table} - {party_of[one] for one in busy}:
                    idle[dinner, number] = sorted(parties)
        return idle
