"""Measure the rows that are not saved yet, and write the page of results.

A saved row counts while its tool's code is the same, unless it failed or had less time.
"""

import argparse
import os
import shutil
import sys
from collections.abc import Callable, Sequence
from importlib.metadata import PackageNotFoundError
from pathlib import Path
from typing import NamedTuple

from report import BIN, ROOT
from results import write_page
from saved import SAVED, Row, SavedRowsError, open_saved, save
from tiers import PLAIN_LIMITS, RELEASE, TIERS, TOOLS, US, Case, all_cases
from tools import measure
from versions import Version, peer_version, program_version

from bdp_sat import InputError


class Job(NamedTuple):
    case: Case
    tool: str
    limit: float
    #: None for a peer.
    program: Path | None

    def version(self) -> Version:
        return program_version(self.program) if self.program else peer_version(self.tool)

    def saved(self, rows: list[Row]) -> list[Row]:
        key = self.case.tier, self.case.name, self.tool
        return [row for row in rows if (row.tier, row.name, row.tool) == key]


def chosen_jobs(arguments: argparse.Namespace) -> list[Job]:
    """A row's tools run one after the other, so that they meet the same load."""
    programs = {US: BIN / "bdp-sat", RELEASE: arguments.release}
    tools = arguments.tool or [tool for tool in TOOLS if tool != RELEASE or arguments.release]
    return [
        Job(case, tool, min(limit, arguments.max_seconds), programs.get(tool))
        for case in all_cases(arguments.tier or TIERS)
        if not arguments.row or any(text in case.name for text in arguments.row)
        for tool, limit in case.limits.items()
        if tool in tools and (tool != RELEASE or case.tier in (arguments.tier or PLAIN_LIMITS))
    ]


def jobs_left(jobs: list[Job], rows: list[Row]) -> list[Job]:
    versions = {tool: job.version() for tool, job in {job.tool: job for job in jobs}.items()}
    left, outdated = [], 0
    for job in jobs:
        same = [row for row in job.saved(rows) if row.digest == versions[job.tool].digest]
        if not any(row.limit >= job.limit and not row.outcome.failure for row in same):
            left.append(job)
            outdated += bool(job.saved(rows)) and not same
    minutes = sum(job.limit for job in left) / 60
    print(f"{len(jobs) - len(left)} saved, {len(left)} to run; their limits are {minutes:.0f} min")
    if outdated:
        print(f"{outdated} were saved by other code, and run again")
    return left


def run(jobs: list[Job], path: Path) -> int:
    """Returns how many failed."""
    failures = 0
    with open_saved(path) as (rows, file):
        for job in jobs_left(jobs, rows):
            case, tool, limit, program = job
            version = job.version()  # the code may change during a run
            outcome = measure(case, tool, limit, program)
            save(Row(case.tier, case.name, tool, limit, *version, outcome), file)
            note = outcome.failure or f"shortened to {limit:g} s" * (limit < case.limits[tool])
            repeats = f"{outcome.repeats} repeats" * ("repeats" in case.known)
            words = case.tier, case.name, tool, str(outcome), repeats, note
            print("\t".join(filter(None, words)), flush=True)
            failures += bool(outcome.failure)
    return failures


def some_of(choices: Sequence[str]) -> Callable[[str], list[str]]:
    def names(text: str) -> list[str]:
        by_lower = {choice.lower(): choice for choice in choices}
        given = text.lower().replace(",", " ").split()
        for name in given:
            if name not in by_lower:
                raise argparse.ArgumentTypeError(f"{name!r} is none of {', '.join(choices)}")
        return [by_lower[name] for name in given]

    return names


def program_path(text: str) -> Path:
    if (found := shutil.which(text)) is None:
        raise argparse.ArgumentTypeError(f"there is no program {text}")
    return Path(found).absolute()


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--tier", type=some_of(TIERS), help=f"any of {','.join(TIERS)}; default: all")
    add("--tool", type=some_of(TOOLS), help=f"any of {','.join(TOOLS)}; default: all")
    add(
        "--release",
        type=program_path,
        default=os.environ.get("BDP_SAT_RELEASE") or None,
        help="another bdp-sat program, for the tool `release`; default: $BDP_SAT_RELEASE",
    )
    add("--row", action="append", help="only the rows whose name holds this; may be repeated")
    add("--max-seconds", type=float, default=float("inf"), help="shorten the limits, for a trial")
    add("--saved", type=Path, default=SAVED, help="default: build/bench.jsonl")
    add(
        "--folder",
        type=Path,
        default=ROOT / "docs" / "measurements",
        help="for the page; default: docs/measurements",
    )
    add("--no-page", action="store_true", help="only measure")
    return parser


def main() -> None:
    parser = make_parser()
    arguments = parser.parse_args()
    if RELEASE in (arguments.tool or ()) and not arguments.release:
        parser.error("the tool `release` needs a program: RELEASE=PATH, or --release PATH")
    if not arguments.max_seconds >= 0:
        parser.error("--max-seconds must be at least 0")
    if not (jobs := chosen_jobs(arguments)):
        parser.error("none of these tools runs on any of these rows; some tiers need DATA=FOLDER")
    try:
        failures = run(jobs, arguments.saved)
        if not arguments.no_page:
            write_page(arguments.saved, arguments.folder)
    except (SavedRowsError, InputError, OSError, PackageNotFoundError) as error:
        parser.exit(2, f"{error}\n")
    except KeyboardInterrupt:
        parser.exit(130, "Stopped. The same command goes on from here.\n")
    if failures:
        sys.exit(f"{failures} failed, and will run again next time")


if __name__ == "__main__":
    main()
