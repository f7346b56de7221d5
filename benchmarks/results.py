"""Write results.md and its cactus plot from the saved rows, without measuring anything."""

import argparse
from collections import Counter
from pathlib import Path

import totals
from report import ROOT, table
from saved import EARLIER, SAVED, Row, SavedRowsError, read_saved
from scores import Score, in_tiers, outcomes, scores_of, tools_in
from tiers import PLAIN_LIMITS, TIERS, US, Case

from bdp_sat.system.files.streams import write_whole

INTRODUCTION = """\
`make bench` writes this page. [Benchmarks](benchmarks.md) gives the method. A range is what a tool
left open, and "the table" holds the figures known before. MB is the most memory that our processes
held together.
"""
EARLIER_NOTE = """\
Rows marked "an earlier run" were not measured again. They are the peers' results on the same kind
of machine, kept in `benchmarks/earlier-peers.csv`.
"""
#: The line under each heading, and the totals that follow it.
SECTIONS = {
    "Plain instances": (
        "The fewest dinners. The times compared leave out the rows that the paper's bounds close\n"
        "for a peer.\n\n![Rows closed within each time](cactus.png)",
        totals.plain,
    ),
    "Banquets": ("The fewest dinners at tables of real sizes.", totals.banquets),
    "Events": (
        "The fewest dinners under conditions. We must prove the optimum. CP-SAT is told it, and\n"
        "only has to find a plan.",
        totals.events,
    ),
    "Fixed dinners": (
        "The fewest missed meetings. The table's range starts at the capacity bound: the meetings\n"
        "for which there are no seats.",
        totals.missed,
    ),
    "Fixed dinners, with repeats": (
        "With `suppliers_meet: any`: the fewest missed meetings, and then the fewest repeats.",
        totals.repeats,
    ),
    "A crowd": ("A first plan for 500 guests, at `--time-limit 0`.", totals.crowd),
    "Mixers": (
        "One role in fixed dinners: the pairs who never meet. The table's range is from the\n"
        "capacity bound to a plain annealer's plan in 5 s.",
        totals.mixers,
    ),
    "Everybody meets": (
        "One role: the fewest dinners in which every two meet. The table is the Dagstuhl-tables\n"
        "project's. CP-SAT is told its best value, and only has to find a plan.",
        totals.meals,
    ),
    "Business forums": (
        "Tables for two: the fewest breaks. The instances, optima and published times are\n"
        "by Bofill, Coll, Garcia, Giráldez-Cru, Pesant, Suy and Villaret, from other hardware.\n"
        "CP-SAT has a Boolean for each meeting and dinner.",
        totals.forums,
    ),
    "Wishes": (
        "Fairs with weights and absences: the least missed weight. The table is the bound and the\n"
        "plan that another CP-SAT model reached in 30 s.",
        totals.wishes,
    ),
    "Mixed conditions": (
        "The fewest dinners with unequal tables, couples, rivals and absences, with no plan\n"
        "planted, and at shared chairs. CP-SAT only has to find a plan as long as the table's.",
        totals.banquets,
    ),
    "Large events": (
        "1,000 and 5,000 guests, at `--time-limit 2`. The table has the dinners that an\n"
        "equal-sized part of the room takes.",
        totals.large_events,
    ),
    "Replans": (
        "Seeded events with no-shows, walk-ins and new absences, each also planned afresh.\n"
        "A range is of the dinners, or of the missed meetings where the dinners are fixed.",
        totals.replans,
    ),
}
HEADINGS = dict.fromkeys(PLAIN_LIMITS, "Plain instances") | {
    "banquet": "Banquets",
    "events": "Events",
    "fixed": "Fixed dinners",
    "crowd": "A crowd",
    "mixers": "Mixers",
    "everybody-meets": "Everybody meets",
    "b2b": "Business forums",
    "wishes": "Wishes",
    "mixed": "Mixed conditions",
    "large-events": "Large events",
    "replan": "Replans",
}


def page(scores: list[Score]) -> str:
    parts = ["# Results\n", INTRODUCTION, "## What was run\n", *_what_was_run(scores)]
    for heading, (text, add_up) in SECTIONS.items():
        own = [score for score in scores if _heading(score.case) == heading]
        if tools_in(own):
            parts += [f"## {heading}\n", f"{text}\n", totals.by_tool(own, add_up)]
            parts += [totals.races(own), _each_row(own)]
    return "\n".join(filter(None, parts))


