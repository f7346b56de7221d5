"""Tables from orthogonal Latin squares and affine planes, with spare people dropped.

The suppliers stand in rows of `q`. Group `g` meets them along the lines of slope `g`, which take
one supplier from each row, so no pair comes twice. One more row, of dinners, dates the lines.
Groups beyond the `q` slopes meet suppliers within the rows, arranged in the same way.
"""

import json
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import islice, product
from math import isqrt
from pathlib import Path

from bdp_sat.designs.algebra.fields import FieldProduct, translation
from bdp_sat.designs.packing import interleave, pack
from bdp_sat.problem.instance import ceil_div
from bdp_sat.problem.schedule import Schedule, Table

from .matchings import Round, matching_rounds, matching_tables

#: Orthogonal squares of orders that have no field. docs/theory/constructions.md credits them.
SQUARES = Path(__file__).with_name("latin-squares.json")
_ORDERS_TRIED = 3

#: For a row and a slope, the place of each line in that row.
_Shifts = Callable[[int, int], list[int]]


def latin_rounds(suppliers: int, groups: int, most: int, q: int) -> list[Round]:
    """Each group's tables. With a row to spare, the d-th tables of all groups fit one dinner."""
    rows = ceil_div(suppliers, q)
    shift = _line_shifts(q, rows + 1, groups) or _line_shifts(q, rows, groups)
    if shift is None:
        raise ValueError(f"no {rows} orthogonal rows of order {q}")
    rounds: list[Round] = []
    for g in range(min(groups, q)):
        # The spare row, if there is one, is the row of scalar 0, which no slope moves.
        lines = zip(*([row * q + x for x in shift(row, g)] for row in range(rows)), strict=True)
        rounds.append([line if line[-1] < suppliers else line[:-1] for line in lines])
    later: list[Round] = [[] for _ in range(groups - q)]
    for first in range(0, suppliers if later else 0, q):
        within = fewest_tables(min(q, suppliers - first), len(later), most)
        for tables, more in zip(later, within, strict=True):
            tables += (tuple(first + i for i in table) for table in more)
    # Staggered, or they would all want the first row's suppliers at the first dinners.
    for number, tables in enumerate(later):
        start = number * len(tables) // len(later)
        rounds.append(tables[start:] + tables[:start])
    return rounds


def latin_orders(suppliers: int, groups: int, most: int) -> list[int]:
    """The row lengths that are worth a try, the one with the fewest tables first."""
    least = _shortest_row(suppliers, most)

    def usable(start: int) -> Iterator[int]:
        orders = range(start, ceil_div(suppliers, 2) + 1)
        return (q for q in orders if _algebraic_shifts(q, ceil_div(suppliers, q), groups))

    orders = set(islice(usable(least), _ORDERS_TRIED))
    # Full tables for a few groups would leave no pairs for the others. This size shares them out.
    affordable = (suppliers - 1) // groups + 1
    for start in (groups, ceil_div(suppliers, affordable), ceil_div(suppliers, affordable + 1)):
        orders.update(islice(usable(max(least, start)), 2))
    stored = (q for q in map(int, _stored_squares()) if least <= q < max(orders, default=0))
    orders.update([q for q in stored if _stored_shifts(q, ceil_div(suppliers, q))])
    return sorted(orders, key=lambda q: (latin_tables(suppliers, groups, most, q), q))


def dated_order(suppliers: int, groups: int, most: int) -> int | None:
    """The least row length `q` that has a slope for each group, and a row to spare for the dates.

    It gives at most q·⌈G/t⌉ dinners, on which the proved ratio rests. None if one row would hold
    everybody: suppliers then sit alone, which Prop. 5 does as well.
    """
    orders = range(max(_shortest_row(suppliers, most), groups), suppliers)
    return next((q for q in orders if _line_shifts(q, ceil_div(suppliers, q) + 1, groups)), None)


