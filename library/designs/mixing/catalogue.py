"""The resolvable designs near a mixer's size. Each builds its rounds only when asked."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import count, islice
from typing import NamedTuple

from bdp_sat.designs.families.arcs import Arc, arc_schedule
from bdp_sat.designs.families.kirkman import is_kirkman_order, kirkman_rounds
from bdp_sat.designs.families.latin import dated_rows, latin_rounds
from bdp_sat.designs.families.matchings import Round, matching_rounds
from bdp_sat.problem.instance import ceil_div


class Design(NamedTuple):
    name: str
    points: int
    #: The most points at a table.
    size: int
    length: int
    #: The first so many rounds, or all.
    build: Callable[[int], list[Round]]
    #: Every two points share a table.
    covers: bool = True

    def holds(self, people: int, seats: int) -> bool:
        """Whether everybody surely meets, with as many people on each point as it takes."""
        return self.covers and ceil_div(people, self.points) * self.size <= seats

    def rounds(self, people: int, dinners: int) -> list[Round]:
        """Spare points stay empty. Further people share somebody's point, and so their tables."""
        rounds = self.build(dinners)[:dinners]
        if people == self.points:
            return rounds
        layers, rest = divmod(people, self.points)
        sharing = [list(range(p, people - rest, self.points)) for p in range(self.points)]
        chosen = _scattered(rounds, self.points, rest) if layers else range(rest)
        for person, point in enumerate(chosen, people - rest):
            sharing[point].append(person)
        seated = (
            (tuple(one for point in table for one in sharing[point]) for table in tables)
            for tables in rounds
        )
        return [list(filter(None, tables)) for tables in seated]


def designs(people: int, seats: int) -> Iterator[Design]:
    """For each number of people that could share a point. Some are a little too small."""
    if people <= seats:
        yield Design("one_table", people, people, 1, lambda dinners: [[tuple(range(people))]])
        return
    for size in sorted({seats // sharing for sharing in range(1, seats // 2 + 1)}, reverse=True):
        points = ceil_div(people, seats // size)
        if size == 2:
            yield _round_robin(points + points % 2)
            continue
        if size == 3:
            order = next(filter(is_kirkman_order, count(points)))
            yield Design("kirkman", order, 3, order // 2, partial(_kirkman, order))
        yield from _latin_designs(points, size)
        yield from _arcs(points, size)


@cache
def shortest(people: int, seats: int) -> Design:
    """Of those in which everybody meets, given enough tables. A round robin always is one."""
    holding = (design for design in designs(people, seats) if design.holds(people, seats))
    return min(holding, key=lambda design: design.length)


def _round_robin(points: int) -> Design:
    return Design("round_robin", points, 2, points - 1, partial(matching_rounds, points))


def _kirkman(points: int, dinners: int) -> list[Round]:
    return list(islice(kirkman_rounds(points), dinners))


def _latin_designs(points: int, size: int) -> Iterator[Design]:
    """Rows of `q` meet along the lines of each slope, and then each row meets within itself."""
    even = ceil_div(points, size)
    for q in range(max(even - 2, 2), points):
        most, needed = dated_rows(q) + 1, ceil_div(points, q)
        rows = min(size, most, needed)
        within = shortest(q, size)
        if rows == needed or (rows >= min(size, q) and rows * q > 0.8 * points):
            name = "affine_plane" if rows == q else "latin_squares"
            build = partial(_with_rows, partial(_lines, q, rows), q, rows, within)
            largest = max(rows, ceil_div(q, within.points) * within.size)
            yield Design(name, rows * q, min(largest, size), q + within.length, build)
        elif q == even and most < needed <= q:
            yield Design("shifts", needed * q, size, q, partial(_shifts, q, needed), False)
            build = partial(_with_rows, partial(_net, q, needed, most), q, needed, within)
            yield Design("latin_squares", needed * q, size, most + within.length, build, False)
        if rows == needed and q > even:
            return


def _lines(q: int, rows: int, dinners: int) -> list[Round]:
    return latin_rounds(rows * q, min(dinners, q), rows, q)


def _shifts(q: int, rows: int, dinners: int) -> list[Round]:
    """Row `r` moves on by `r` tables each round. With many tables, it is long until a repeat."""
    return [
        [tuple(row * q + (x + row * step) % q for row in range(rows)) for x in range(q)]
        for step in range(min(dinners, q))
    ]


def _net(q: int, rows: int, length: int, dinners: int) -> list[Round]:
    """With few squares, each is a round: the people are its cells, and sit by their symbols."""
    rounds: list[list[list[int]]] = [[[] for _ in range(q)] for _ in range(length)]
    cells = (cell for row in latin_rounds(length * q, rows, length, q) for cell in row)
    for person, cell in enumerate(cells):
        for symbol in cell:
            rounds[symbol // q][symbol % q].append(person)
    return [list(map(tuple, tables)) for tables in rounds]


def _with_rows(
    across: Callable[[int], list[Round]], q: int, rows: int, within: Design, dinners: int
) -> list[Round]:
    rounds = across(dinners)
    for tables in within.rounds(q, dinners - len(rounds)) if len(rounds) < dinners else ():
        rounds.append([tuple(row * q + x for x in one) for row in range(rows) for one in tables])
    return rounds


def _arcs(points: int, size: int) -> Iterator[Design]:
    for degree in range(2, size.bit_length()):
        arcs = (Arc(1 << order, 1 << degree) for order in count(degree + 1))
        arc = next(arc for arc in arcs if arc.size >= points)
        if arc.size < 2 * points:
            yield Design("maximal_arc", arc.size, arc.k, arc.q + 1, partial(_arc_rounds, arc))


def _arc_rounds(arc: Arc, dinners: int) -> list[Round]:
    """The lines of each slope, and the rows."""
    slopes = min(dinners, arc.q)
    rounds: list[Round] = [[] for _ in range(slopes)]
    for dinner in arc_schedule(arc, arc.size, slopes):
        for line, (slope,) in dinner:
            rounds[slope].append(line)
    rows: dict[int, list[int]] = {}
    for point, (_, y) in enumerate(arc.points()):
        rows.setdefault(y, []).append(point)
    return [*rounds, list(map(tuple, rows.values()))]


def _scattered(rounds: list[Round], points: int, wanted: int) -> list[int]:
    """So many points, chosen one by one so that few of them share any table."""
    tables_of: list[list[list[int]]] = [[] for _ in range(points)]
    for table in (table for tables in rounds for table in tables):
        taken = [0]
        for point in table:
            tables_of[point].append(taken)
    free, chosen = list(range(points)), []
    for _ in range(wanted):
        point = min(free[:64], key=lambda one: sum(4 ** taken[0] for taken in tables_of[one]))
        free.remove(point)
        chosen.append(point)
        for taken in tables_of[point]:
            taken[0] += 1
    return chosen
