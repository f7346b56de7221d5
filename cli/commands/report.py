"""`bdp-sat report`."""

import click

from bdp_sat.cli.options.basics import example
from bdp_sat.cli.output import Output, output_options, protect_inputs
from bdp_sat.errors import InputError
from bdp_sat.sweeps.journal import read_sweep
from bdp_sat.sweeps.report import sweep_csv, sweep_page
from bdp_sat.system.files.streams import input_name


@click.command("report", epilog=example("report sweep.jsonl -o sweep.html"))
@click.argument("path", type=click.Path(), metavar="FILE.jsonl")
@output_options("csv", "html")
def command(path: str, output: Output) -> None:
    """Show a sweep as a table, or as a page of heat maps."""
    protect_inputs([path])
    entries = read_sweep(path)
    if not entries:
        raise InputError(f"{input_name(path)} holds no results")
    output.write(sweep_page(entries) if output.format == "html" else sweep_csv(entries))
