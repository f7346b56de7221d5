"""The organiser's page: the guests' page with the verdict, the figures and the grid."""

from collections.abc import Iterator, Sequence
from typing import Any

from bdp_sat.views.content.grid import grid_legend, grid_rows
from bdp_sat.views.content.overview import Overview
from bdp_sat.views.summary import summary_of
from bdp_sat.views.wording.figures import Line
from bdp_sat.views.wording.sentences import extent, unseated_clause

from .page import escape, page
from .paper import SMALLEST_TYPE
from .plan import STYLESHEETS, GuestsPage, Section
from .plan_data import organiser_data


class OrganiserPage(GuestsPage):
    prompt = "Find a guest"

    def __init__(self, overview: Overview, parts: Sequence[str]) -> None:
        self._overview, self._summary = overview, summary_of(overview)
        super().__init__(overview, parts)
        self.shows_match = self.folded
        self._blocks = list(self.paper.grid_blocks(SMALLEST_TYPE))

    def html(self) -> str:
        if self._overview.result.schedule is None:
            return page(self.handout.title, self.header(), *self.stylesheets())
        return super().html()

    def names_to_write(self) -> int:
        """A cell of the grid counts for a part of a name."""
        rows, columns = self.handout.sides[0], self.handout.sides[-1]
        missed = 2 * len(self._overview.result.missed)
        return super().names_to_write() + len(rows) * len(columns) // 4 + missed

    def data(self) -> dict[str, Any]:
        return super().data() | organiser_data(self._overview, self._blocks)

    def stylesheets(self) -> list[str]:
        return [*STYLESHEETS, "organiser.css"]

    def piece_scripts(self) -> list[str]:
        return [*super().piece_scripts(), "organiser.js"]

    def header(self) -> Iterator[str]:
        summary, result = self._summary, self._overview.result
        found = summary.headline
        if result.schedule is not None:
            found = extent(result) + unseated_clause(result)
        printed = "" if list(self.parts) != ["cards"] else ' class="on-screen"'
        yield f"<header{printed}><h1>{escape(self.handout.title)}</h1>"
        sentences = (summary.when, f"{found}. {summary.event}", summary.conditions)
        yield from (f"<p>{escape(text)}.</p>" for text in sentences if text)
        yield f'<p class="verdict {result.status}">{escape(summary.verdict)}</p>'
        yield from (f"<p>{escape(remark)}</p>" for remark in summary.remarks)
        yield '<p class="aside on-screen">This page is the organiser\'s. Guests get their own.</p>'
        yield _definitions("short", "Short of seats", summary.shortfalls)
        yield _definitions("changes", "Changes", summary.changes)
        yield "</header>"

    def sections(self) -> dict[str, Section]:
        return super().sections() | {"grid": Section("meetings", "Who meets when", self._grid)}

    def below_dinners(self) -> Iterator[str]:
        yield _definitions("missed", "Missed meetings", self._summary.missed)
        yield _definitions("figures", "The plan in figures", self._summary.figures)

    def slip_layout(self) -> tuple[float, str]:
        size, abreast = (SMALLEST_TYPE, False) if self.folded else self.paper.itinerary_type()
        return size, "abreast" if abreast else "dense"

    def _grid(self) -> Iterator[str]:
        overview = self._overview
        size = 10 if len(list(self.paper.grid_blocks(10))) == 1 else SMALLEST_TYPE
        extra = " One in italics takes place all the same." * (overview.requests is not None)
        yield f'<section id="meetings" style="--type: {size}pt"><h2>Who meets when</h2>'
        yield f"<p>{escape(grid_legend(overview))}{extra}</p>"
        rows = [] if self.folded else list(grid_rows(overview))
        yield self.filled(self.markup.grid(overview, block, rows) for block in self._blocks)
        yield "</section>"


def _definitions(anchor: str, title: str, lines: Sequence[Line]) -> str:
    rows = "".join(f"<div><dt>{escape(label)}<dd>{escape(text)}</div>" for label, text in lines)
    section = f'<section id="{anchor}" class="lines"><h2>{title}</h2><dl>{rows}</dl></section>'
    return section if lines else ""
