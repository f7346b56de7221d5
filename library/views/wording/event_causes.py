"""The clauses for the counts that know an event's conditions."""

from collections.abc import Iterable
from itertools import chain

from bdp_sat.bounds.events.shortfalls import SHORTFALLS, Shortfall, open_dinners, seats_on_offer
from bdp_sat.bounds.events.tally import Side, Tally, tally
from bdp_sat.problem.conditions.rules import compile_rules
from bdp_sat.problem.guests import BOTH_ROLES, Guest
from bdp_sat.problem.instance import Instance, ceil_div

from .words import count, listed

_MOST_NAMES = 3


def event_cause(instance: Instance, reason: str, dinners: int, complete: bool) -> str:
    """Why so many dinners miss meetings, by the named count."""
    counted = tally(instance, complete)
    dinners = max(dinners, counted.held)
    shortfall = SHORTFALLS[reason](counted, dinners)
    if not shortfall.missed:
        if complete:  # a file can claim anything
            return f"of the bound {reason}"
        return event_cause(instance, reason, dinners, complete=True)
    clauses = _Clauses(instance, counted, dinners, shortfall, complete)
    clause: str = getattr(clauses, reason)()
    if not counted.held:
        return clause
    return f"after the {instance.words.count(counted.held, 'dinner')} held, {clause}"


class _Clauses:
    """One method for each count."""

    def __init__(
        self, instance: Instance, counted: Tally, dinners: int, shortfall: Shortfall, complete: bool
    ) -> None:
        self._instance, self._words, self._tally = instance, instance.words, counted
        self._dinners, self._shortfall, self._complete = dinners, shortfall, complete
        self._role, self._other = BOTH_ROLES[shortfall.side], BOTH_ROLES[1 - shortfall.side]
        self._side = counted.sides[shortfall.side]
        self._must = "must still" if counted.held else "must"
        left = self._words.count(dinners - counted.held, "dinner")
        self._left = left.replace(" ", " more ", 1) if counted.held else left

    def diary(self) -> str:
        worst = self._shortfall.worst
        diary, alike = next((one, who) for one, who in self._side.guests.items() if worst in who)
        away = self._dinners - self._tally.held - open_dinners(self._tally, diary, self._dinners)
        wanted = sum(diary.gains)
        meet = f"{self._must} meet {self._words.count(wanted, self._other)}"
        if len(diary.gains) > ceil_div(wanted, diary.gains[0]):
            meet += f", which takes {self._words.count(len(diary.gains), 'dinner')}"
        elif len(diary.gains) > 1:
            meet += f", {diary.gains[0]} at a time"
        everybody = self._instance.customers if self._shortfall.side else self._instance.suppliers
        if len(alike) == everybody > 1 and not away:
            return f"each {self._words.one(self._role)} {meet}"
        subject, verb = self._subject(worst)
        clause = (
            f"{subject} {verb} away {_times(away)}, and {meet}" if away else f"{subject} {meet}"
        )
        own = sum(diary.gains[open_dinners(self._tally, diary, self._dinners) :])
        if not self._complete and own < self._shortfall.missed:
            clause += f"; others are short of {self._words.many('dinner')} too"
        return clause

    def room(self) -> str:
        wanted = self._tally.meetings
        return (
            f"{count(wanted, 'meeting')} {self._must} take place, and the room has seats for "
            f"{wanted - self._shortfall.missed} in {self._left}"
        )

    def visits(self) -> str:
        return f"the {self._words.many(self._role)} {self._seats(self._side)}"

    def rivals(self) -> str:
        group = self._side.rivals[self._shortfall.worst]
        names = self._names(chain(*group.guests.values()))
        return f"{names}, who are kept apart, {self._seats(group)}"

    def absentees(self) -> str:
        group = self._side.absentees[self._shortfall.worst]
        names = self._names(chain(*group.guests.values()))
        return f"{names}, who are away at the same time, {self._seats(group)}"

    def hosts(self) -> str:
        table = self._shortfall.worst
        hosts = {diary: who for diary, who in self._side.guests.items() if diary.table == table}
        wanted = sum(sum(diary.gains) * len(who) for diary, who in hosts.items())
        specs = self._instance.conditions.tables
        name = specs[table].name if specs and specs[table].name else f"table {table + 1}"
        return (
            f"{self._names(chain(*hosts.values()))} can only sit at {name}, which cannot seat "
            f"their {count(wanted, 'meeting')} in {self._left}"
        )

    def pairs(self) -> str:
        return (
            f"too few {self._words.many(self._role)} may {'still ' * bool(self._tally.held)}"
            f"share a table to fill the seats that they need in {self._left}"
        )

    def _seats(self, group: Side) -> str:
        wanted = sum(len(diary.gains) * len(who) for diary, who in group.guests.items())
        others = self._tally.sides[1 - self._shortfall.side]
        offered = seats_on_offer(self._tally, self._dinners, group, others)
        return (
            f"{self._must} take {count(wanted, 'seat')} in all, "
            f"and can have only {offered} in {self._left}"
        )

    def _subject(self, person: int) -> tuple[str, str]:
        """The guest, or their party, and the form of "to be" that goes with it."""
        party = [person]
        if self._instance.conditions.together:
            rules = compile_rules(self._instance)
            member = rules.person(Guest(self._role, person))
            party = next(
                [rules.guest(p).person for p in ps] for ps in rules.parties if member in ps
            )
        names = self._names(party)
        return (names, "is") if len(party) == 1 else (f"{names}, who come together,", "are")

    def _names(self, people: Iterable[int]) -> str:
        guests = (Guest(self._role, person) for person in sorted(people))
        return listed([self._instance.call(guest) for guest in guests], _MOST_NAMES)


def _times(number: int) -> str:
    return {1: "once", 2: "twice"}.get(number, f"{number} times")
