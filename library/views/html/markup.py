"""One dinner, itinerary, piece of the grid or table card as HTML.

markup.js builds the same markup in the browser, for plans too large to write out.
"""

from collections.abc import Iterable, Sequence

from bdp_sat.views.content.grid import MISSED
from bdp_sat.views.content.handout import Handout, Sitting
from bdp_sat.views.content.itineraries import Break, companions, itinerary, standing
from bdp_sat.views.wording.words import capital

from .page import escape


class Markup:
    def __init__(self, handout: Handout) -> None:
        self._handout = handout
        self._names = [f"<bdi>{escape(name)}</bdi>" for name in handout.names]
        self._dinner = escape(capital(handout.words.one("dinner")))

    def dinner(self, number: int) -> str:
        handout = self._handout
        tables = "".join(map(self._table, handout.dinners[number - 1])) or "<p>Nobody meets.</p>"
        return (
            f'<section class="dinner{" held" * (number <= handout.held)}" data-dinner="{number}">'
            f"<h2>{escape(handout.dinner_title(number))}</h2><div>{tables}"
            f"{self._naming(capital(handout.off), handout.off_at(number))}"
            f"{self._naming('Absent', handout.absent_at(number))}</div></section>"
        )

    def itinerary(self, guest: int) -> str:
        handout = self._handout
        always = companions(handout, guest)
        rows = "".join(self._evening(one, {guest, *always}) for one in itinerary(handout, guest))
        if missed := self._naming("Does not meet", handout.missed.get(guest, [])):
            rows += f'<tr><td colspan="3" class="missing">{missed}'
        return (
            f'<article class="itinerary" {self._mark(guest)}><table><thead><tr><th colspan="3">'
            f'<h3>{self._names[guest]} <small class="{handout.role(guest)}">'
            f"{escape(standing(handout, guest))}</small></h3>{self._naming('Always with', always)}"
            f"<tr><th>{self._dinner}<th>Table<th>With<tbody>{rows}</table></article>"
        )

    def grid(self, customers: range, rows: Sequence[Sequence[int | str]]) -> str:
        def heading(guest: int, scope: str) -> str:
            return f'<th scope="{scope}" {self._mark(guest)}>{self._names[guest]}'

        first = self._handout.customers.start
        body = "".join(
            f"<tr>{heading(supplier, 'row')}"
            + "".join(self._cell(supplier, guest, row[guest - first]) for guest in customers)
            for supplier, row in enumerate(rows)
        )
        head = "".join(heading(guest, "col") for guest in customers)
        corner = "<td>Who meets when"  # for the pages that the grid continues on
        return f'<div class="block"><table><thead><tr>{corner}{head}<tbody>{body}</table></div>'

    def card(self, table: int) -> str:
        handout = self._handout
        rows = "".join(
            f"<tr><td>{handout.dinner_label(one.dinner)}"
            f"<td>{self._listed(one.suppliers)}<td>{self._listed(one.customers)}"
            for one in handout.tables[table]
        )
        return (
            f'<article class="card"><table><thead><tr><th colspan="3">'
            f"<h3>{escape(handout.table_title(table))}</h3>"
            f"{self._naming('Hosted by', handout.hosts_of(table))}"
            f"<tr><th>{self._dinner}<th>{escape(handout.heading('supplier'))}"
            f"<th>{escape(handout.heading('customer'))}<tbody>{rows}</table></article>"
        )

    def _table(self, sitting: Sitting) -> str:
        return (
            f'<div class="table" data-table="{sitting.table}">'
            f"<h3>{escape(self._handout.table_title(sitting.table))}</h3>"
            f"<ul>{''.join(map(self._seat, sitting.suppliers))}</ul>"
            f"<ul>{''.join(map(self._seat, sitting.customers))}</ul></div>"
        )

    def _seat(self, guest: int) -> str:
        host = " <small>(host)</small>" * (guest in self._handout.hosts)
        role = self._handout.role(guest)
        return f'<li class="seat {role}" {self._mark(guest)}>{self._names[guest]}{host}</li>'

    def _evening(self, evening: Sitting | Break, named: set[int]) -> str:
        label = self._handout.dinner_label
        if isinstance(evening, Break):
            return f'<tr><td>{label(evening.when)}<td colspan="2" class="off">{evening.what}'
        table = escape(self._handout.table_label(evening.table))
        company = self._listed(guest for guest in evening.guests if guest not in named)
        return f"<tr><td>{label(evening.dinner)}<td>{table}<td>{company}"

    def _cell(self, supplier: int, customer: int, cell: int | str) -> str:
        requests = self._handout.requests
        if cell == MISSED:
            return f'<td class="missed">{cell}'
        if isinstance(cell, int) and requests is not None and (supplier, customer) not in requests:
            return f'<td class="extra">{cell}'
        return f"<td>{cell}"

    def _naming(self, label: str, guests: list[int]) -> str:
        return f"<p>{label}: {self._listed(guests)}</p>" if guests else ""

    def _listed(self, guests: Iterable[int]) -> str:
        return "; ".join(map(self._names.__getitem__, guests))

    @staticmethod
    def _mark(guest: int) -> str:
        """What the search box finds all of one guest's places by."""
        return f'data-guest="{guest}"'
