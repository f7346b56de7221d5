"""`bdp-sat family`."""

from pathlib import Path
from typing import Any

import click

from bdp_sat.cli.options.basics import SECONDS, example, once
from bdp_sat.cli.options.formula import encoding_options, slack_option
from bdp_sat.cli.options.grid import range_options
from bdp_sat.cli.options.search import solver_options
from bdp_sat.cli.progress import progress_bar
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS
from bdp_sat.sat.solvers.choice import choose_solver
from bdp_sat.search.optimize import DEFAULT_TIME_LIMIT
from bdp_sat.sweeps.family import MANIFEST, write_family
from bdp_sat.sweeps.grid import grid
from bdp_sat.sweeps.journal import read_sweep
from bdp_sat.sweeps.report import tally
from bdp_sat.system.files.streams import make_folder
from bdp_sat.views.wording.words import count

from .sweep import sweep_with_progress


@click.command("family", epilog=example("family sweep.jsonl -o formulas/ --measure"))
@click.argument("source", type=click.Path(), required=False, metavar="[FILE.jsonl|INSTANCES.csv]")
@range_options
@once("-o", "--output", type=click.Path(), required=True, metavar="DIR", help="The folder to fill.")
@encoding_options
@slack_option
@click.option("--measure", is_flag=True, help="Time the solver on each formula.")
@solver_options
@once(
    "--time-limit",
    type=SECONDS,
    default=DEFAULT_TIME_LIMIT,
    help="Seconds for each instance to optimise, and for each formula to measure.",
)
def command(source: str | None, output: str, **options: Any) -> None:
    """Write formulas: SAT at each optimum, and UNSAT just below it.

    It takes the solved instances of a sweep's file. Given instances as `sweep` takes them,
    it optimises them first, into DIR/sweep.jsonl.
    """
    ranges = {key: options.pop(key) for key in PARAMETERS}
    choose_solver(options["solver"], options["solver_cmd"])
    if source is None or Path(source).suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".ods"):
        instances, limit = grid(ranges, source), options["time_limit"]
        make_folder(output)
        entries = sweep_with_progress(instances, Path(output, "sweep.jsonl"), time_limit=limit)
    elif any(ranges.values()):
        raise InputError("give a sweep's file or ranges, not both")
    else:
        entries = read_sweep(source)
    with progress_bar("Writing") as advance:
        rows = write_family(entries, output, on_progress=advance, **options)
    click.echo(
        f"{tally(entries)}. {Path(output, MANIFEST)} lists {count(len(rows), 'formula')}.", err=True
    )