def latin_tables(suppliers: int, groups: int, most: int, q: int) -> int:
    """How many tables `latin_rounds` makes."""
    if groups <= q:
        return groups * q
    rows, rest = divmod(suppliers, q)
    return q * q + rows * _plan(q, groups - q, most)[0] + _plan(rest, groups - q, most)[0]


def dated_rows(q: int) -> int:
    """The most rows of order `q` that leave one to spare for the dates, with all `q` slopes."""
    return max(FieldProduct(q).scalars - 1, len(_stored_squares().get(str(q), [])))


def line_dates(q: int) -> list[list[int]]:
    """For each point of as many rows as order `q` allows, the dinner of its line of each slope."""
    rows = dated_rows(q)
    shift = _line_shifts(q, rows + 1, q)
    assert shift is not None
    dates = [[0] * q for _ in range(rows * q)]
    for row, slope in product(range(rows), range(q)):
        for date, place in enumerate(shift(row, slope)):
            dates[row * q + place][slope] = date
    return dates


def latin_squares(tables: int, suppliers: int, groups: int, most: int, q: int) -> Schedule:
    return pack(interleave(latin_rounds(suppliers, groups, most, q)), tables)


def orthogonal_pair(side: int, groups: int) -> Schedule | None:
    """The first columns of H(n, 2n), from two orthogonal Latin squares; None if none is at hand."""
    if _algebraic_shifts(side, 3, groups) is None:
        return None
    rounds = latin_rounds(2 * side, groups, 2, side)
    return [[Table(tables[d], (g,)) for g, tables in enumerate(rounds)] for d in range(side)]


def _shortest_row(suppliers: int, most: int) -> int:
    return max(ceil_div(suppliers, most), isqrt(suppliers - 1) + 1)


def _line_shifts(q: int, rows: int, groups: int) -> _Shifts | None:
    """None if `q` has too few rows. No slope moves the last row."""
    return _algebraic_shifts(q, rows, groups) or _stored_shifts(q, rows)


def _stored_shifts(q: int, rows: int) -> _Shifts | None:
    squares = _stored_squares().get(str(q), [])
    if rows > len(squares) + 1:
        return None
    return lambda row, g: squares[row][g] if row < rows - 1 else list(range(q))


@cache
def _stored_squares() -> dict[str, list[list[list[int]]]]:
    squares: dict[str, list[list[list[int]]]] = json.loads(SQUARES.read_text("ascii"))
    return squares


def _algebraic_shifts(q: int, rows: int, groups: int) -> _Shifts | None:
    ring = FieldProduct(q)
    if rows <= ring.scalars:
        return lambda row, g: translation(ring.moduli, ring.scale((row + 1) % rows, g))
    if (rows - 1) * (groups - 1) < q:  # so few slopes that plain arithmetic never wraps round
        return lambda row, g: translation((q,), (row + 1) % rows * g % q)
    return None


@lru_cache(maxsize=1024)
def _plan(suppliers: int, groups: int, most: int) -> tuple[int, int | None]:
    """The fewest tables that we can make, and the row length for it (None: no rows)."""
    if groups == 1 or suppliers <= 1:
        return groups * ceil_div(suppliers, most), None
    plain = matching_tables(suppliers, groups)
    for q in latin_orders(suppliers, groups, most)[:1]:
        if (tables := latin_tables(suppliers, groups, most, q)) < plain:
            return tables, q
    return plain, None


def count_fewest_tables(suppliers: int, groups: int, most: int) -> int:
    return _plan(suppliers, groups, most)[0]


def fewest_tables(suppliers: int, groups: int, most: int) -> list[Round]:
    """Each group's tables, without dates."""
    if groups == 1:
        return [[tuple(range(i, min(i + most, suppliers))) for i in range(0, suppliers, most)]]
    _, q = _plan(suppliers, groups, most)
    if q is None:
        return matching_rounds(suppliers, groups)
    return latin_rounds(suppliers, groups, most, q)
