"""`bdp-sat bounds`."""

import click

from bdp_sat.cli.options.basics import example
from bdp_sat.cli.options.instance import instance_options
from bdp_sat.cli.output import Output, output_options
from bdp_sat.designs.construct import all_bounds
from bdp_sat.problem.instance import Instance
from bdp_sat.views.data import json_text
from bdp_sat.views.text.bounds import bounds_text


@click.command("bounds", epilog=example("bounds -t 3 -s 6 -c 9 --sigma 2 --gamma 1"))
@instance_options
@output_options("text", "json")
def command(instance: Instance, output: Output) -> None:
    """Print every lower and upper bound, with no search."""
    bounds = all_bounds(instance)
    output.write(
        json_text(bounds.to_document()) if output.format == "json" else bounds_text(bounds)
    )
