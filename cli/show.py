"""`bdp-sat show`."""

import click

from ..certificates.stored import confirm_stored
from ..reading.results import load_result
from .options import example
from .output import Output, protect_inputs, result_options


@click.command("show", epilog=example("show result.json --by person"))
@click.argument("result", type=click.Path(), metavar="RESULT.json")
@result_options
def command(result: str, output: Output) -> None:
    """Show a saved result in another form, without solving again."""
    protect_inputs([result])
    output.write_again(confirm_stored(load_result(result)))
