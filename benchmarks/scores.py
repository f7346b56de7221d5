"""The saved rows that the page shows, case by case."""

from collections.abc import Iterable
from typing import NamedTuple

from saved import Outcome, Row, earlier_peer_rows
from tiers import TOOLS, Case, all_cases


class Score(NamedTuple):
    case: Case
    #: By tool. It is empty where nothing was measured.
    rows: dict[str, Row]


def scores_of(saved: list[Row]) -> list[Score]:
    """Every case of the tiers that have a row. A tool's tier shows only its last-run code."""
    last = {(row.tier, row.tool): row.digest for row in saved}
    current = [row for row in saved if row.digest == last[row.tier, row.tool]]
    rows = sorted([*earlier_peer_rows(), *current], key=lambda row: row.limit)
    shown: dict[tuple[str, str], dict[str, Row]] = {}
    for row in rows:  # the longest limit stands, and then the latest row
        shown.setdefault((row.tier, row.name), {})[row.tool] = row
    tiers = {row.tier for row in saved}
    cases = all_cases(tiers)
    return [Score(case, shown.get((case.tier, case.name), {})) for case in cases]


def tools_in(scores: list[Score]) -> list[str]:
    return [tool for tool in TOOLS if any(tool in score.rows for score in scores)]


def outcomes(scores: Iterable[Score], tool: str) -> list[tuple[Case, Outcome]]:
    return [(case, rows[tool].outcome) for case, rows in scores if tool in rows]


def in_tiers(scores: list[Score], *tiers: str) -> list[Score]:
    return [score for score in scores if score.case.tier in tiers]
