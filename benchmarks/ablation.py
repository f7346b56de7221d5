"""What each plain engine adds: the rows that need search, with all engines and without each.

It runs the one lane of `--jobs 1` and counts CPU time, so a busy machine changes little.
A run ends at the lower bound.
An engine is left out only on the rows where it found something. Each run is saved as it ends;
remove the file after a change to the search.
"""

import argparse
import json
import random
import time
from pathlib import Path
from typing import NamedTuple

from report import ROOT, print_table
from tiers import PLAIN_LIMITS, Case, all_cases

from bdp_sat import construct
from bdp_sat.bounds.counting import best_lower_bound
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES
from bdp_sat.sat.solvers.choice import DEFAULT_SOLVER
from bdp_sat.search.engines.board import Board, Found
from bdp_sat.search.engines.catalogue import ENGINES
from bdp_sat.search.engines.settings import Settings
from bdp_sat.search.engines.turns import take_turns

SETTINGS = Settings("auto", 0, DEFAULT_SOLVER, None, "auto", True, DEFAULT_MAX_CLAUSES, False)


class Trial(NamedTuple):
    dinners: int
    #: Of CPU time, until its last schedule.
    seconds: float
    finders: list[str]


def run_trial(case: Case, without: str, limit: float) -> Trial:
    instance = case.instance
    schedule = construct(instance).schedule
    lower = best_lower_bound(instance, len(schedule)).value
    board = Board(instance, lower, schedule)
    if lower < board.upper:
        board.grouped_lower = best_lower_bound(instance.grouped).value
    engines = [engine for engine in ENGINES if engine.name != without]
    run = take_turns(engines, 0, board, SETTINGS, random.Random(0))
    started, trial = time.process_time(), Trial(board.upper, 0, [])
    for _ in run if board.upper > lower else ():
        seconds = time.process_time() - started
        if board.upper < trial.dinners:
            finders = {one.found_by for one in board.findings if isinstance(one, Found)}
            trial = Trial(board.upper, seconds, sorted(finders))
        if board.upper <= board.lower or seconds > limit:
            break
    return trial


def saved_trial(case: Case, without: str, limit: float, path: Path) -> Trial:
    saved = json.loads(path.read_text()) if path.exists() else {}
    key = f"{case.name} without {without or 'none'} in {limit:g} s"
    if key not in saved:
        saved[key] = run_trial(case, without, limit)
        print(key, *saved[key], flush=True)
        (draft := path.with_suffix(".new")).write_text(json.dumps(saved))
        draft.replace(path)
    return Trial(*saved[key])


def summary(engine: str, pairs: dict[str, tuple[Trial, Trial]]) -> list[object]:
    worse = [name for name, (full, less) in pairs.items() if less.dinners > full.dinners]
    slower = [
        name
        for name, (full, less) in pairs.items()
        if less.dinners == full.dinners and less.seconds > 3 * full.seconds + 0.1
    ]
    return [f"`{engine}`", len(pairs), len(worse), len(slower), " ".join(worse)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=3, help="of CPU time, for each run")
    parser.add_argument("--saved", type=Path, default=ROOT / "build" / "ablation.json")
    arguments = parser.parse_args()
    arguments.saved.parent.mkdir(exist_ok=True)
    budget = arguments.seconds, arguments.saved
    names = [one.name for one in ENGINES if one.plain and "dinners" in one.goals]
    pairs: dict[str, dict[str, tuple[Trial, Trial]]] = {name: {} for name in names}
    for case in all_cases():
        if case.tier in (*PLAIN_LIMITS, "banquet") and case.tier != "huge":
            full = saved_trial(case, "", *budget)
            for name in full.finders:
                pairs[name][case.name] = full, saved_trial(case, name, *budget)
    header = ["engine", "rows it shortened", "longer without it", "three times slower", "longer on"]
    print_table(header, [summary(name, pairs[name]) for name in names])


if __name__ == "__main__":
    main()
