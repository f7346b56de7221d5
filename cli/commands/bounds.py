"""`bdp-sat bounds`."""

import click

from bdp_sat.cli.options.basics import COUNT, example, once
from bdp_sat.cli.options.instance import instance_options
from bdp_sat.cli.output import Output, output_options
from bdp_sat.designs.construct import all_bounds
from bdp_sat.problem.instance import Instance
from bdp_sat.views.data import json_text
from bdp_sat.views.text.bounds import bounds_text, goal_bounds_text


@click.command("bounds", epilog=example("bounds -t 3 -s 6 -c 9 --sigma 2 --gamma 1"))
@instance_options
@once("--dinners", type=COUNT, help="Bound what so many must miss or leave unmet instead.")
@output_options("text", "json")
def command(instance: Instance, dinners: int | None, output: Output) -> None:
    """Print every lower and upper bound, with no search."""
    as_json = output.format == "json"
    if (dinners := instance.fixed_dinners(dinners)) is None:
        bounds = all_bounds(instance)
        output.write(json_text(bounds.to_document()) if as_json else bounds_text(bounds))
        return
    from bdp_sat.bounds.events.summary import GoalBounds

    goals = GoalBounds.of(instance, dinners)
    output.write(json_text(goals.to_document()) if as_json else goal_bounds_text(goals))
