"""What each tier adds up to. Every total says over how many rows it is."""

from collections.abc import Callable, Iterable

from report import table
from saved import Outcome
from scores import Score, in_tiers, outcomes, tools_in
from tiers import AFRESH, CP_SAT, KISSAT, PLAIN_LIMITS, RELEASE, US, Case

Measured = list[tuple[Case, Outcome]]
Totals = dict[str, object]


def by_tool(scores: list[Score], totals: Callable[[Measured], Totals]) -> str:
    """A column of totals for each tool."""
    columns = {tool: totals(outcomes(scores, tool)) for tool in tools_in(scores)}
    keys = dict.fromkeys(key for column in columns.values() for key in column)
    lines = [[key, *(column.get(key, "") for column in columns.values())] for key in keys]
    return table(["", *columns], lines)


def plain(measured: Measured) -> Totals:
    return {
        f"{tier}: closed in {limit} s": _share(o.closed for c, o in measured if c.tier == tier)
        for tier, limit in PLAIN_LIMITS.items()
        if any(case.tier == tier for case, _ in measured)
    } | {"all": _share(outcome.closed for _, outcome in measured)}


def races(scores: list[Score]) -> str:
    """Our time beside each other tool's, without the rows that a peer gets for nothing."""
    lines = []
    for tool in (RELEASE, CP_SAT, KISSAT):
        both = [score for score in in_tiers(scores, *PLAIN_LIMITS) if {US, tool} <= {*score.rows}]
        pairs = [(c.name, rows[US].outcome, rows[tool].outcome) for c, rows in both]
        shared = [(a, b) for _, a, b in pairs if a.closed and b.closed and b.seconds]
        times = [f"{sum(pair[side].seconds for pair in shared):.1f} s" for side in (1, 0)]
        worse = _names(name for name, ours, theirs in pairs if _is_worse(ours, *theirs[:2]))
        lines += [[tool, len(shared), *times, worse]] if both else []
    header = ["beside", "rows that both close", "its time", "our time", "rows where we are worse"]
    return table(header, lines) if lines else ""


def banquets(measured: Measured) -> Totals:
    widths = [(o.upper - o.lower, _width(c)) for c, o in measured if o.upper is not None]
    return {
        "closed": _share(outcome.closed for _, outcome in measured),
        "sum of the intervals, in dinners": _beside_table(widths),
        "worse than the table, at either end": _names(
            case.name
            for case, outcome in measured
            if _is_worse(outcome, case.known["best_lower"], case.known["best_upper"])
        ),
    }


def events(measured: Measured) -> Totals:
    large = [(case, outcome) for case, outcome in measured if case.name.endswith("large")]
    others = [pair for pair in measured if pair not in large]
    return {
        "small and medium: optimal within the limit": _share(_in_time(*one) for one in others),
        "large: optimal within the limit": _share(_in_time(*one) for one in large),
        "large: at most 10% above the optimum": _share(
            o.upper is not None and 10 * o.upper <= 11 * c.known["best_upper"] for c, o in large
        ),
        "all: a plan of the optimal length": _share(
            outcome.upper == case.known["best_upper"] for case, outcome in measured
        ),
        # The earlier runs of a peer kept no memory.
        "most memory, MB": f"{most:.0f}" if (most := max(o.megabytes for _, o in measured)) else "",
    }


def missed(measured: Measured) -> Totals:
    tight = [outcome for case, outcome in measured if not _width(case)]
    above = [
        (outcome.upper - case.known["best_lower"], _width(case))
        for case, outcome in measured
        if _width(case) and outcome.upper is not None
    ]
    return {
        "rows with a plan": _share(outcome.upper is not None for _, outcome in measured),
        "table at the capacity bound: optimal within 2 s": _share(
            outcome.closed and outcome.seconds <= 2 for outcome in tight
        ),
        "the other rows: missed above the capacity bound": _beside_table(above),
        "plans that miss more than the table": _names(
            c.name for c, o in measured if o.upper is not None and o.upper > c.known["best_upper"]
        ),
    }


