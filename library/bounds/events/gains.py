"""How many meetings each further visit can gain a guest.

docs/theory/event-bounds.md has the proof.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate, chain, pairwise

from bdp_sat.problem.conditions.rules import Rules


class Gains:
    """For the guests of one role. `reach` is each table's seats for the other role."""

    def __init__(self, rules: Rules, reach: list[int], apart: list[set[int]]) -> None:
        self._reach, self._apart = reach, apart
        self.host_of = {p: own[0] for p, own in enumerate(rules.open_tables) if len(own) == 1}
        self._party_of = {p: party for party in rules.parties if len(party) > 1 for p in party}
        self._special = set(chain(self.host_of, self._party_of, *apart))
        self._known: dict[object, tuple[int, ...]] = {}

    def of(self, needs: set[int], open_tables: tuple[int, ...]) -> tuple[int, ...]:
        key = len(needs), frozenset(needs & self._special), open_tables
        if key not in self._known:
            self._known[key] = self._gains(*key)
        return self._known[key]

    def _gains(
        self, wanted: int, special: frozenset[int], tables: tuple[int, ...]
    ) -> tuple[int, ...]:
        """`special` are the hosts, rivals and members of parties among the `wanted` people."""
        reach = max(self._reach[table] for table in tables)
        hosts = Counter(self.host_of[p] for p in special if p in self.host_of)
        rivals = max((len(entry & special) for entry in self._apart), default=0)
        parties = Counter(self._party_of[p] for p in special if p in self._party_of)
        ceilings = [
            _ceiling(wanted, cut(wanted, reach), 1),
            _ceiling(wanted, chain(*(cut(n, self._reach[t]) for t, n in hosts.items())), 1),
            _ceiling(wanted, [1] * rivals, 1),
        ]
        for size in set(map(len, parties)):
            large = (members for party, members in parties.items() if len(party) >= size)
            ceilings.append(_ceiling(wanted, large, reach // size))
        met = [
            min(ceiling[visits] if visits < len(ceiling) else wanted for ceiling in ceilings)
            for visits in range(max(map(len, ceilings)) + 1)
        ]
        return tuple(after - before for before, after in pairwise(met) if after > before)


def cut(people: int, size: int) -> tuple[int, ...]:
    """Into as many full pieces as there can be, and the rest."""
    full, rest = divmod(people, size)
    return (size,) * full + (rest,) * (rest > 0)


def _ceiling(wanted: int, pieces: Iterable[int], each_visit: int) -> list[int]:
    """The most met in 0, 1, … visits that take so many pieces each, all others being free."""
    largest_first = sorted(pieces, reverse=True)
    return list(accumulate(largest_first, initial=wanted - sum(largest_first)))[::each_visit]
