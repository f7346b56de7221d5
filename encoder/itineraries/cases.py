"""The cases: who dines at each dinner, up to the order of the dinners and of the customers.

A case is a 0/1 matrix with a row for each customer. Of all its reorderings we list the one that
has the shortest rows first and is then lexicographically greatest. The first rows of such a
matrix have that property too, so it can be built row by row (orderly generation).
"""

from collections.abc import Iterator, Sequence
from math import comb

from bdp_sat.problem.instance import Instance, ceil_div
from bdp_sat.system.deadline import checkpoint

#: For each dinner, the customers who have a table.
Case = tuple[tuple[int, ...], ...]
#: How many dinners each customer has, in rising order.
Counts = tuple[int, ...]
#: A set of dinners, as bits.
_Dinners = int


def least_pairs(suppliers: int, tables: int) -> int:
    """How many pairs sit together when the suppliers are split most evenly."""
    size, larger = divmod(suppliers, tables)
    return tables * comb(size, 2) + larger * size


def attendances(seated: Instance, dinners: int) -> Iterator[Counts]:
    """Those that leave enough dinners, seats and pairs of suppliers. The most even come first."""
    t, s, c, sigma, _ = seated.parameters

    def extend(counts: Counts, least: int, tables: int, pairs: int) -> Iterator[Counts]:
        if (left := c - len(counts)) == 0:
            yield counts
            return
        for count in range(tables // left, max(least, tables - (left - 1) * dinners) - 1, -1):
            spare = pairs - least_pairs(s, count)
            if spare < _least_pairs_of(left - 1, s, tables - count):
                return  # a less even split needs still more
            yield from extend((*counts, count), count, tables - count, spare)

    if dinners >= c:
        yield from extend((), ceil_div(s, sigma), t * dinners, comb(s, 2))


def _least_pairs_of(customers: int, suppliers: int, tables: int) -> int:
    if not customers:
        return 0
    each, more = divmod(tables, customers)
    fewer = customers - more
    return fewer * least_pairs(suppliers, each) + more * least_pairs(suppliers, each + 1)


def cases(seated: Instance, dinners: int) -> Iterator[Case]:
    """Every case that counting leaves, in an order that is part of the encoding."""
    for counts in attendances(seated, dinners):
        for rows in _matrices((), [((1 << dinners) - 1, seated.tables)], counts):
            yield tuple(
                tuple(k for k, row in enumerate(rows) if row >> d & 1) for d in range(dinners)
            )


def _matrices(
    rows: tuple[_Dinners, ...], blocks: list[tuple[_Dinners, int]], counts: Counts
) -> Iterator[tuple[_Dinners, ...]]:
    """A block is a run of dinners that `rows` do not tell apart, with the free tables of each."""
    if (left := len(counts) - len(rows)) == 0:
        yield rows
        return
    for row in _rows(blocks, counts[len(rows)], left):
        checkpoint()
        if _is_greatest(longer := (*rows, row), sum(block for block, _ in blocks)):
            halves = [
                half
                for block, free in blocks
                for half in ((block & row, free - 1), (block & ~row, free))
                if half[0]
            ]
            yield from _matrices(longer, halves, counts)


def _rows(blocks: list[tuple[_Dinners, int]], count: int, left: int) -> Iterator[_Dinners]:
    """`count` dinners, the first of each block, such that `left` rows can fill every table."""
    if not blocks:
        yield from [0] * (count == 0)
        return
    (block, free), size = blocks[0], blocks[0][0].bit_count()
    most, least = min(size, count) if free else 0, size if free == left else 0
    for taken in range(most, least - 1, -1):
        first = (block & -block) * ((1 << taken) - 1)
        yield from (first | rest for rest in _rows(blocks[1:], count - taken, left))


def _is_greatest(rows: Sequence[_Dinners], every: _Dinners) -> bool:
    blocks, keys, starts = [every], [], []
    for row in rows:
        starts.append(blocks)
        keys.append(_key(row, blocks))
        blocks = _split(blocks, row)
    return all(
        _compare(other, rows[place:], starts[place], keys[place:]) <= 0
        for place in reversed(range(len(rows)))
        for other in set(rows[place:]) - {rows[place]}
    )


def _compare(
    first: _Dinners, rows: Sequence[_Dinners], blocks: list[_Dinners], keys: list[list[int]]
) -> int:
    """1 if an order of the rows that starts with `first` beats `keys`, 0 for a tie, or else -1.

    The search ends at a tie: that is a symmetry, so the other orders have been seen elsewhere.
    """
    if (key := _key(first, blocks)) != keys[0]:
        return 1 if key > keys[0] else -1
    rest, blocks = list(rows), _split(blocks, first)
    rest.remove(first)
    if not rest:
        return 0
    signs = (_compare(row, rest, blocks, keys[1:]) for row in set(rest))
    return next((sign for sign in signs if sign >= 0), -1)


def _key(row: _Dinners, blocks: list[_Dinners]) -> list[int]:
    return [-row.bit_count(), *((row & block).bit_count() for block in blocks)]


def _split(blocks: list[_Dinners], row: _Dinners) -> list[_Dinners]:
    return [half for block in blocks for half in (block & row, block & ~row) if half]
