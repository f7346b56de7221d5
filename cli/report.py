"""`bdp-sat report`."""

import click

from ..problem.errors import InputError
from ..problem.files import input_name
from ..sweeps.journal import read_sweep
from ..sweeps.report import sweep_csv, sweep_page
from .options import example
from .output import Output, output_options, protect_inputs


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
