"""Conditions that no number of dinners can satisfy.

Two parties who must meet can have a table and a dinner to themselves, which uses no allowance
but their own. So a plan exists exactly when each such two may meet, and have a table in common.
"""

from collections.abc import Iterable
from itertools import combinations, product
from typing import TYPE_CHECKING

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance

if TYPE_CHECKING:
    from .rules import Rules

Party = tuple[int, ...]


class CollisionError(InputError):
    """`keys` are the instance's keys that collide, for a reader to add their places."""

    def __init__(self, message: str, keys: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.keys = keys


def require_satisfiable(instance: Instance, rules: "Rules") -> None:
    party_of = {person: party for party in rules.parties for person in party}
    explain = _Explainer(instance, rules)
    everywhere = len(rules.limits)
    for party in (party for party in rules.parties if party[0] < rules.suppliers):
        tables = set(rules.open_tables[party[0]])
        for other in sorted({party_of[k] for i in party for k in rules.needs[i]}):
            theirs = rules.open_tables[other[0]]
            if not tables or (len(theirs) < everywhere and tables.isdisjoint(theirs)):
                raise explain.no_table(party, other)
            for i, k in product(party, other):
                if not rules.most[i][k]:
                    raise explain.may_not_meet(party, other, i, k)


class _Explainer:
    def __init__(self, instance: Instance, rules: "Rules") -> None:
        self._instance, self._rules = instance, rules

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
        return CollisionError(f"{self._wanted(party, other)}, but {places}", keys)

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
            return CollisionError(text, ("together", "tables"))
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
