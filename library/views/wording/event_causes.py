"""The clauses for the counts that know an event's conditions."""

from collections.abc import Iterable
from itertools import chain

from bdp_sat.bounds.events.demands import Side, Tally, before, wanted_by
from bdp_sat.bounds.events.shortfalls import SHORTFALLS, Shortfall, seats_on_offer
from bdp_sat.bounds.events.tally import tally
from bdp_sat.problem.conditions.rules import compile_conditions
from bdp_sat.problem.guests import Guest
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
        self._role, self._other = (
            instance.roles[shortfall.side],
            instance.roles[-1 - shortfall.side],
        )
        self._side = counted.sides[shortfall.side]
        self._must = "must still" if counted.held else "must"
        left = self._words.count(dinners - counted.held, "dinner")
        self._left = left.replace(" ", " more ", 1) if counted.held else left

    def diary(self) -> str:
        worst = self._shortfall.worst
        demand, alike = next((one, who) for one, who in self._side.guests.items() if worst in who)
        wanted, gains, away = demand.wanted, demand.gains, before(demand.away, self._dinners)
        meet = f"{self._must} meet {self._words.count(wanted, self._other)}"
        visits, first = self._words.count(gains.visits, "dinner"), gains.met(1)
        if gains.met(gains.visits) < wanted:
            meet += f", but may attend only {visits}, with {gains.met(gains.visits)} of them"
        elif gains.visits > ceil_div(wanted, first):
            meet += f", which takes {visits}"
        elif gains.visits > 1:
            meet += f", {first} at a time"
        everybody = self._instance.customers if self._shortfall.side else self._instance.suppliers
        if len(alike) == everybody > 1 and not away:
            return f"each {self._words.one(self._role)} {meet}"
        subject, verb = self._subject(worst)
        clause = (
            f"{subject} {verb} away {_times(away)}, and {meet}" if away else f"{subject} {meet}"
        )
        own = wanted - gains.met(self._tally.open_dinners(demand, self._dinners))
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
        hosts = {one: who for one, who in self._side.guests.items() if one.table == table}
        specs = self._instance.conditions.tables
        name = specs[table].name if specs and specs[table].name else f"table {table + 1}"
        meetings = "meetings" if self._tally.one_role else count(wanted_by(hosts), "meeting")
        return (
            f"{self._names(chain(*hosts.values()))} can only sit at {name}, which cannot seat "
            f"their {meetings} in {self._left}"
        )

    def pairs(self) -> str:
        return (
            f"too few {self._words.many(self._role)} may {'still ' * bool(self._tally.held)}"
            f"share a table to fill the seats that they need in {self._left}"
        )

    def dates(self) -> str:
        meetings, dinners, person = self._tally.windows[self._shortfall.worst]
        whose = ""
        if person is not None:
            whose = f" of {self._instance.call(compile_conditions(self._instance).guest(person))}"
        tied = f"{count(meetings, 'requested meeting')}{whose} can only take place"
        if not (usable := before(dinners, self._dinners)):
            return f"{tied} after {self._words.one('dinner')} {self._dinners}"
        room = meetings - self._shortfall.missed
        return f"{tied} at {usable} of the {self._words.many('dinner')}, where {room} fit"

    def repeats(self) -> str:
        wanted, dinner = self._tally.meetings, self._words.one("dinner")
        return (
            f"a table has more chairs than there are tables, so some who share the first {dinner} "
            f"sit together again, and {wanted - self._shortfall.missed} of the "
            f"{count(wanted, 'meeting')} fit in {self._left}"
        )

    def _seats(self, group: Side) -> str:
        wanted = sum(one.gains.visits * len(who) for one, who in group.guests.items())
        offered = seats_on_offer(self._tally, self._dinners, group, self._shortfall.side)
        return (
            f"{self._must} take {count(wanted, 'seat')} in all, "
            f"and can have only {offered} in {self._left}"
        )

    def _subject(self, person: int) -> tuple[str, str]:
        """The guest, or their party, and the form of "to be" that goes with it."""
        party = [person]
        if self._instance.conditions.together:
            rules = compile_conditions(self._instance)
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
