"""The seating plan as a page for all guests, or for one. The organiser's page adds to it."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from bdp_sat.views.content.handout import Handout
from bdp_sat.views.wording.words import capital

from .markup import Markup
from .page import escape, page
from .paper import SMALLEST_TYPE, Paper
from .plan_data import data_script, folded_data, search_data

#: A page that would spell out more names holds each seat once, and unfolds in the browser.
MOST_NAMES_WRITTEN = 60_000
STYLESHEETS = ("plan.css", "print.css")

_SEARCH = """<input id="search" type="search" list="names" placeholder="{0}"
 aria-label="{0}" autocomplete="off"><datalist id="names"></datalist>"""
_FOLDED = """<p class="aside on-screen">This plan is large, so each part opens when you choose it.
While the search box holds a guest, only that guest's itinerary is printed.</p>
<noscript><p>That needs JavaScript.</p></noscript>"""


class Section(NamedTuple):
    anchor: str
    title: str
    lines: Callable[[], Iterator[str]]


def own_page(handout: Handout, markup: Markup, guest: int) -> str:
    """One slip, with no script, and nothing of the other guests' plans."""
    body = f'<main id="match" class="slips">{markup.slip(guest)}</main>'
    return page(f"{handout.names[guest]}: {handout.title}", [body], *STYLESHEETS)


class GuestsPage:
    prompt = "Type your name"

    def __init__(self, handout: Handout, parts: Sequence[str]) -> None:
        self.handout, self.parts = handout, parts
        self.markup, self.paper = Markup(handout), Paper(handout)
        self.slips = handout.slips_to_replace() if "changed" in parts else list(handout.guests)
        self.folded = self.names_to_write() > MOST_NAMES_WRITTEN
        #: Whether the slip of the guest who is searched for stands in for the page.
        self.shows_match = True
        self._table_width = f"--table: {self.paper.table_width():.1f}em"

    def html(self) -> str:
        sections = [self.sections()[part] for part in self.parts]
        links = "".join(f'<a href="#{one.anchor}">{escape(one.title)}</a>' for one in sections)
        # The search box comes first, and what it finds right below it: that is a phone's screen.
        body = [
            f"<nav>{_SEARCH.format(self.prompt)}{links * (len(sections) > 1)}",
            '<output id="found" for="search" aria-live="polite" tabindex="0"></output></nav>',
            '<div id="match" class="slips"></div>' * self.shows_match,
            *self.header(),
            f"<main>{_FOLDED * self.folded}",
            *(line for section in sections for line in section.lines()),
            "</main>",
            data_script(search_data(self.handout) | (self.data() if self.folded else {})),
        ]
        folding = [*self.piece_scripts(), "folds.js"] if self.folded else []
        return page(self.handout.title, body, *self.stylesheets(), "plan.js", *folding, "search.js")

    def names_to_write(self) -> int:
        """About as many as the pieces hold. A bare row counts for one."""
        handout = self.handout
        company = sum(len(one.guests) * (len(one.guests) + 1) for one in handout.sittings())
        return company + len(handout.guests) * len(handout.dinners)

    def data(self) -> dict[str, Any]:
        return folded_data(self.handout, self.slips, self.markup.event)

    def stylesheets(self) -> list[str]:
        return list(STYLESHEETS)

    def piece_scripts(self) -> list[str]:
        return ["pieces.js"]

    def header(self) -> Iterator[str]:
        handout, printed = self.handout, "" if "dinners" in self.parts else ' class="on-screen"'
        yield f"<header{printed}><h1>{escape(handout.title)}</h1>"
        yield from (f"<p>{escape(text)}</p>" for text in handout.about if text != handout.title)
        yield "</header>"

    def sections(self) -> dict[str, Section]:
        return {
            "dinners": Section("dinners", capital(self.handout.words.many("dinner")), self.dinners),
            "guests": Section("guests", "Guests", self.guests),
            "changed": Section("guests", "New slips", self.guests),
            "cards": Section("cards", "Table cards", self.cards),
        }

    def dinners(self) -> Iterator[str]:
        handout = self.handout
        to_a_page = 1 if len(self.parts) == 1 else 2
        size = SMALLEST_TYPE if self.folded else self.paper.dinner_type(to_a_page)
        share = f"--suppliers: {0.85 * self.paper.supplier_share():.0%}; {self._table_width}"
        layout = ' class="one-role"' * (len(handout.sides) == 1)
        yield f'<div id="dinners" style="--type: {size}pt; {share}"{layout}><p class="legend">'
        for role, heading in zip(handout.roles, handout.side_headings, strict=True):
            yield f'<span class="{role}">{escape(heading)}</span>'
        yield "</p>" + self.filled(map(self.markup.dinner, range(1, len(handout.dinners) + 1)))
        yield from self.below_dinners()
        yield "</div>"

    def below_dinners(self) -> Iterator[str]:
        yield from ()

    def slip_layout(self) -> tuple[float, str]:
        """The size of the printed type, and the classes of the section."""
        size, abreast = self.paper.slip_type(self.slips)
        return size, "slips" + " abreast" * abreast

    def guests(self) -> Iterator[str]:
        size, layout = self.slip_layout()
        style = f"--type: {size}pt; {self._table_width}"
        yield f'<section id="guests" style="{style}" class="{layout}">'
        yield "<h2>Each guest's itinerary</h2>"
        yield self.filled(map(self.markup.slip, self.slips))
        yield "<p>No slip has changed.</p>" * (not self.slips) + "</section>"

    def cards(self) -> Iterator[str]:
        yield f'<section id="cards" style="--type: {self.paper.card_type()}pt"><h2>Table cards</h2>'
        yield self.filled(map(self.markup.card, self.handout.tables))
        yield "</section>"

    def filled(self, pieces: Iterator[str]) -> str:
        """Nothing stands between two pieces, or two halves of a line would not fit side by side."""
        return '<div class="folded"></div>' if self.folded else f"<div>{''.join(pieces)}</div>"
