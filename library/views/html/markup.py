"""One dinner, slip, table card or piece of the grid, filled into its template."""

from collections.abc import Iterable, Iterator, Sequence

from bdp_sat.views.content.grid import MISSED
from bdp_sat.views.content.handout import Handout, Sitting
from bdp_sat.views.content.itineraries import Gap, companions, company, itinerary, standing
from bdp_sat.views.content.overview import Overview
from bdp_sat.views.wording.words import capital

from .page import escape
from .templates import ORGANISER_TEMPLATES, TEMPLATES

_TEMPLATES = TEMPLATES | ORGANISER_TEMPLATES


def fill(template: str, /, **values: object) -> str:
    """The values are markup already."""
    return _TEMPLATES[template].format_map(values)


class Markup:
    def __init__(self, handout: Handout) -> None:
        self._handout, self._times = handout, handout.dinner_names
        self._names = [fill("name", name=escape(name)) for name in handout.names]
        self._marked = [
            fill("host", name=name) if guest in handout.hosts else name
            for guest, name in enumerate(self._names)
        ]
        #: A slip that is cut out has to say what it is for.
        self.event = ""
        if handout.about and not isinstance(handout, Overview):
            self.event = fill("event", text=escape(". ".join(handout.about)))

    def dinner(self, number: int) -> str:
        handout = self._handout
        return fill(
            "dinner",
            dinner=number,
            held=" held" * (number <= handout.held),
            title=escape(self._times.title(number)),
            tables="".join(map(self._table, handout.dinners[number - 1])) or fill("nobody"),
            others=self._naming(capital(handout.off), handout.off_at(number))
            + self._naming("Absent", handout.absent_at(number)),
        )

    def slip(self, guest: int) -> str:
        handout = self._handout
        always = companions(handout, guest)
        rows = "".join(
            self._by_day(self._row(guest, item, always) for item in itinerary(handout, guest))
        )
        if missed := self._naming("Does not meet", handout.missed.get(guest, ())):
            rows += fill("missing", text=missed)
        return fill(
            "slip",
            guest=guest,
            name=self._names[guest],
            role=handout.role(guest),
            standing=escape(standing(handout, guest)),
            event=self.event,
            always=self._naming("Always with", always),
            when=escape(self._times.heading),
            rows=rows,
        )

    def card(self, table: int) -> str:
        handout = self._handout

        def row(sitting: Sitting) -> tuple[int, str]:
            sides = (self._listed(side, self._names) for side in handout.by_side(sitting))
            cells = [escape(self._times.label(sitting.dinner)), *sides]
            return sitting.dinner, fill("row", cells=_each("cell", cells))

        return fill(
            "card",
            title=escape(handout.table_title(table)),
            hosts=self._naming("Hosted by", handout.hosts_of(table)),
            when=escape(self._times.heading),
            headings=_each("heading", map(escape, handout.side_headings)),
            rows="".join(self._by_day(map(row, handout.tables[table]))),
        )

    def grid(self, overview: Overview, columns: range, rows: Sequence[Sequence[int | str]]) -> str:
        first, requests = overview.sides[-1].start, overview.requests

        def heading(guest: int, scope: str) -> str:
            return fill("guest", scope=scope, guest=guest, name=self._names[guest])

        def cell(one: int, other: int) -> str:
            text = rows[one][other - first]
            unasked = requests is not None and (min(one, other), max(one, other)) not in requests
            extra = unasked and isinstance(text, int)
            return fill("missed" if text == MISSED else "extra" if extra else "cell", text=text)

        body = (
            fill("row", cells=heading(one, "row") + "".join(cell(one, other) for other in columns))
            for one in overview.sides[0]
        )
        headings = "".join(heading(guest, "col") for guest in columns)
        return fill("grid", headings=headings, rows="".join(body))

    def _table(self, sitting: Sitting) -> str:
        """Each role has a side of the table. A single role takes both."""
        half = len(sitting.suppliers) if len(self._handout.sides) > 1 else len(sitting.guests) // 2
        seats = [
            fill("seat", role=self._handout.role(guest), guest=guest, name=self._marked[guest])
            for guest in sitting.guests
        ]
        title = escape(self._handout.table_title(sitting.table))
        above, below = "".join(seats[:half]), "".join(seats[half:])
        return fill("table", table=sitting.table, title=title, above=above, below=below)

    def _row(self, guest: int, item: Sitting | Gap, always: list[int]) -> tuple[int, str]:
        if isinstance(item, Gap):
            first, last, times = item.dinners[0], item.dinners[-1], self._times
            run = f"{times.start(first)}–{times.end(last)}"
            when = times.label(first) if first == last else run
            return first, fill("gap", when=escape(when), why=item.why)
        met, beside = (
            self._listed([other for other in guests if other not in always], self._marked)
            for guests in company(self._handout, guest, item)
        )
        return item.dinner, fill(
            "visit",
            when=escape(self._times.label(item.dinner)),
            table=escape(self._handout.table_label(item.table)),
            met=met,
            beside=beside and fill("beside", names=beside),
        )

    def _by_day(self, rows: Iterable[tuple[int, str]]) -> Iterator[str]:
        """The rows, each given with its dinner, and a heading where a day begins."""
        shown = ""
        for dinner, row in rows:
            if (day := self._times.day(dinner)) != shown:
                yield fill("day", day=(shown := day))
            yield row

    def _naming(self, label: str, guests: Sequence[int]) -> str:
        names = self._listed(guests, self._names)
        return names and fill("naming", label=label, names=names)

    @staticmethod
    def _listed(guests: Sequence[int], names: list[str]) -> str:
        return " ".join(
            fill("listed", name=names[guest], separator=";" * (guest != guests[-1]))
            for guest in guests
        )


def _each(template: str, texts: Iterable[str]) -> str:
    return "".join(fill(template, text=text) for text in texts)
