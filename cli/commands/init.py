"""`bdp-sat init`."""

import os
from pathlib import Path

import click

from bdp_sat.cli.options.basics import example, once
from bdp_sat.cli.output import Output
from bdp_sat.cli.suffixes import refuse_other_formats
from bdp_sat.errors import InputError


@click.command("init", epilog=example("init dinners.yaml"))
@click.argument("file", type=click.Path(), required=False)
@once("-o", "--output", type=click.Path(), metavar="FILE", help="The same as FILE.")
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
def command(file: str | None, output: str | None, force: bool) -> None:
    """Write a commented instance to start from.

    It goes to FILE, or else to standard output.
    """
    if file is not None and output is not None:
        raise InputError("give FILE or -o, not both")
    path = None if (file or output) == "-" else file or output
    refuse_other_formats(path, ("yaml", "yml"), "the instance is YAML")
    if path is not None and os.path.isfile(path) and not force:
        raise InputError(f"{path} already exists; --force replaces it")
    Output("text", path).write(Path(__file__).with_name("starter.yaml").read_text("utf-8"))
    if path is not None:
        click.echo(f"Edit {path}, then run: bdp-sat optimize {path}", err=True)
