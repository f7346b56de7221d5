"""The most that a partition can be worth. docs/theory/shape-bounds.md proves the halving lemma."""

from collections.abc import Iterable, Mapping


class Splits:
    """`worth[a]` is the worth of a part of size `a`. None stands for "there is no such split"."""

    def __init__(self, worth: Mapping[int, int]) -> None:
        self._worth, self._largest = worth, max(worth)
        self._known: dict[tuple[int, int], int | None] = {}

    def best(self, people: int, parts: int) -> int | None:
        """The best split of `people` into exactly so many parts."""
        if not 0 <= people <= parts * self._largest:
            return None
        if parts <= 1:
            return self._worth.get(people) if parts else 0
        if (people, parts) not in self._known:
            half = parts // 2
            share = people * half // parts
            self._known[people, parts] = _best_sum(
                (self.best(first, half), self.best(people - first, parts - half))
                for first in range(share, share + self._largest + 1)
            )
        return self._known[people, parts]


def best_split(people: int, worth: Mapping[int, int], fewest: int, most: int) -> int | None:
    """The best split into `fewest` to `most` parts: `fewest` real ones, and some that may be 0."""
    if fewest > most:
        return None
    real, optional = Splits(worth), Splits({0: 0, **worth})
    return _best_sum(
        (real.best(first, fewest), optional.best(people - first, min(most - fewest, people)))
        for first in range(min(people, fewest * max(worth)) + 1)
    )


def _best_sum(pairs: Iterable[tuple[int | None, int | None]]) -> int | None:
    return max((a + b for a, b in pairs if a is not None and b is not None), default=None)
