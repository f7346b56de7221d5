"""A sweep as a table, or as a page of heat maps."""

from collections.abc import Iterator, Sequence
from math import log

from bdp_sat.evidence.certificates.stored import ON_TRUST
from bdp_sat.views.data import csv_text
from bdp_sat.views.html.page import escape, page
from bdp_sat.views.wording.words import count

from .entries import Entry

_COLUMNS = ("status", "lower_bound", "dinners", "lower_bound_reason", "found_by")


def sweep_csv(entries: Sequence[Entry]) -> str:
    header = ("t", "s", "c", "sigma", "gamma", *_COLUMNS, "neighbour", "message")
    rows = (
        (
            *entry.instance.parameters,
            *(getattr(entry, column) or "" for column in _COLUMNS),
            str(entry.neighbour or ""),
            f"the lower bound is {ON_TRUST}" if entry.on_trust else entry.message,
        )
        for entry in entries
    )
    return csv_text(header, rows)


def tally(entries: Sequence[Entry]) -> str:
    statuses = [entry.status for entry in entries]
    optimal, still_open, failed = map(statuses.count, ("optimal", "feasible", "error"))
    counts = f"{optimal} optimal, {still_open} open, {failed} failed"
    if trusting := sum(entry.on_trust for entry in entries):
        counts += f"; {trusting} with a stored bound {ON_TRUST}"
    return f"{count(len(entries), 'instance')}: {counts}"


def sweep_page(entries: Sequence[Entry]) -> str:
    maps: dict[tuple[int, int, int], dict[tuple[int, int], Entry]] = {}
    for entry in entries:
        t, s, c, sigma, gamma = entry.instance.parameters
        maps.setdefault((t, sigma, gamma), {})[s, c] = entry
    most = max((entry.dinners for entry in entries), default=0)
    body = [
        f"<h1>Fewest dinners</h1><p>{tally(entries)}.</p>",
        "<p>Rows are suppliers (s) and columns are customers (c). Darker cells take more dinners, "
        "and framed ones are open. Under each value stand the reason for its lower end and "
        "the source of its schedule. Counting bounds have been confirmed; unsat is the file's "
        "word, unless its certificate is audited.</p>",
    ]
    for (t, sigma, gamma), cells in sorted(maps.items()):
        body.append(f'<section><h2>t = {t}, σ = {sigma}, γ = {gamma}</h2><div tabindex="0">')
        body += [*_heat_map(cells, most), "</div></section>"]
    return page("Fewest dinners", body, "sweep.css")


def _heat_map(cells: dict[tuple[int, int], Entry], most: int) -> Iterator[str]:
    rows, columns = (sorted(set(axis)) for axis in zip(*cells, strict=True))
    yield "<table><tr><th>s\\c" + "".join(f'<th scope="col">{c}' for c in columns)
    for s in rows:
        yield f'<tr><th scope="row">{s}' + "".join(_cell(cells.get((s, c)), most) for c in columns)
    yield "</table>"


def _cell(entry: Entry | None, most: int) -> str:
    if entry is None:
        return "<td>"
    if entry.status == "error":
        return f'<td class="error"><b>error</b><small>{escape(entry.message)}</small>'
    value = f"{entry.lower_bound}–" * (entry.status != "optimal") + str(entry.dinners)
    reason = f"{entry.lower_bound_reason} {entry.neighbour or ''}".strip()
    reason += f", {ON_TRUST}" * entry.on_trust
    heat = log(entry.dinners) / log(max(most, 2))
    return (
        f'<td class="{entry.status}" style="--heat: {heat:.2f}"><b>{value}</b>'
        f"<small>≥ {escape(reason)}</small><small>≤ {escape(entry.found_by)}</small>"
    )
