"""A set of dinners that costs by its runs, so that `3-10000` is as light as `3`."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Set
from itertools import chain, islice
from typing import Any


class DinnerSet(Set[int]):
    """Immutable, and in rising order. It equals a set or a sorted tuple of the same numbers."""

    __slots__ = ("_edges",)

    def __init__(self, dinners: Iterable[int | range] = ()) -> None:
        """From numbers and ranges in any order, from one range, or from another such set."""
        if isinstance(dinners, DinnerSet):
            dinners = dinners.runs
        elif isinstance(dinners, range) and dinners.step == 1:
            dinners = [dinners]
        edges: list[int] = []
        for start, stop in sorted(map(_ends, dinners)):
            if edges and start <= edges[-1]:
                edges[-1] = max(edges[-1], stop)
            elif start < stop:
                edges += start, stop
        #: Where each run starts and stops, in turn.
        self._edges: tuple[int, ...] = tuple(edges)

    @property
    def runs(self) -> list[range]:
        return list(map(range, self._edges[::2], self._edges[1::2]))

    @property
    def last(self) -> int:
        """The highest; −1 if there is none."""
        return self._edges[-1] - 1 if self._edges else -1

    def within(self, start: int, stop: int) -> "DinnerSet":
        """Those in `range(start, stop)`."""
        return DinnerSet(range(max(run.start, start), min(run.stop, stop)) for run in self.runs)

    def shifted(self, by: int) -> "DinnerSet":
        return DinnerSet(range(run.start + by, run.stop + by) for run in self.runs)

    def __contains__(self, dinner: Any) -> bool:
        return bisect_right(self._edges, dinner) % 2 == 1

    def __iter__(self) -> Iterator[int]:
        return chain(*self.runs)

    def __len__(self) -> int:
        return sum(self._edges[1::2]) - sum(self._edges[::2])

    def __bool__(self) -> bool:
        return bool(self._edges)

    def __getitem__(self, position: int) -> int:
        return next(islice(self, range(len(self))[position], None))

    def __or__(self, other: Iterable[Any]) -> "DinnerSet":
        return DinnerSet([*self.runs, *DinnerSet(other).runs])

    def __and__(self, other: Iterable[Any]) -> "DinnerSet":
        return self - (self - other)

    def __sub__(self, other: Iterable[Any]) -> "DinnerSet":
        if not self:
            return self
        edges = (self._edges[0], *DinnerSet(other)._edges, self._edges[-1])
        gaps = zip(edges[::2], edges[1::2], strict=True)
        return DinnerSet(run for gap in gaps for run in self.within(*gap).runs)

    def __le__(self, other: Set[Any]) -> bool:
        return not self - other

    def __eq__(self, other: object) -> bool:
        if isinstance(other, DinnerSet):
            return self._edges == other._edges
        return tuple(self) == other if isinstance(other, tuple) else super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._edges)

    def __repr__(self) -> str:
        return f"DinnerSet({[run.start if len(run) == 1 else run for run in self.runs]})"


def _ends(dinners: int | range) -> tuple[int, int]:
    if type(dinners) is int:
        return dinners, dinners + 1
    if isinstance(dinners, range) and dinners.step == 1:
        return dinners.start, dinners.stop
    raise TypeError(f"{dinners!r} is no dinner")


NO_DINNERS = DinnerSet()
