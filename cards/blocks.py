"""Named blocks of variables, which know their numbering and can say it in words."""

from collections.abc import Container, Sequence
from copy import copy
from math import prod


class Block:
    """Consecutive variables from `first`, one for each cell of the axes; the last runs fastest.

    >>> meet = Block(1, "i meets k at dinner d", i=2, k=3, d=4)
    >>> meet[0, 1, 2], list(meet(None, 1, 2))
    (7, [7, 19])
    >>> meet.legend()
    ['1 + (i*3 + k)*4 + d: i meets k at dinner d']
    """

    def __init__(self, first: int, meaning: str, **axes: int) -> None:
        self.first, self.meaning = first, meaning
        self.shape = tuple(axes.values())
        #: The number of the first variable after the block.
        self.end = first + prod(self.shape)
        self._axes = axes
        self._strides = [prod(self.shape[axis + 1 :]) for axis in range(len(axes))]
        self._skipped = 0
        self._last_axis = list(axes)[-1]

    def __getitem__(self, index: tuple[int, ...]) -> int:
        return self(*index)[0]

    def __call__(self, *index: int | None) -> Sequence[int]:
        """The variables of a projection, in their order: None runs over a whole axis."""
        start, free = self.first + self._skipped, []
        for position, size, stride in zip(index, self.shape, self._strides, strict=True):
            if position is None:
                free.append(range(0, size * stride, stride or 1))
            elif 0 <= position < size:
                start += position * stride
            else:
                raise IndexError(f"{index} is outside the block {self.meaning!r}")
        if len(free) == 1:
            return range(start, start + free[0].stop, free[0].step)
        cells = [start]
        for offsets in free:
            cells = [cell + offset for cell in cells for offset in offsets]
        return cells

    def part(self, meaning: str, axis: str, positions: range) -> "Block":
        """The same variables at some consecutive positions of the last axis, counted from 0."""
        part = copy(self)
        part.meaning, part.shape = meaning, (*self.shape[:-1], len(positions))
        part._last_axis, part._skipped = axis, positions.start
        return part

    def legend(self) -> list[str]:
        """The lines that tell a reader of the formula what these variables mean."""
        names = [*list(self._axes)[:-1], f"{self._skipped} + " * bool(self._skipped)]
        names[-1] += self._last_axis
        cell = names[0]
        for depth, (name, size) in enumerate(zip(names, self._axes.values(), strict=True)):
            if depth:
                cell = f"({cell})*{size} + {name}" if depth > 1 else f"{cell}*{size} + {name}"
        return [f"{self.first} + {cell}: {self.meaning}"]


def chosen(variables: Sequence[int], true: Container[int]) -> tuple[int, ...]:
    """The positions at which a projection is true in a model."""
    return tuple(position for position, variable in enumerate(variables) if variable in true)