def _heading(case: Case) -> str:
    return HEADINGS[case.tier] + ", with repeats" * ("repeats" in case.known)


def _what_was_run(scores: list[Score]) -> list[str]:
    """Whatever is missing, shortened, failed or from other code is said here."""
    lines = [
        [tier, tool, *_coverage(in_tiers(scores, tier), tool)]
        for tier in TIERS
        for tool in tools_in(in_tiers(scores, tier))
    ]
    parts = [table(["tier", "tool", "rows", "limit", "code"], lines)]
    rows = [row for score in scores for row in score.rows.values()]
    if any(row.version == EARLIER for row in rows):
        parts.append(EARLIER_NOTE)
    if len({row.digest for row in rows if row.tool == US}) > 1:
        parts.append("**The tiers were measured on different versions of bdp-sat.**\n")
    if absent := [tier for tier in TIERS if not in_tiers(scores, tier)]:
        parts.append(f"**Not run:** {', '.join(absent)}.\n")
    failed = (row for row in rows if row.outcome.failure)
    return parts + [f"**Failed:** {r.tool} on {r.name}: {r.outcome.failure}.\n" for r in failed]


def _coverage(scores: list[Score], tool: str) -> list[str]:
    asked = sum(tool in score.case.limits for score in scores)
    measured = [(case, rows[tool]) for case, rows in scores if tool in rows]
    count = str(asked) if len(measured) == asked else f"**{len(measured)} of {asked}**"
    limit = " or ".join(f"{one:g} s" for one in sorted({row.limit for _, row in measured}))
    if shortened := sum(row.limit < case.limits[tool] for case, row in measured):
        limit += f", **{shortened} shortened**"
    versions = Counter(row.version for _, row in measured)
    code = (name + f" ({rows})" * (len(versions) > 1) for name, rows in versions.items())
    return [count, limit, ", ".join(code)]


def _each_row(scores: list[Score]) -> str:
    tools = tools_in(scores)
    lines = []
    for case, rows in (score for score in scores if score.rows):
        cells = (_cell(case, rows.get(tool)) for tool in tools)
        memory = f"{rows[US].outcome.megabytes:.0f}" if US in rows else ""
        lines.append([case.tier, case.name, _known(case), *cells, memory])
    return table(["tier", "row", "the table", *tools, "MB"], lines)


def _known(case: Case) -> str:
    if "repeats" in case.known:
        return f"{case.known['repeats']} repeats"
    ends = (str(case.known.get(key, "")) for key in ("best_lower", "best_upper"))
    return "–".join(dict.fromkeys(ends))


def _cell(case: Case, row: Row | None) -> str:
    if row is None:
        return "not run"
    text = str(row.outcome)
    if "repeats" in case.known and not row.outcome.failure:
        text = f"{row.outcome.upper} missed, {row.outcome.repeats} repeats"
    if case.instance.previous and not row.outcome.failure:
        text += f", {row.outcome.changed} changed"
    return text + f" (limit {row.limit:g} s)" * (row.limit < case.limits[row.tool])


def draw_cactus(scores: list[Score], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for tool, marker in zip(tools_in(scores), "os^x", strict=False):
        times = sorted(max(one.seconds, 0.05) for _, one in outcomes(scores, tool) if one.closed)
        axes.plot(range(1, len(times) + 1), times, marker=marker, markersize=3, label=tool)
    axes.set(yscale="log", xlabel=f"rows closed, of {len(scores)}", ylabel="seconds for one row")
    axes.grid(alpha=0.3)
    axes.legend()
    with write_whole(path) as stream:
        figure.savefig(stream, dpi=110, format="png")


def write_page(saved: Path, folder: Path) -> None:
    if not (scores := scores_of(read_saved(saved))):
        raise SavedRowsError(f"{saved} has no rows")
    folder.mkdir(parents=True, exist_ok=True)
    with write_whole(folder / "results.md") as stream:
        stream.write(page(scores).encode())
    if plain := in_tiers(scores, *PLAIN_LIMITS):
        draw_cactus(plain, folder / "cactus.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--saved", type=Path, default=SAVED, help="default: build/bench.jsonl")
    parser.add_argument(
        "--folder",
        type=Path,
        default=ROOT / "docs" / "measurements",
        help="default: docs/measurements",
    )
    arguments = parser.parse_args()
    try:
        write_page(arguments.saved, arguments.folder)
    except (SavedRowsError, OSError) as error:
        parser.exit(2, f"{error}\n")


if __name__ == "__main__":
    main()
