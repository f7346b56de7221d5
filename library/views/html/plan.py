"""The seating plan as a page to hand out."""

from collections.abc import Iterator, Sequence

from bdp_sat.problem.result import Result
from bdp_sat.views.content.grid import grid_legend, grid_rows
from bdp_sat.views.content.handout import Handout
from bdp_sat.views.wording.figures import Line, figures, missed_lines
from bdp_sat.views.wording.room import describe, describe_conditions
from bdp_sat.views.wording.sentences import extent, headline, remarks, verdict

from .markup import Markup
from .page import escape, page
from .paper import SMALLEST_TYPE, Paper
from .plan_data import plan_data

#: A page that would spell out more names holds each seat once, and unfolds in the browser.
MOST_NAMES_WRITTEN = 60_000
_MOST_GUESTS_WHO_MISS, _MOST_NAMES_MISSED = 100, 30
_STYLESHEETS = ("plan.css", "print.css")

_SEARCH = """<input id="search" type="search" list="names" placeholder="Find a guest"
 aria-label="Find a guest" autocomplete="off"><datalist id="names"></datalist>"""
_FOLDED = """<p class="aside on-screen">This plan is large, so each part opens when you choose it.
While the search box holds a guest, only that guest's itinerary is printed.</p>
<noscript><p>That needs JavaScript. The plan's workbook or text does not.</p></noscript>"""


def plan_page(result: Result, parts: Sequence[str]) -> str:
    title = result.instance.name or "Seating plan"
    header = _header(result, title, printed=list(parts) != ["cards"])
    if result.schedule is None:
        return page(title, header, *_STYLESHEETS)
    sections = _Sections(Handout(result), parts)
    scripts = ["plan.js", *["markup.js", "folds.js"] * sections.folded, "search.js"]
    return page(title, [*header, *sections.all()], *_STYLESHEETS, *scripts)


def _header(result: Result, title: str, printed: bool) -> Iterator[str]:
    summary = headline(result) if result.schedule is None else extent(result)
    yield f"""<header{"" if printed else ' class="on-screen"'}><h1>{escape(title)}</h1>"""
    yield f"<p>{escape(summary)}. {escape(describe(result.instance))}.</p>"
    if conditions := describe_conditions(result.instance):
        yield f"<p>{escape(conditions)}.</p>"
    yield f'<p class="verdict {result.status}">{escape(verdict(result))}</p>'
    yield from (f"<p>{escape(remark)}</p>" for remark in remarks(result))
    yield "</header>"


def _names_to_write(handout: Handout) -> int:
    """About as many as all the parts hold. A bare cell or row counts for a part of one."""
    company = sum(len(one.guests) * (len(one.guests) + 1) for one in handout.sittings())
    evenings = len(handout.guests) * len(handout.dinners)
    cells = len(handout.suppliers) * len(handout.customers)
    return company + evenings + cells // 4 + 2 * len(handout.result.missed)


class _Sections:
    def __init__(self, handout: Handout, parts: Sequence[str]) -> None:
        self._handout, self._parts = handout, parts
        self._markup, self._paper = Markup(handout), Paper(handout)
        self.folded = _names_to_write(handout) > MOST_NAMES_WRITTEN
        self._table_width = f"--table: {self._paper.table_width():.1f}em"
        self._blocks = list(self._paper.grid_blocks(SMALLEST_TYPE))

    def all(self) -> Iterator[str]:
        sections = {
            "dinners": ("dinners", self._handout.heading("dinner"), self._dinners),
            "guests": ("guests", "Guests", self._guests),
            "grid": ("meetings", "Who meets when", self._grid),
            "cards": ("cards", "Table cards", self._cards),
        }
        chosen = [sections[part] for part in self._parts]
        yield f"<nav>{_SEARCH}"
        yield from (f'<a href="#{anchor}">{escape(title)}</a>' for anchor, title, _ in chosen)
        yield '<output id="found" for="search" aria-live="polite"></output></nav><main>'
        if self.folded:
            yield _FOLDED + '<div id="match"></div>'
        for _, _, section in chosen:
            yield from section()
        yield "</main>"
        yield plan_data(self._handout, self._blocks)

    def _dinners(self) -> Iterator[str]:
        handout = self._handout
        to_a_page = 1 if len(self._parts) == 1 else 2
        size = SMALLEST_TYPE if self.folded else self._paper.dinner_type(to_a_page)
        share = f"--suppliers: {0.85 * self._paper.supplier_share():.0%}; {self._table_width}"
        yield f'<div id="dinners" style="--type: {size}pt; {share}"><p class="legend">'
        yield f'<span class="supplier">{escape(handout.heading("supplier"))}</span>'
        yield f'<span class="customer">{escape(handout.heading("customer"))}</span></p>'
        yield self._filled(map(self._markup.dinner, range(1, len(handout.dinners) + 1)))
        if missed := missed_lines(handout, _MOST_GUESTS_WHO_MISS, _MOST_NAMES_MISSED):
            yield _definitions("missed", "Missed meetings", missed)
        yield _definitions("figures", "The plan in figures", figures(handout))
        yield "</div>"

    def _guests(self) -> Iterator[str]:
        size, abreast = (SMALLEST_TYPE, False) if self.folded else self._paper.itinerary_type()
        layout = ' class="abreast"' * abreast
        yield f'<section id="guests" style="--type: {size}pt; {self._table_width}"{layout}>'
        yield "<h2>Each guest's itinerary</h2>"
        yield self._filled(map(self._markup.itinerary, self._handout.guests))
        yield "</section>"

    def _grid(self) -> Iterator[str]:
        handout = self._handout
        size = 10 if len(list(self._paper.grid_blocks(10))) == 1 else SMALLEST_TYPE
        extra = " One in italics takes place all the same." * (handout.requests is not None)
        yield f'<section id="meetings" style="--type: {size}pt"><h2>Who meets when</h2>'
        yield f"<p>{escape(grid_legend(handout))}{extra}</p>"
        rows = [] if self.folded else list(grid_rows(handout))
        yield self._filled(self._markup.grid(block, rows) for block in self._blocks)
        yield "</section>"

    def _cards(self) -> Iterator[str]:
        size = self._paper.card_type()
        yield f'<section id="cards" style="--type: {size}pt"><h2>Table cards</h2>'
        yield self._filled(map(self._markup.card, self._handout.tables))
        yield "</section>"

    def _filled(self, pieces: Iterator[str]) -> str:
        """Nothing stands between two pieces, or two halves of a line would not fit side by side."""
        return '<div class="folded"></div>' if self.folded else f"<div>{''.join(pieces)}</div>"


def _definitions(anchor: str, title: str, lines: list[Line]) -> str:
    rows = "".join(f"<div><dt>{escape(label)}<dd>{escape(text)}</div>" for label, text in lines)
    return f'<section id="{anchor}" class="lines"><h2>{title}</h2><dl>{rows}</dl></section>'
