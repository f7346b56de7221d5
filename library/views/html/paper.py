"""How large the printed type can be. These are estimates, as fonts differ."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil

from bdp_sat.views.content.handout import Handout
from bdp_sat.views.content.itineraries import Gap, companions, company, itinerary
from bdp_sat.views.text.wrapping import width_of, wrap

#: In points. A little over 7, which browsers round down.
SMALLEST_TYPE = 7.1
SMALLEST_SLIP_TYPE = 12
_SLIPS_MEASURED = 200
#: What both A4 and Letter have inside the margins, in points.
_PAGE_WIDTH, _PAGE_HEIGHT = 538, 735
#: In units of the type size.
_LETTER, _LINE, _NAME_LENGTH = 0.55, 1.15, 16
_TABLE_LENGTH = 9
_SIGN_HEADING = 90


class Paper:
    def __init__(self, handout: Handout) -> None:
        self._handout = handout
        self._letters = [_letters(handout.marked(guest)) for guest in handout.guests]

    def supplier_share(self) -> float:
        """Of the width of a printed table of suppliers and customers."""
        sittings = list(self._handout.sittings())
        suppliers = self._length(g for one in sittings for g in one.suppliers)
        everybody = self._length(g for one in sittings for g in one.guests)
        return min(max(suppliers / max(everybody, 1), 0.3), 0.6)

    def table_width(self) -> float:
        """Of a column of tables' names, in units of the type size. Long ones take two lines."""
        labels = map(self._handout.table_label, self._handout.tables)
        return min(_LETTER * max(map(width_of, labels), default=0), _TABLE_LENGTH)

    def dinner_type(self, to_a_page: int) -> float:
        handout = self._handout
        dinners = [
            [*(self._length(one.guests) for one in dinner), self._length(handout.off_at(number))]
            for number, dinner in enumerate(handout.dinners, 1)
        ]
        sizes = (14, 12, 10, 9, 8) if to_a_page == 1 else (10, 9, 8)
        return _largest(sizes, dinners, 0.72, 0.85 * _PAGE_HEIGHT / to_a_page) or SMALLEST_TYPE

    def itinerary_type(self) -> tuple[float, bool]:
        """For the organiser's overview, which saves paper. And whether two go side by side."""
        blocks = [self._slip_rows(guest, two_lines=False) for guest in self._handout.guests]
        if size := _largest((12, 11, 10, 9, 8), blocks, 0.33, _PAGE_HEIGHT / 2):
            return size, True
        return _largest((10, 9, 8), blocks, 0.85, _PAGE_HEIGHT / 3) or SMALLEST_TYPE, False

    def slip_type(self, guests: Sequence[int]) -> tuple[float, bool]:
        """For slips that are handed out, which have to be read at arm's length."""
        step = len(guests) // _SLIPS_MEASURED + 1
        blocks = [self._slip_rows(guest, two_lines=True) for guest in guests[::step]]
        if size := _largest((14, 13, SMALLEST_SLIP_TYPE), blocks, 0.28, _PAGE_HEIGHT / 2):
            return size, True
        return SMALLEST_SLIP_TYPE, False

    def _slip_rows(self, guest: int, two_lines: bool) -> list[int]:
        """The letters in each row. Whom one meets may have a line apart from the others."""
        handout = self._handout
        always = companions(handout, guest)
        rows = [self._length([guest, *always]), self._length(handout.missed.get(guest, ()))]
        for item in itinerary(handout, guest):
            if isinstance(item, Gap):
                rows.append(1)
                continue
            sides = company(handout, guest, item)
            lines = [self._length(set(side) - set(always)) for side in sides]
            rows += filter(None, lines) if two_lines else [sum(lines)]
        return rows

    def card_type(self) -> float:
        tables = self._handout.tables.values()
        cards = [[self._length(one.guests) for one in sittings] for sittings in tables]
        sizes = (18, 16, 14, 12, 10, 9, 8)
        return _largest(sizes, cards, 0.6, _PAGE_HEIGHT - _SIGN_HEADING) or SMALLEST_TYPE

    def grid_blocks(self, size: float) -> Iterator[range]:
        """The columns of each piece of the grid, so that no piece is wider than the page."""
        handout = self._handout
        digits = 0.66 * len(str(len(handout.dinners)))
        room = _PAGE_WIDTH / size - _NAME_LENGTH - 1
        start, used = handout.sides[-1].start, 0.0
        for guest in handout.sides[-1]:
            column = max(digits, _heading_lines(handout.names[guest]) * _LINE) + 0.65
            if used + column > room and guest > start:
                yield range(start, guest)
                start, used = guest, 0
            used += column
        yield range(start, handout.sides[-1].stop)

    def _length(self, guests: Iterable[int]) -> int:
        return sum(map(self._letters.__getitem__, guests))


def _letters(name: str) -> int:
    """The room that a name and its separator take, in letters of the usual width."""
    wide = sum(map(str.isupper, name)) * 0.3 + sum(map(name.count, "MWmw@")) * 0.45
    return width_of(name) + 1 + ceil(wide)


def _heading_lines(name: str) -> int:
    """How many lines the name takes at the head of a column of the grid."""
    room = max(int(_NAME_LENGTH / _LETTER * width_of(name) / _letters(name)), 1)
    return sum(ceil(width_of(line) / room) for line in wrap(name, room))


def _largest(
    sizes: Sequence[float], blocks: list[list[int]], share: float, height: float
) -> float | None:
    """The first size at which each block of rows, so many letters long, fits in the height."""

    def fits(size: float, rows: list[int]) -> bool:
        letters = share * _PAGE_WIDTH / (size * _LETTER)
        lines = 3 + sum(ceil(row / letters) + 0.3 for row in rows)
        return lines * size * _LINE <= height

    return next((size for size in sizes if all(fits(size, rows) for rows in blocks)), None)