def repeats(measured: Measured) -> Totals:
    complete = [(o.repeats, c.known["repeats"]) for c, o in measured if o.upper == 0]
    return {
        "nothing missed": _share(outcome.upper == 0 for _, outcome in measured),
        "repeats in those plans": _beside_table(complete),
        "worse than the table": _names(
            c.name for c, o in measured if o.upper != 0 or o.repeats > c.known["repeats"]
        ),
    }


def crowd(measured: Measured) -> Totals:
    [(_, outcome)] = measured
    return {"seconds to a valid plan": f"{outcome.seconds:.2f}" if outcome.upper else outcome}


def mixers(measured: Measured) -> Totals:
    planned = [(case, outcome) for case, outcome in measured if outcome.upper is not None]
    return {
        "rows with a plan": f"{len(planned)} of {len(measured)}",
        "proved optimal": _share(outcome.closed for _, outcome in measured),
        "pairs above the capacity bound": _beside_table(
            [(outcome.upper - case.known["best_lower"], _width(case)) for case, outcome in planned]
        ),
        "plans that miss more than the annealer": _names(
            case.name for case, outcome in planned if outcome.upper > case.known["best_upper"]
        ),
    }


def forums(measured: Measured) -> Totals:
    seconds = sum(outcome.seconds for _, outcome in measured)
    published = sum(case.known["published_ms"] for case, _ in measured) / 1000
    return {
        "at the fewest breaks": _share(o.upper == c.known["best_upper"] for c, o in measured),
        "proved optimal": _share(outcome.closed for _, outcome in measured),
        "seconds in all": f"{seconds:.1f} (published: {published:.1f}; rows: {len(measured)})",
    }


def meals(measured: Measured) -> Totals:
    return {
        "at the best known value": _share(
            not _is_worse(outcome, 0, case.known["best_upper"]) for case, outcome in measured
        ),
        "proved optimal": _share(outcome.closed for _, outcome in measured),
    }


def wishes(measured: Measured) -> Totals:
    return {
        "proved optimal": _share(outcome.closed for _, outcome in measured),
        "bound within 5% of the plan": _share(
            o.upper is not None and 20 * o.lower >= 19 * o.upper for _, o in measured
        ),
        "plans that miss more weight than the table": _names(
            case.name
            for case, outcome in measured
            if _is_worse(outcome, 0, case.known["best_upper"])
        ),
    }


def large_events(measured: Measured) -> Totals:
    totals: Totals = {}
    for guests in (1_000, 5_000):
        if own := [outcome for case, outcome in measured if len(case.instance.guests) == guests]:
            totals[f"{guests:,} guests: most seconds"] = f"{max(one.seconds for one in own):.1f}"
            totals[f"{guests:,} guests: most MB"] = f"{max(one.megabytes for one in own):.0f}"
    longer = (c.name for c, o in measured if _is_worse(o, 0, c.known.get("best_upper")))
    return totals | {"longer than with an equal part of the room": _names(longer)}


def replans(measured: Measured) -> Totals:
    by_name = {case.name: outcome for case, outcome in measured}
    rows = [(c, o, by_name[c.name + AFRESH]) for c, o in measured if c.name + AFRESH in by_name]
    guests = sum(len(case.instance.guests) for case, _, _ in rows)
    return {
        "worse than afresh": _names(c.name for c, o, fresh in rows if _is_worse(o, 0, fresh.upper)),
        "guests changed": f"{sum(outcome.changed for _, outcome, _ in rows)} of {guests}",
    }


def _width(case: Case) -> int:
    return case.known["best_upper"] - case.known["best_lower"]


def _in_time(case: Case, outcome: Outcome) -> bool:
    return outcome.closed and outcome.seconds <= case.limits[US]


def _is_worse(outcome: Outcome, lower: int, upper: int | None) -> bool:
    if outcome.upper is None:
        return True
    return outcome.lower < lower or (upper is not None and outcome.upper > upper)


def _share(answers: Iterable[bool]) -> str:
    given = list(answers)
    return f"{sum(given)} of {len(given)}" if given else "not run"


def _beside_table(pairs: list[tuple[int, int]]) -> str:
    ours, known = (sum(pair[side] for pair in pairs) for side in (0, 1))
    return f"{ours} (the table: {known}; rows: {len(pairs)})" if pairs else "no rows"


def _names(names: Iterable[str]) -> str:
    return "; ".join(names) or "none"
