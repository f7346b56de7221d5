"""`bdp-sat sweep`."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from bdp_sat.cli.options.basics import example, once
from bdp_sat.cli.options.grid import range_options
from bdp_sat.cli.options.search import search_options
from bdp_sat.cli.output import protect_inputs
from bdp_sat.cli.progress import progress_bar
from bdp_sat.cli.suffixes import refuse_other_formats
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.problem.result import UnsavedError
from bdp_sat.sweeps.entries import Entry
from bdp_sat.sweeps.grid import grid
from bdp_sat.sweeps.report import tally
from bdp_sat.sweeps.sweep import sweep
from bdp_sat.system.files.standard import standard_output
from bdp_sat.views.data import json_line
from bdp_sat.views.text.escapes import printable

_FAILURES_SHOWN = 10


@click.command(
    "sweep", epilog=example("sweep -t 1..3 -s 4..8 -c 6 --sigma 2,3 --gamma 2 -o sweep.jsonl")
)
@click.argument("listed", type=click.Path(), required=False, metavar="[INSTANCES.csv]")
@range_options
@once("-o", "--output", type=click.Path(), required=True, metavar="FILE.jsonl", help="The results.")
@once("--certificates", type=click.Path(), metavar="DIR", help="Keep each certificate here.")
@once("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@search_options("Seconds for each instance.")
def command(listed: str | None, output: str, **options: Any) -> int:
    """Optimise many instances, one result document a line.

    VALUES are like 3, 4..12 or 2,3. INSTANCES.csv has the columns t, s, c, sigma and gamma;
    flags override them. Run it again to go on, or with a longer limit to retry what is open.
    The exit code is 3 if an instance failed.
    """
    protect_inputs([listed])
    refuse_other_formats(output, ("jsonl", "ndjson", "json"), "a sweep is JSON, one result a line")
    instances = grid({key: options.pop(key) for key in PARAMETERS}, listed)
    entries = sweep_with_progress(instances, output, **options)
    failed = [entry for entry in entries if entry.status == "error"]
    for entry in failed[:_FAILURES_SHOWN]:
        click.echo(printable(f"{entry.instance} failed: {entry.message}"), err=True)
    click.echo(tally(entries), err=True)
    return 3 if failed else 0


def sweep_with_progress(instances: list[Instance], path: str | Path, **options: Any) -> list[Entry]:
    note = partial(click.echo, err=True)
    try:
        with progress_bar("Sweeping") as advance:
            return sweep(instances, path, on_progress=advance, on_note=note, **options)
    except UnsavedError as error:
        with standard_output() as stream:
            stream.write(json_line(error.result.to_document()).encode() + b"\n")
        raise InputError(f"{error}; the last result went to standard output instead") from None
