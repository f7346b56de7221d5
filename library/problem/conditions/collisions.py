"""Meetings that no number of dinners can bring about.

Two parties who must meet can have a table and a dinner to themselves, which uses no allowance
but their own. So a plan exists exactly when each such two may meet, and have a table in common.
Only the dinners of requests and the upper numbers of `attend` can rule out meetings that are
possible one by one, and that takes a search to show.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import combinations, combinations_with_replacement, product
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance

from .compiled import Pair, Rules
from .dinner_sets import DinnerSet

Party = tuple[int, ...]


class CollisionError(InputError):
    """`keys` are the instance's keys that collide, for a reader to add their places."""

    def __init__(self, message: str, keys: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.keys = keys


class Clash(NamedTuple):
    """Two parties, or one, whose wanted meetings can never take place."""

    meetings: list[Pair]
    explain: Callable[[], CollisionError]
    #: It is a collision even where meetings may be missed.
    is_refused: bool


def find_clashes(instance: Instance, rules: Rules, barred: Mapping[int, set[int]]) -> list[Clash]:
    """In the order of their parties. `barred` has those who may share no table."""
    party_of = {person: party for party in rules.parties for person in party}
    suspects = {
        (party_of[one], party_of[other])
        for one, others in barred.items()
        for other in others
        if other in rules.needs[one] or len(party_of[one]) + len(party_of[other]) > 2
    }
    suspects.update((party_of[one], party_of[other]) for one, other in _suspects(rules, party_of))
    judge = _Judge(instance, rules)
    found = (judge.clash(*both) for both in sorted({tuple(sorted(two)) for two in suspects}))
    return [clash for clash in found if clash]


def _suspects(rules: Rules, party_of: Mapping[int, Party]) -> Iterator[Pair]:
    """Those who need each other and may lack a table or a dinner, found kind by kind."""
    yield from rules.dates
    spent = {person for person in rules.people if not rules.most_visits[person]}
    for person in spent | {one for one, other in rules.dates if party_of[one] == party_of[other]}:
        yield from ((member, other) for member in party_of[person] for other in rules.needs[member])
    kinds: dict[tuple[int, int, tuple[int, ...]], list[Party]] = {}
    for party in rules.parties:
        kind = rules.side(party[0]), len(party), rules.open_tables[party[0]]
        kinds.setdefault(kind, []).append(party)
    for ones, others in combinations_with_replacement(kinds.values(), 2):
        may_need = rules.one_role or rules.side(ones[0][0]) != rules.side(others[0][0])
        if may_need and not _fit(rules, ones[0], others[0], len(ones[0]) + len(others[0])):
            theirs = {person for party in others for person in party}
            for one in (person for party in ones for person in party):
                yield from ((one, other) for other in rules.needs[one] & theirs)


def _common_tables(rules: Rules, party: Party, other: Party) -> Iterable[int]:
    fewer, more = sorted((rules.open_tables[party[0]], rules.open_tables[other[0]]), key=len)
    return fewer if len(more) == len(rules.limits) else set(fewer).intersection(more)


def _fit(rules: Rules, party: Party, other: Party, guests: int) -> bool:
    return any(rules.chairs[table] >= guests for table in _common_tables(rules, party, other))


class _Judge:
    def __init__(self, instance: Instance, rules: Rules) -> None:
        self._instance, self._rules = instance, rules

    def clash(self, party: Party, other: Party) -> Clash | None:
        rules, conditions = self._rules, self._instance.conditions
        pairs = list(combinations(party, 2) if party == other else product(party, other))
        if not (meetings := [(min(p, q), max(p, q)) for p, q in pairs if q in rules.needs[p]]):
            return None
        people, strict = sorted({*party, *other}), not conditions.attend
        barred = next((pair for pair in pairs if not rules.most[pair[0]][pair[1]]), None)
        if not _common_tables(rules, party, other):
            # In one role, any two hosts are such a pair, though nobody asked for their meeting.
            strict &= not rules.one_role or conditions.requests is not None
            strict &= not any(map(self._lacks_chairs, (party, other)))
            return Clash(meetings, partial(self.no_table, party, other), strict)
        if barred:
            return Clash(meetings, partial(self.may_not_meet, party, other, *barred), strict)
        if not _fit(rules, party, other, len(people)):
            return Clash(meetings, partial(self.no_chairs, party, other), False)
        if not all(rules.most_visits[person] for person in people):
            return Clash(meetings, partial(self.no_visit, party, other), False)
        if not self._has_a_dinner(people):
            return Clash(meetings, partial(self.no_dinner, party, other), False)
        return None

    def _lacks_chairs(self, party: Party) -> bool:
        spans = map(self._instance.conditions.seats_at, range(len(self._rules.limits)))
        return len(party) > 1 and any(span and span.most < len(party) for span in spans)

    def _has_a_dinner(self, people: list[int]) -> bool:
        rules = self._rules
        dates = [rules.dates[pair] for pair in combinations(people, 2) if pair in rules.dates]
        if not dates:
            return True
        left = dates[0] - DinnerSet(range(rules.held))
        for others in dates[1:]:
            left &= others
        for person in people:
            left -= rules.away[person]
        return bool(left)

    def no_chairs(self, party: Party, other: Party) -> CollisionError:
        guests = len({*party, *other})
        text = f"{self._wanted(party, other)}, but no table open to them seats {guests}"
        if guests == 2:
            return CollisionError(text, ("seats", "tables"))
        return CollisionError(f"{text}, as their parties need", ("seats", "tables", "together"))

    def no_visit(self, party: Party, other: Party) -> CollisionError:
        spent = other if self._rules.most_visits[party[0]] else party
        dinner = self._instance.words.one("dinner")
        text = f"{self._wanted(party, other)}, but attend leaves {self._names(spent)} no {dinner}"
        return CollisionError(text, ("attend", "requests", "held"))

    def no_dinner(self, party: Party, other: Party) -> CollisionError:
        dinners = self._instance.words.many("dinner")
        text = f"{self._wanted(party, other)}, but can come to none of the {dinners} in requests"
        return CollisionError(text, ("requests", "absent", "held", "together"))

    def may_not_meet(self, party: Party, other: Party, i: int, k: int) -> CollisionError:
        both = {self._rules.guest(i), self._rules.guest(k)}
        if k in self._rules.needs[i]:
            text = f"{self._names([i, k])} are in requests, and are also kept apart"
            return CollisionError(text, ("requests", "apart"))
        apart = any(both <= set(entry) for entry in self._instance.conditions.apart)
        why = "are kept apart" if apart else "have already met in held"
        parties = " and so do ".join(self._names(one) for one in (party, other) if len(one) > 1)
        text = f"{self._wanted(party, other)}, but {self._names([i, k])} {why}"
        text += f", and these come together: {parties}"
        return CollisionError(text, ("together", "apart" if apart else "held"))

    def no_table(self, party: Party, other: Party) -> CollisionError:
        for one in (party, other):
            if not self._rules.open_tables[one[0]]:
                return self._nowhere(one)
        places = ", and ".join(map(self._places, (party, other)))
        keys = ("hosts", "tables") + ("together",) * (len(party) + len(other) > 2)
        text = f"{self._wanted(party, other)}, but {places}"
        if self._rules.one_role and self._instance.conditions.requests is None:
            text += " (two who are acquainted need not meet)"
        return CollisionError(text, keys)

    def _nowhere(self, party: Party) -> CollisionError:
        rules, together = self._rules, f"{self._names(party)} come together"
        for pair in combinations(party, 2):
            if not rules.most[pair[0]][pair[1]]:
                text = f"{together}, but {self._names(pair)} are kept apart"
                return CollisionError(text, ("together", "apart"))
        largest = max(limit[rules.side(party[0])] for limit in rules.limits)
        if len(party) > largest:
            seats = self._instance.words.count(largest, rules.guest(party[0]).role)
            text = f"{together} as a party of {len(party)}, but the largest table seats {seats}"
            return CollisionError(text, ("together", "tables", "seats"))
        text = f"{together}, but as hosts they have no table in common that seats the party"
        return CollisionError(text, ("together", "hosts", "tables"))

    def _wanted(self, party: Party, other: Party) -> str:
        pair = next((i, k) for i, k in product(party, other) if k in self._rules.needs[i])
        return f"{self._names(pair)} must meet"

    def _places(self, party: Party) -> str:
        tables = " or ".join(str(table + 1) for table in self._rules.open_tables[party[0]])
        if len(party) == 1:
            return f"{self._names(party)} hosts table {tables}"
        return f"{self._names(party)}, who come together, can only sit at table {tables}"

    def _names(self, people: Iterable[int]) -> str:
        *first, last = (self._instance.call(self._rules.guest(person)) for person in people)
        return f"{', '.join(first)} and {last}" if first else last
